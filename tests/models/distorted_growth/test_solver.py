"""The solvers away from the paper's calibration, and what they say when they cannot be trusted."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import inventory_models as im
from tests.models.distorted_growth.collocation import consumption_rule

TAX, MONEY = "taxed-growth", "cash-in-advance"
OTHER = {"capital_share": 0.3, "discount_factor": 0.97, "depreciation": 0.06, "risk_aversion": 3}


@pytest.mark.parametrize(
    ("model", "preset"), [(m, p) for m in (TAX, MONEY) for p in im.catalogue()[m].presets]
)
def test_euler_errors_at_the_presets(solved, model, preset):
    diagnostics = solved(model, preset).diagnostics
    assert diagnostics.euler_error_max < 1e-5
    assert bool(diagnostics.warnings) == (preset == "band-tax")
    assert diagnostics.details.get("share_near_jumps", 0) < 0.3


@pytest.mark.parametrize(
    ("model", "changes"),
    [
        (TAX, {"tax_rate": 0.4, "tfp_high": 1.1, "stay_probability": 0.8}),
        (TAX, {"tax_rate": 0.1, "risk_aversion": 0.6, "stay_probability": 0.2}),
        (MONEY, {"money_growth_high": 0.3, "stay_probability": 0.7}),
        (MONEY, {"money_growth_high": 0.2, "risk_aversion": 0.6, "depreciation": 0.5}),
    ],
)
def test_a_second_solver_agrees(model, changes):
    solution = im.solve(model, **OTHER | changes)
    low, high = solution.equilibrium.ergodic_set
    other = consumption_rule(solution.parameters, 0.7 * low, 1.3 * high)
    capital = np.linspace(0.8 * low, 1.2 * high, 30)
    ours = solution.economy.wealth(capital) - solution.equilibrium.rule(capital)
    np.testing.assert_allclose(ours, other(capital), rtol=3e-6)


@pytest.mark.parametrize(("band", "flat_rate"), [((0.01, 1000), 0.3), ((50, 60), 0)])
def test_a_band_that_covers_everything_or_nothing_is_a_flat_tax(band, flat_rate):
    banded = im.solve(TAX, "band-tax", band_low=band[0], band_high=band[1], **OTHER)
    flat = im.solve(TAX, tax_rate=flat_rate, **OTHER)
    assert banded.statistics() == approx(flat.statistics(), rel=1e-3, abs=1e-5)


def test_saving_sticks_where_the_tax_starts_only_if_neither_side_pays(solved):
    solution = solved(TAX, "band-tax")
    economy, rule = solution.economy, solution.equilibrium.rule
    capital = np.linspace(2.5, 4, 600)
    stuck = rule(capital) == 3.2
    marginal = 1 / (economy.wealth(capital) - 3.2)
    below, above = economy.marginal_value(np.array([3.2 - 1e-9, 3.2]), rule, rule).T
    assert stuck.any()
    assert (stuck == ((below[:, None] > marginal) & (marginal > above[:, None]))).all()


def test_a_second_long_run_is_reported():
    solution = im.solve(TAX, "band-tax", tfp_low=1.2, tax_rate=0.5)
    assert solution.statistics()["capital_mean"] == approx(3.2)
    assert "starts with capital of 6.75" in solution.diagnostics.warnings[1]


@pytest.mark.parametrize(
    ("model", "changes"),
    [(TAX, OTHER), (TAX, {"preset": "band-tax"}), (MONEY, OTHER | {"stay_probability": 0.2})],
)
def test_moments_match_a_long_simulation(model, changes):
    solution = im.solve(model, **changes)
    path, found = solution.simulate(400_000, seed=1), solution.statistics()
    assert path["capital"].mean() == approx(found["capital_mean"], abs=0.05 * found["capital_sd"])
    assert path["capital"].std() == approx(found["capital_sd"], rel=0.02)
    assert path["rate"].mean() == approx(found["rate_mean"], abs=1e-4)
    slips = np.abs(path["next_capital"].to_numpy()[:-1] / path["capital"].to_numpy()[1:] - 1)
    assert slips.mean() < 1e-5


def test_rates_in_a_monetary_steady_state(solved):
    found = solved(MONEY, "constant").statistics()
    assert (found["rate_mean"], found["nominal_rate_mean"]) == approx((1 / 0.95, 1.05 / 0.95))


@pytest.mark.parametrize("model", [TAX, MONEY])
def test_calibrations_across_the_sliders_are_solved_or_refused(model):
    random = np.random.default_rng(1988)
    declared = im.catalogue()[model].parameters
    sliders = {name: p.slider for name, p in declared.items() if getattr(p, "slider", None)}
    refusals = []
    for _ in range(60):
        values = {name: random.uniform(low, high) for name, (low, high, _) in sliders.items()}
        try:
            solution = im.solve(model, **values)
        except im.SolveError as error:
            refusals.append(error)
            continue
        found, (low, high) = solution.statistics(), solution.equilibrium.ergodic_set
        capital = random.uniform(0.9 * low, 1.1 * high, 50)
        assert solution.economy.euler_errors(capital, solution.equilibrium.rule).max() < 1e-5
        # In the long run, investment only replaces what wears out.
        worn = values["depreciation"] * found["capital_mean"]
        assert found["output_mean"] - found["consumption_mean"] == approx(worn, rel=1e-5)
    assert len(refusals) <= 3
    assert all(error.problems[0].parameters for error in refusals)


@pytest.mark.parametrize(("low", "high"), [(-0.05, -0.05), (-0.08, 0.11)])
def test_a_slack_cash_constraint_is_flagged(low, high):
    solution = im.solve(MONEY, money_growth_low=low, money_growth_high=high)
    assert "would not bind" in solution.diagnostics.warnings[0]


def test_an_unconverged_grid_returns_its_last_iterate():
    """From h = 0, the closed-form economy saves αβ/(1 + αβ) of output with one year to go."""
    solution = im.solve(TAX, "closed-form", method="grid", iterations=1)
    assert not solution.diagnostics.converged
    assert "last iterate" in solution.diagnostics.warnings[0]
    rule = solution.policy()
    np.testing.assert_allclose(rule["next_capital"] / rule["output"], 0.38 / 1.38, rtol=0.01)


def test_the_papers_search_does_not_settle_under_the_band_tax():
    assert not im.solve(TAX, "band-tax", method="grid", grid_top=8).diagnostics.converged


def test_a_grid_that_is_too_short_is_flagged():
    diagnostics = im.solve(TAX, method="grid", grid_top=3, capital_points=100).diagnostics
    assert diagnostics.edge_mass > 0.1
    assert "grid_top" in diagnostics.warnings[-1]


@pytest.mark.parametrize(
    ("model", "changes", "error", "message"),
    [
        (TAX, {"method": "grid", "capital_points": 2001}, im.InputError, "to 2,000"),
        (MONEY, {"method": "grid", "iterations": 10**9}, im.InputError, "to 1,000"),
        (TAX, {"method": "grid", "grid_top": 1e8}, im.InputError, "grid_top"),
        (TAX, {"tax_on_band": True, "band_low": 5}, im.InputError, "below band_high"),
        (
            MONEY,
            {"money_growth_low": -0.2, "money_growth_high": -0.1},
            im.NoEquilibriumError,
            "Friedman",
        ),
        (
            MONEY,
            {
                "money_growth_low": -0.5,
                "money_growth_high": 0,
                "discount_factor": 0.99,
                "capital_share": 0.8,
                "depreciation": 1,
            },
            im.NoEquilibriumError,
            "nothing to consume",
        ),
    ],
)
def test_refusals(model, changes, error, message):
    with pytest.raises(error, match=message):
        im.solve(model, **changes)


@pytest.mark.filterwarnings("error")
def test_a_rule_that_eats_nothing_is_refused_without_numpy_warnings():
    with pytest.raises(im.ConvergenceError):
        im.solve(MONEY, money_growth_high=-0.5, capital_share=0.8, depreciation=0.8668)


def test_the_grid_follows_capital_far_below_any_steady_state():
    """Households that smooth hard, and expect a slump to end, eat nearly all their capital."""
    solution = im.solve(TAX, tfp_low=0.8, tfp_high=1.5, stay_probability=0.05, risk_aversion=5)
    lowest = solution.statistics()["fixed_point_low_state"]
    assert lowest < 0.05 * solution.steady_state["capital_low_state"]
    assert solution.economy.euler_errors(np.array([lowest]), solution.equilibrium.rule).max() < 1e-5
