"""The steady state and the first-order solution, against second methods and invariants."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import inventory_models as im
from inventory_models.models.fixed_cost.dynamics import SERIES
from inventory_models.numerics.filters import Moments

KT, WWX = "fixed-cost", "fixed-cost-dsge"


def test_control_economy_with_full_depreciation_has_a_closed_form():
    # Hours are constant and a fixed share of output is saved, so log Y = θm (log A + α log K).
    responses = im.solve(KT, "control", depreciation=1).responses(horizon=20)
    expected, gdp = [], 0.0
    for t in range(20):
        gdp = 0.499 * (100 * 0.01639 * 0.9459**t + 0.374 * gdp)
        expected.append(gdp)
    assert responses["gdp"].tolist() == approx(expected, abs=1e-9)
    assert responses["hours"].abs().max() < 1e-9


def test_a_growth_shock_moves_gdp_to_its_new_trend(solved):
    lasting = 100 * 0.0122 / (1 - 0.2509) * 0.499 / (1 - 0.374 * 0.499)
    last = solved(WWX).responses("growth", horizon=400).iloc[-1]
    assert [last["gdp"], last["control_gdp"], last["hours"]] == approx(
        [lasting, lasting, 0], abs=1e-4
    )


def test_population_moments_match_a_long_simulation(solved):
    dynamics = solved(WWX).dynamics
    path = dynamics.path(300_000, seed=1)
    sample = Moments.of_sample(SERIES, path)
    for name in SERIES:  # the sampling error of each is about 0.3%
        assert sample.sd(name) == approx(dynamics.moments.sd(name), rel=0.012), name
        assert sample.correlation(name, "gdp") == approx(
            dynamics.moments.correlation(name, "gdp"), abs=0.012
        )
    assert path[:, SERIES.index("rate")].std() == approx(dynamics.marginal("rate").sd, rel=0.02)


def test_the_variance_split_and_the_shocks_shares_add_up(solved):
    statistics = solved(WWX).statistics()
    parts = ("var_sales", "var_inventory_investment", "var_covariance")
    assert sum(statistics[part] for part in parts) == approx(statistics["sd_gdp"] ** 2)
    assert statistics["var_inventory_investment"] == approx(
        statistics["sd_inventory_investment"] ** 2, rel=0.01
    )
    shares = solved(WWX).variance_decomposition("hours", [1, 12]).drop(columns="horizon")
    assert shares.sum(axis=1).tolist() == approx([1, 1])


@pytest.mark.parametrize(
    ("cost", "ratio", "volatility"),
    [
        (0.04, 0.236, 1.741),
        (0.14, 0.612, 1.697),
        (0.18, 0.624, 2.012),
        (0.45, 0.902, 1.881),
        (0.6, 0.980, 1.873),
    ],
)
def test_other_order_costs_match_an_independent_solver(solved, cost, ratio, volatility):
    solution = solved(KT, max_order_cost=cost)
    assert solution.steady_state["inventory_sales"] == approx(ratio, abs=0.001)
    assert solution.statistics()["sd_gdp"] == approx(volatility, abs=0.001)


@pytest.mark.parametrize("cost", [0.022, 0.064, 0.12])
def test_where_firms_would_mix_the_result_says_so(solved, cost):
    assert "would mix" in solved(KT, max_order_cost=cost).diagnostics.warnings[0]


def test_five_vintages_are_too_few_for_dear_orders_and_the_result_says_so(solved):
    solution = solved(KT, max_order_cost=0.6, max_vintages=5)
    assert solution.steady_state["inventory_sales"] == approx(0.878, abs=0.001)
    assert "max_vintages = 5" in solution.diagnostics.warnings[0]
    assert solved(KT, max_vintages=5).diagnostics.warnings == ()


def test_statistics_with_no_meaning_are_null(solved):
    cheap = solved(KT, max_order_cost=0.02).statistics()
    assert cheap["sd_inventory_investment"] is None
    assert "Nobody holds" in cheap.reasons["corr_inventory_sales_gdp"]
    calm = solved(KT, tfp_sd=0).statistics()
    assert (calm["sd_gdp"], calm["gdp_amplification"]) == (0, None)


def test_increasing_returns_are_refused():
    with pytest.raises(im.InputError, match="materials_share and labor_share must sum"):
        im.solve(KT, materials_share=0.65, labor_share=0.4)


def best_value_on_a_grid(market, top):
    """(1 - β) Va by plain value iteration over 250 stocks, equations (18) and (32)."""
    P, W, R, theta, beta, sigma, xi_bar, g_x = market
    stocks = np.linspace(0, 1, 250) ** 2 * top
    used = stocks[:, None] - stocks
    flow = np.where(used >= 0, R * np.maximum(used, 0) ** theta - sigma * stocks, -np.inf)
    value = P * stocks
    for _ in range(5000):  # relative to the value of ordering, which removes the slow constant
        waiting = (flow + beta * np.interp(stocks / g_x, stocks, value)).max(axis=1)
        ordering = (waiting - P * stocks).max()
        cutoff = np.clip((ordering + P * stocks - waiting) / W, 0, xi_bar)
        chance = cutoff / xi_bar
        fresh = chance * (P * stocks - W * cutoff / 2) + (1 - chance) * (waiting - ordering)
        if np.abs(fresh - value).max() < 1e-9:
            return ordering
        value = (value + fresh) / 2
    raise AssertionError("value iteration did not settle")


def test_two_hundred_calibrations_clear_their_markets_or_name_their_fault():
    generator, model, solved_count = np.random.default_rng(0), im.catalogue()[WWX], 0
    sliders = {n: p.slider for n, p in model.parameters.items() if getattr(p, "slider", None)}
    for draw in range(200):
        try:
            solution = im.solve(model, **{n: generator.uniform(*s[:2]) for n, s in sliders.items()})
        except im.InventoryLabError as error:
            assert error.problems[0].parameters[0] in str(error)  # noqa: PT017
            continue
        solved_count += 1
        figures, steady = solution.steady_state, solution.dynamics.steady
        assert figures["consumption"] + figures["investment"] == approx(figures["sales"], rel=1e-8)
        firms, target = solution.dynamics.cross_section(), figures["order_up_to"]
        assert firms.mass @ (firms.hazard * (target - firms.stock)) == approx(figures["orders"])
        assert firms.mass.min() >= 0
        assert firms.mass.sum() == approx(1)
        assert solution.statistics()["sd_gdp"] > 0
        if draw % 8 == 0 and not steady.value_lost:
            on_grid = best_value_on_a_grid(steady.market, 2 * target)
            assert steady.policy.value * 0.995 < on_grid < steady.policy.value * (1 + 1e-4)
    assert solved_count > 170  # about one draw in ten has increasing returns


@pytest.mark.parametrize("model", [KT, WWX])
def test_the_policy_curve_passes_through_the_vintages(solved, model):
    policy, firms = solved(model).policy(), solved(model).dynamics.cross_section()
    on_curve = np.interp(firms.stock[:4], policy["stock"], policy["hazard"])
    assert on_curve == approx(firms.hazard[:4], abs=0.002)
    assert policy["hazard"].iloc[-1] == approx(0, abs=0.001)
    assert policy["use"].iloc[-1] == approx(policy["use_after_order"].iloc[-1], abs=0.005)
