"""Accuracy and robustness of the monthly model."""

import json

import numpy as np
import pytest

import inventory_models as im
from inventory_models.core.cycle import RESPONDING
from inventory_models.models.in_motion.months import at_states, euler_errors, one_month_on
from inventory_models.numerics.filters import hp_cycle
from inventory_models.numerics.quadrature import evenly_spaced
from tests.models.in_motion import time_iteration

MODEL = im.catalogue()["in-motion"]
ELSEWHERE = {
    "discount_factor": 0.995,
    "risk_aversion": 2,
    "leisure_curvature": 1.5,
    "leisure_weight": 2,
    "labor_share": 0.72,
    "depreciation": 0.015,
    "investment_cost": 500,
    "delivery_cost": 0.8,
    "storage_cost": 0.004,
    "tfp_persistence": 0.6,
    "tfp_sd": 0.008,
}
NEAR_MISS = {
    "discount_factor": 0.9975,
    "risk_aversion": 3,
    "leisure_curvature": 1.78,
    "leisure_weight": 1.5,
    "labor_share": 0.69,
    "depreciation": 0.0065,
    "investment_cost": 454,
    "delivery_cost": 0.884,
    "storage_cost": 0.003875,
    "tfp_persistence": 0.51,
    "tfp_sd": 0.016,
}


@pytest.mark.parametrize("preset", MODEL.presets)
def test_presets_meet_the_accuracy_target(solved, preset):
    solution = solved("in-motion", preset)
    assert solution.diagnostics.euler_error_max < 1e-5
    assert not solution.diagnostics.warnings
    unseen = solution.sample[0, ::10]
    assert euler_errors(unseen, solution.rules).max() < 1e-5


def test_time_iteration_agrees_away_from_the_paper():
    solution = im.solve("in-motion", **ELSEWHERE)
    (a, k, d), (c, n, next_k, rushed, stored) = time_iteration.solve(
        solution.parameters, solution.steady_state
    )
    ours = at_states(solution.economy, solution.rules, np.log(a), k, d)
    inside = (ours.outside < 1) & (np.abs(np.log(a)) < 0.025)
    for regime in (rushed > 1e-4, stored > 1e-4, rushed + stored < 1e-9):
        assert (regime & inside).sum() > 10
    assert ours.consumption[inside] == pytest.approx(c[inside], rel=1e-4)
    assert ours.hours[inside] == pytest.approx(n[inside], rel=2e-4)
    assert ours.capital[inside] == pytest.approx(next_k[inside], rel=1e-4)
    assert ours.early_delivery[inside] == pytest.approx(rushed[inside], abs=1e-4)
    assert ours.storage[inside] == pytest.approx(stored[inside], abs=3e-4)


def test_the_policy_chart_shows_three_regimes_and_is_accurate(solved):
    solution = solved("in-motion")
    series = solution.plot("policy").panels[0].series
    assert [one.name for one in series] == ["Delivered early", "Neither", "Stored"]
    assert solution.slice().euler_errors.max() < 1e-5


@pytest.mark.parametrize("delivery_cost", [1, 5])
def test_the_corner_where_storage_is_frequent(delivery_cost):
    corner = {"investment_cost": 800, "storage_cost": 0, "labor_share": 0.75}
    solution = im.solve("in-motion", delivery_cost=delivery_cost, **corner)
    assert solution.statistics()["share_storing"] > 0.4
    assert solution.diagnostics.euler_error_max < 1e-3
    path = solution.simulate(2000)
    assert path["rate"].min() == pytest.approx(1, abs=1e-12)
    assert (path["storage"] * path["early_delivery"] == 0).all()


def test_a_near_miss_is_refined_until_it_meets_the_target():
    """Degree 8 leaves an error of 4e-5 here."""
    solution = im.solve("in-motion", **NEAR_MISS)
    assert solution.rules.degree > 8
    assert not solution.diagnostics.warnings
    assert euler_errors(solution.sample[0, ::10], solution.rules).max() < 1e-5


def test_decisions_do_not_depend_on_where_their_search_starts(solved):
    solution = solved("in-motion")
    months, shocks = solution.sample[0, ::60], evenly_spaced(11)
    given = solution.economy, solution.rules, months.log_tfp, months.capital, months.inventories
    afresh = one_month_on(*given, shocks)
    near = afresh[:, ::-1, ::-1].copy()  # those of other months
    near[:, ::2] = np.nan  # and of months that failed
    # Searches stop within 1e-10 of the conditions, and places in the box magnify that.
    assert one_month_on(*given, shocks, near) == pytest.approx(afresh, abs=1e-6)


def assert_sound_or_refused(method, seed):
    random = np.random.default_rng(seed)
    sliders = {n: p.slider for n, p in MODEL.parameters.items() if getattr(p, "slider", None)}
    values = {name: random.uniform(low, high) for name, (low, high, _) in sliders.items()}
    try:
        solution = im.solve("in-motion", method=method, **values)
        json.dumps(solution.to_dict(), allow_nan=False)
    except im.InventoryLabError as error:
        assert error.problems[0].parameters  # noqa: PT017
        return False
    # The errors on months that the solver never saw must be of the size that it reports.
    unseen = euler_errors(solution.sample[0, ::15], solution.rules).max()
    assert unseen < max(5 * solution.diagnostics.euler_error_max, 1e-5)
    assert unseen < 2e-5 or solution.diagnostics.warnings
    return True


@pytest.mark.parametrize(
    ("method", "count", "share"),
    [
        ("projection", 10, 1.0),
        ("pea", 4, 0.5),
        pytest.param("projection", 150, 0.98, marks=pytest.mark.slow),
    ],
)
def test_random_calibrations_are_sound_or_refused(method, count, share):
    assert sum(assert_sound_or_refused(method, seed) for seed in range(count)) >= share * count


def test_goods_are_accounted_for(solved):
    solution = solved("in-motion", delivery_cost=1.0, storage_cost=0.0005)
    path, p = solution.simulate(500), solution.parameters
    costs = p["delivery_cost"] * path["early_delivery"] ** 2 * path["output"]
    costs += p["investment_cost"] / 2 * (path["investment"] / path["opening_capital"]) ** 2
    costs += p["storage_cost"] * path["storage"]
    assert path["storage"].any()
    assert path["gdp"].to_numpy() == pytest.approx((path["output"] - costs).to_numpy(), abs=1e-12)


def test_the_cycle_matches_a_long_plain_simulation(solved):
    solution = solved("in-motion")
    path, cycle = solution.simulate(90_000, seed=3), solution._cycle()
    gdp, sales = (path[name].to_numpy().reshape(-1, 3).sum(axis=1) for name in ("gdp", "sales"))
    cover = path["inventories"].to_numpy()[2::3] / sales
    filtered = 100 * hp_cycle(np.column_stack([np.log(gdp), 1 - sales / gdp, cover]))
    names = ("gdp", "inventory_investment", "inventory_sales")
    assert [cycle.moments.sd(name) for name in names] == pytest.approx(filtered.std(0), rel=0.025)
    assert cycle.moments.correlation("gdp", "inventory_sales") == pytest.approx(
        np.corrcoef(filtered.T)[0, 2], abs=0.02
    )
    assert cycle.inventory_sales == pytest.approx(cover.mean(), rel=1e-3)


def test_a_series_with_no_log_has_no_volatility():
    solution = im.solve("in-motion", "rbc", tfp_sd=0.02, investment_cost=20, depreciation=0.004)
    assert solution.statistics()["relative_sd_investment"] is None
    assert np.isnan(solution._cycle().moments.sd("investment"))
    assert solution._cycle().moments.sd("gdp") > 0


@pytest.mark.parametrize("preset", ["baseline", "rbc"])
def test_the_quarterly_response_sums_the_monthly_one(solved, preset):
    solution = solved("in-motion", preset)
    monthly = solution.responses(horizon=24)
    quarterly = monthly[list(RESPONDING)].to_numpy().reshape(8, 3, -1).mean(axis=1)
    expected = quarterly / monthly["tfp"][:3].mean()
    assert solution._productivity_response(8) == pytest.approx(expected, rel=0.01, abs=1e-3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: s.simulate(2_000_001), "2,000,000"),
        (lambda s: s.responses(horizon=401), "400"),
        (lambda s: s.news(horizon=401), "400"),
        (lambda s: s.news(lead=61), "60"),
        (lambda s: s.news(size=11), "size"),
    ],
)
def test_too_much_is_refused(solved, call, message):
    with pytest.raises(im.InputError, match=message):
        call(solved("in-motion"))
