"""Against the paper, closed forms, and reference values from a separate implementation."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import inventory_models as im
from inventory_models.charts.figure import to_figure
from inventory_models.models.distorted_growth.grid import resting_runs
from tests.support.claims import meets_tolerance

TAX, MONEY = "taxed-growth", "cash-in-advance"


def constant(growth, **changes):
    return im.solve(MONEY, money_growth_low=growth, money_growth_high=growth, **changes)


@pytest.mark.parametrize(("model", "figures"), [(TAX, range(1, 8)), (MONEY, range(8, 11))])
def test_the_paper_replicates_where_expected_and_nowhere_else(model, figures):
    found = im.replicate(model)
    assert [row.quantity for row in found.rows if row.expected != meets_tolerance(row)] == []
    assert [figure.source for figure in found.figures] == [f"Figure {n}" for n in figures]
    assert all(to_figure(figure.plot)["data"] for figure in found.figures)


@pytest.mark.parametrize("tax", [0, 0.25, 0.6])
def test_closed_form_with_a_tax(tax):
    rule = im.solve(TAX, "closed-form", tax_rate=tax, stay_probability=0.8).policy()
    tfp = rule["state"].map({"low": 1, "high": 1.2})
    exact = 0.4 * 0.95 * (1 - tax) * tfp * rule["capital"] ** 0.4
    np.testing.assert_allclose(rule["next_capital"], exact, rtol=1e-6)


@pytest.mark.parametrize("growth", [-0.05, 0.05, 0.5])
def test_closed_form_with_money(growth):
    rule = constant(growth, depreciation=1).policy()
    exact = 0.4 * 0.95**2 / (1 + growth) * rule["capital"] ** 0.4
    np.testing.assert_allclose(rule["next_capital"], exact, rtol=1e-6)


def test_closed_form_with_random_money():
    solution = im.solve(MONEY, depreciation=1)
    capital = solution.usual_capital()
    exact = solution.economy.closed_form(capital)
    np.testing.assert_allclose(solution.equilibrium.rule(capital), exact, rtol=1e-6)


def test_closed_form_response():
    """Log capital takes the shock a year later, and keeps a share α of it each year."""
    found = im.solve(TAX, "closed-form", tfp_high=1.001).responses(size=2, horizon=5)
    assert found["capital"].tolist() == approx([0, 0.1, 0.04, 0.016, 0.0064], rel=2e-3)


@pytest.mark.parametrize(
    ("model", "preset", "low", "high", "mean", "sd"),
    [
        (TAX, "closed-form", 0.1994, 0.2702, None, None),
        (TAX, "no-tax", 4.5646, 7.3217, 5.851, 0.352),
        (TAX, "flat-tax", 2.7094, 4.7173, 3.629, 0.266),
        (MONEY, "constant", 4.2162, 4.2162, 4.2162, 0),
        (MONEY, "independent", 4.2187, 4.2187, 4.2187, 0),
        (MONEY, "persistent", 4.2907, 3.9737, 4.131, 0.118),
    ],
)
def test_fixed_points_and_moments(solved, model, preset, low, high, mean, sd):
    found = solved(model, preset).statistics()
    assert found["fixed_point_low_state"] == approx(low, abs=1e-4)
    assert found["fixed_point_high_state"] == approx(high, abs=1e-4)
    if mean:
        assert (found["capital_mean"], found["capital_sd"]) == approx((mean, sd), abs=5e-4)


@pytest.mark.parametrize(
    ("preset", "steady", "rule"),
    [
        ("no-tax", (4.9815, 6.7504), [3.1830, 4.9443, 3.4344, 5.2597]),
        ("flat-tax", (3.0841, 4.1792), [2.9596, 4.6582, 3.2012, 4.9636]),
    ],
)
def test_rules_and_steady_states(solved, preset, steady, rule):
    solution = solved(TAX, preset)
    assert solution.equilibrium.rule(np.array([3.0, 5.0])).ravel() == approx(rule, abs=1e-4)
    found = [solution.steady_state[f"capital_{state}_state"] for state in ("low", "high")]
    assert found == approx(steady, abs=1e-4)


@pytest.mark.parametrize(
    ("equilibrium", "low", "high", "mean"),
    [("lowest", [3.19], [4.27, 7.32], 3.43), ("highest", [3.20, 4.56], [7.32], 5.85)],
)
def test_the_band_tax_has_two_equilibria_and_names_its_own(equilibrium, low, high, mean):
    solution = im.solve(TAX, "band-tax", equilibrium=equilibrium)
    assert solution.equilibrium.fixed_points[0] == approx(low, abs=0.005)
    assert solution.equilibrium.fixed_points[1] == approx(high, abs=0.005)
    assert solution.statistics()["capital_mean"] == approx(mean, abs=0.005)
    assert equilibrium in solution.headline()
    assert equilibrium in solution.diagnostics.warnings[0]


@pytest.mark.parametrize(
    ("growth", "long_run", "transition"),
    [
        (-0.05, 0, 0),
        (0, 1.646, 0.079),
        (0.02, 2.305, 0.151),
        (0.05, 3.291, 0.294),
        (0.06, 3.618, 0.350),
        (0.07, 3.945, 0.410),
        (0.10, 4.919, 0.613),
    ],
)
def test_welfare_cost_of_inflation(growth, long_run, transition):
    found = constant(growth).statistics()
    assert 100 * found["welfare_cost_long_run"] == approx(long_run, abs=6e-4)
    assert 100 * found["welfare_cost_transition"] == approx(transition, abs=6e-4)


@pytest.mark.parametrize(
    ("model", "preset", "bands"),
    [
        (TAX, "flat-tax", [2.64, 2.74, 4.62, 4.82]),
        (MONEY, "independent", [3.92, 4.27, 3.92, 4.27]),
        (MONEY, "persistent", [4.03, 4.37, 3.73, 4.00]),
    ],
)
def test_the_papers_grid_leaves_bands_of_fixed_points(model, preset, bands):
    solution = im.solve(model, preset, method="grid", grid_top=8)
    runs = [resting_runs(solution.equilibrium.rule, state) for state in range(2)]
    assert np.ravel(runs) == approx(bands, abs=0.005)
    assert solution.diagnostics.converged
