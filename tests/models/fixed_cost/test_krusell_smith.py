"""Krusell-Smith against known moments, brute force, the linear solution and the paper."""

import io
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import CubicHermiteSpline

from inventory_models.core.errors import ConvergenceError
from inventory_models.core.model import ignore_progress
from inventory_models.models.fixed_cost.dynamics import SERIES
from inventory_models.models.fixed_cost.economy import Economy
from inventory_models.models.fixed_cost.krusell_smith import (
    KrusellSmithEconomy,
    choices,
    solve_rules,
    solver,
    values,
)
from inventory_models.models.fixed_cost.linear import linearise
from inventory_models.numerics.filters import Moments
from inventory_models.numerics.markov import rouwenhorst, tauchen

BASELINE = Economy(
    beta=0.984,
    eta=2.128,
    alpha=0.374,
    theta_m=0.499,
    theta_n=0.328,
    delta=0.017,
    sigma=0.0122,
    xi_bar=0.22,
    max_vintages=60,
    persistence={"tfp": 0.9459},
    sd={"tfp": 0.01639},
)
PRINTED_SHOCK = replace(BASELINE, persistence={"tfp": 0.956}, sd={"tfp": 0.015})

# Khan and Thomas's Tables 4 and 5 by xi_bar: GDP's s.d., then for each series its s.d. over GDP's
# and its correlation with GDP.
PUBLISHED_GDP = {0.0: 1.858, 0.22: 1.886, 0.333: 1.896}
PUBLISHED = {
    0.0: {
        "consumption": (0.384, 0.902),
        "investment": (7.470, 0.970),
        "hours": (0.674, 0.969),
        "capital": (0.423, 0.118),
        "orders": (1.579, 0.998),
    },
    0.22: {
        "sales": (0.839, 0.994),
        "inventory_investment": (0.188, 0.880),
        "inventory_sales": (0.742, -0.911),
        "consumption": (0.345, 0.864),
        "investment": (6.318, 0.982),
        "hours": (0.722, 0.973),
        "capital": (0.376, 0.065),
        "orders": (1.677, 0.999),
        "materials": (1.347, 0.985),
    },
    0.333: {
        "sales": (0.823, 0.994),
        "inventory_investment": (0.202, 0.899),
        "consumption": (0.338, 0.856),
        "investment": (6.296, 0.981),
        "hours": (0.733, 0.975),
        "capital": (0.373, 0.066),
        "orders": (1.688, 0.999),
        "materials": (1.322, 0.985),
    },
}
TABLE_4 = ("sales", "inventory_investment", "inventory_sales")


@cache
def solved(xi_bar, chain="rouwenhorst"):
    economy = replace(PRINTED_SHOCK if chain == "tauchen" else BASELINE, xi_bar=xi_bar)
    return KrusellSmithEconomy(economy, solve_rules(economy, chain, 0, ignore_progress))


def linear_on_same_draws(solution):
    """The linear economy's moments along the solution's own path of productivity."""
    economy, log_z = solution.economy, solution.arrays["levels"][solution.arrays["states"]]
    draws = (log_z - economy.persistence["tfp"] * np.append(0, log_z[:-1])) / economy.sd["tfp"]
    responses = linearise(economy).impulse("tfp", 1, 400).T
    series = np.column_stack([np.convolve(draws, row)[: len(draws)] for row in responses])
    return Moments.of_sample(SERIES, series)


def with_investment_unlogged(solution):
    """Investment swings so widely that its logarithm is far from linear, even if the model is."""
    series, index = solution.path(10_000, 0), SERIES.index("investment")
    series[:, index] = 100 * np.expm1(series[:, index] / 100)
    return Moments.of_sample(SERIES, series)


def relative_sd(moments, name):
    return moments.sd(name) / moments.sd("gdp")


@cache
def other_samples(xi_bar):
    paths = (solved(xi_bar, "tauchen").path(10_000, seed) for seed in range(1, 21))
    return [Moments.of_sample(SERIES, path) for path in paths]


def assert_published(xi_bar, published, allowance, statistic, *names):
    """A figure may miss by its allowance for unprinted inputs, plus two sampling s.d."""
    sampling = np.std([statistic(moments, *names) for moments in other_samples(xi_bar)], ddof=1)
    found = statistic(solved(xi_bar, "tauchen").moments, *names)
    assert found == pytest.approx(published, abs=allowance + 2 * sampling), names


@pytest.mark.parametrize("persistence", [-0.5, 0.0, 0.9459, 0.998])
def test_rouwenhorst_has_the_moments_asked_for(persistence):
    chain = rouwenhorst(9, persistence=persistence, innovation_sd=0.02)
    assert_allclose(chain.transition.sum(axis=1), 1)
    assert_allclose(chain.stationary() * 256, [1, 8, 28, 56, 70, 56, 28, 8, 1])
    assert_allclose(chain.autoregression(), (persistence, 0.02), atol=1e-12)


def test_tauchen_on_the_printed_shock_implies_the_inferred_one():
    chain = tauchen(9, persistence=0.956, innovation_sd=0.015, width=2)
    assert_allclose(chain.transition.sum(axis=1), 1)
    assert_allclose(chain.autoregression(), (0.9459, 0.01639), rtol=3e-4)  # their rounding


def test_a_walk_follows_the_transition_matrix():
    chain = tauchen(3, persistence=0.5, innovation_sd=1, width=1)
    states = chain.walk(np.random.default_rng(0).random(30_000))
    moves = np.bincount(3 * states[:-1] + states[1:]).reshape(3, 3)
    # Four standard errors of a share among 10,000.
    assert_allclose(moves / moves.sum(axis=1, keepdims=True), chain.transition, atol=0.02)


def test_both_searches_find_the_highest_of_several_peaks():
    knots = np.linspace(0, 1.7, 40)
    curve = np.zeros((choices.CURVE_ROWS, len(knots)))
    curve[choices.VALUE] = 1.5 * knots**2 - 0.1 * knots**4 + 0.05 * np.cos(8 * knots**2)
    choices.fit_curve(knots, curve)
    worth = CubicHermiteSpline(knots, curve[choices.VALUE], curve[choices.SLOPE])
    shares = np.linspace(0, 1, 20_001)
    for cost in np.linspace(0.8, 1.8, 21):
        kept = shares * knots[-1] ** 2
        best = (worth(kept**0.5) - cost * kept).max()
        assert choices.keep_after_order(knots, curve, cost)[1] == pytest.approx(best, abs=1e-6)
    choices.mark_thresholds(knots, curve, 1.5, 0.74, 0.04)
    for stock in np.linspace(0, 2.5, 51):
        kept = shares * stock
        best = (1.5 * (stock - kept) ** 0.74 - 0.04 * kept + worth(kept**0.5)).max()
        found = choices.keep_without_order(knots, curve, 1.5, 0.74, 0.04, stock)[1]
        assert found == pytest.approx(best, abs=1e-6)  # the brute-force grid's own error


def test_the_control_economy_is_nearly_linear():
    control = solved(0.0)
    moments, linear = with_investment_unlogged(control), linear_on_same_draws(control)
    for name in SERIES[:-3]:
        # Second-order terms, which are of the size of the fluctuations: a percent or so.
        assert moments.sd(name) == pytest.approx(linear.sd(name), rel=0.01)
    assert not control.path(500, 1)[:, -3:].any()
    assert control.marginal("inventories")[:3] == (0, 0, 0)
    assert control.cross_section().mass.tolist() == [1]
    assert control.firm_policy().hazard.min() == 1
    assert len(control.rule_table()) == 3
    assert not control.diagnostics().warnings


def test_progress_rises_and_the_arrays_survive_storage():
    economy, shares, file = BASELINE.without_inventories(), [], io.BytesIO()
    np.savez(file, **solve_rules(economy, "rouwenhorst", 0, lambda done, _: shares.append(done)))
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)
    file.seek(0)
    stored = KrusellSmithEconomy(economy, dict(np.load(file, allow_pickle=False)))
    assert_array_equal(stored.impulse("tfp", 1, 8), solved(0.0).impulse("tfp", 1, 8))


@pytest.mark.parametrize(
    ("changes", "chain", "named"),
    [
        ({"xi_bar": 0.01}, "rouwenhorst", "max_order_cost"),
        ({"persistence": {"tfp": 0.9999}}, "tauchen", "tfp_persistence"),
    ],
)
def test_an_economy_with_nothing_to_fit_is_refused(changes, chain, named):
    with pytest.raises(ConvergenceError) as caught:
        solve_rules(replace(BASELINE, **changes), chain, 0, ignore_progress)
    assert named in caught.value.problems[0].parameters


def test_running_out_of_rounds_is_an_error(monkeypatch):
    monkeypatch.setattr(solver, "_MAX_ROUNDS", 1)
    with pytest.raises(ConvergenceError, match=r"moved by \d.*tolerance of 1e-06") as caught:
        solve_rules(BASELINE.without_inventories(), "rouwenhorst", 0, ignore_progress)
    assert caught.value.problems[0].parameters


def test_values_that_do_not_settle_give_their_distance_and_tolerance(monkeypatch):
    monkeypatch.setattr(values, "_MAX_STEPS", 2)
    with pytest.raises(ConvergenceError, match=r"values .* changing by \d.*tolerance of 1e-09"):
        solve_rules(BASELINE, "rouwenhorst", 0, ignore_progress)


def test_the_diagnostics_give_the_chains_own_moments():
    economy = BASELINE.without_inventories()
    arrays = solve_rules(economy, "tauchen", 0, ignore_progress)
    details = KrusellSmithEconomy(economy, arrays).diagnostics().details
    assert details["chain_persistence"] == pytest.approx(0.9347, abs=5e-5)
    assert details["chain_innovation_sd"] == pytest.approx(0.0176, abs=5e-5)


@pytest.mark.slow
@pytest.mark.parametrize("chain", ["rouwenhorst", "tauchen"])
def test_the_rules_fit_and_markets_clear(chain):
    solution = solved(0.22, chain)
    diagnostics = solution.diagnostics()
    assert (solution.rule_table()["r_squared"] > 0.999).all()
    assert diagnostics.details["largest_market_error"] < 1e-8
    assert diagnostics.edge_mass == 0
    assert not diagnostics.warnings
    assert_array_equal(solution.arrays["states"], solved(0.0, chain).arrays["states"])


@pytest.mark.slow
@pytest.mark.parametrize("xi_bar", [0.22, 0.14])
def test_the_reported_series_obey_the_resource_constraints(xi_bar):
    solution = solved(xi_bar)
    steady, ratios = solution.steady, np.exp(solution.path(10_000, 0) / 100)
    x = dict(zip(SERIES, ratios.T, strict=True))
    spent = steady.C * x["consumption"] + steady.I * x["investment"]
    assert_allclose(spent, steady.Y * x["sales"], rtol=1e-9)
    added = steady.X * x["orders"] - steady.M * x["materials"]
    assert_allclose(np.diff(steady.S * x["inventories"]), added[1:], atol=1e-9)
    assert_allclose(solution.arrays["start_firms"][:, 1].sum(axis=1), 1)


@pytest.mark.slow
def test_the_baseline_is_close_to_the_linear_solution():
    solution, linear = solved(0.22), linearise(BASELINE)
    same_draws, expected = linear_on_same_draws(solution), linear.impulse("tfp", 1, 40)
    response = (solution.impulse("tfp", 1, 40) - solution.impulse("tfp", -1, 40)) / 2
    moments = with_investment_unlogged(solution)
    for index, name in enumerate(SERIES):
        assert moments.sd(name) == pytest.approx(same_draws.sd(name), rel=0.03)
        # Investment's logarithm is curved; inventory investment depends most on the distribution.
        rough = name in ("investment", "inventory_investment")
        peak = np.abs(expected[:, index]).max()
        assert_allclose(
            response[:, index], expected[:, index], atol=(0.1 if rough else 0.05) * peak
        )
    for method in ("firm_policy", "cross_section"):
        for ours, theirs in zip(*(getattr(e, method)() for e in (solution, linear)), strict=True):
            assert_allclose(ours, theirs, atol=0.005)  # as for the published hazards


@pytest.mark.slow
def test_no_shock_gives_no_response():
    solution = solved(0.22)
    assert not solution.impulse("tfp", 0, 40).any()
    assert not solution.impulse("final_tfp", 1, 40).any()
    assert np.abs(solution.impulse("tfp", 1e-9, 400)).max() < 1e-4  # markets' rounding, in percent


@pytest.mark.slow
def test_a_path_on_the_solved_seed_extends_the_stored_quarters():
    solution = solved(0.22)
    assert_allclose(solution.path(10_001, 0)[:-1], solution.path(10_000, 0), atol=1e-9)
    assert not np.allclose(solution.path(200, 1), solution.path(200, 0))


@pytest.mark.slow
@pytest.mark.parametrize("xi_bar", PUBLISHED)
def test_tables_4_and_5(xi_bar):
    assert_published(xi_bar, PUBLISHED_GDP[xi_bar], 0.03, Moments.sd, "gdp")
    for name, (sd, correlation) in PUBLISHED[xi_bar].items():
        share, gap = (0.05, 0.025) if name in TABLE_4 else (0.025, 0.015)
        assert_published(xi_bar, correlation, gap, Moments.correlation, name, "gdp")
        if name != "investment":
            assert_published(xi_bar, sd, share * sd, relative_sd, name)


@pytest.mark.slow
@pytest.mark.xfail(strict=True, reason="The s.d. of log investment is 3 to 5% above Table 5's.")
@pytest.mark.parametrize("xi_bar", PUBLISHED)
def test_table_5_volatility_of_investment(xi_bar):
    sd = PUBLISHED[xi_bar]["investment"][0]
    assert_published(xi_bar, sd, 0.025 * sd, relative_sd, "investment")


@pytest.mark.slow
def test_inventories_barely_raise_the_volatility_of_gdp():
    rise = solved(0.22, "tauchen").moments.sd("gdp") - solved(0.0, "tauchen").moments.sd("gdp")
    assert rise == pytest.approx(PUBLISHED_GDP[0.22] - PUBLISHED_GDP[0.0], abs=0.01)


@pytest.mark.slow
def test_investment_that_turns_negative_is_reported_in_levels():
    low_capital = replace(
        BASELINE, alpha=0.0935, eta=2.398, sigma=0.01626, xi_bar=0.1822, sd={"tfp": 0.01846}
    )
    arrays = solve_rules(low_capital, "rouwenhorst", 0, ignore_progress)
    solution = KrusellSmithEconomy(low_capital, arrays)
    assert solution.marginal("investment").sample.min() < -100
    assert any("investment" in warning for warning in solution.diagnostics().warnings)
