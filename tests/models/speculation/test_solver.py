"""The solver against outside truth, away from the paper's calibration."""

import numpy as np
import pytest

import inventory_models as im
from inventory_models.models.speculation.quarters import at_states
from inventory_models.models.speculation.samples import sample_statistics
from tests.models.speculation.planner import Planner

ELSEWHERE = {"discount_factor": 0.988, "capital_share": 0.28, "depreciation": 0.035}
THREE_SHOCKS = {"growth_values": (-0.02, 0.0, 0.1), "growth_probabilities": (0.3, 0.6, 0.1)}
GLUT = {"growth_sd": 0.06, "high_shock_probability": 0.8, "discount_factor": 0.998}


def test_closed_form_with_full_depreciation_and_no_risk():
    solution = im.solve("speculation", depreciation=1, growth_sd=0, discount_factor=0.95)
    policy, theta = solution.policy(), 0.3606
    assert np.allclose(policy["capital"], 0.95 * theta * policy["output"], rtol=1e-7)
    assert np.allclose(policy["hours"], (1 - theta) / 0.00275 / (1 - 0.95 * theta), rtol=1e-7)


@pytest.mark.parametrize(
    "changes",
    [
        {"growth_sd": 0.035},
        {"growth_sd": 0.03, "high_shock_probability": 0.7, "allow_inventories": False},
        THREE_SHOCKS,
    ],
)
def test_decisions_match_direct_maximisation(changes):
    solution = im.solve("speculation", **ELSEWHERE, **changes)
    economy, steady = solution.economy, solution.steady_state
    shocks = economy.s, economy.probabilities
    planner = Planner(solution.parameters, shocks, steady, 0.45, 0.04 * steady["output"])
    for x, b in [(0.9, 0), (1, 0), (1.08, 0.01)]:
        x, b = x * steady["capital"], b * steady["output"]
        ours = at_states(economy, solution.rules, np.array([x]), np.array([b]))
        k, h, *stock = planner.best(x, b)
        # The polynomial value function is good to about a ten-thousandth of output.
        assert ours.capital[0, 0] == pytest.approx(k, abs=2e-4 * steady["output"])
        assert ours.hours[0, 0] == pytest.approx(h, rel=2e-4)
        assert ours.inventories[0] == pytest.approx(stock, abs=2e-4 * steady["output"])
        assert (max(stock) > 0.005 * steady["output"]) == economy.storable


@pytest.mark.parametrize("changes", [{}, THREE_SHOCKS, GLUT], ids=["paper", "three", "glut"])
def test_a_long_path_obeys_the_model_and_agrees_with_the_ergodic_moments(solved, changes):
    solution = solved("speculation", **changes)
    path, p = solution.simulate(300_000, seed=3), solution.parameters
    uses = path["consumption"] + path["investment"] + path["inventory_investment"]
    assert np.allclose(uses, path["output"], atol=1e-8 * solution.steady_state["output"])
    assert path[["capital", "inventories", "hours"]].min(axis=None) >= 0

    def assert_mean(values, expected):
        batches = np.asarray(values)[:299_000].reshape(50, -1).mean(axis=1)
        assert batches.mean() == pytest.approx(expected, abs=4 * batches.std() / 7)

    # (8) in realised values: a bond's discounted payoff averages its price.
    growth = path["consumption"].shift(-1) * np.exp(path["growth"]) / path["consumption"]
    assert_mean(p["discount_factor"] / (1 + p["population_growth"]) * path["rate"] / growth, 1)
    statistics = solution.statistics()
    assert_mean(path["rate"], statistics["rate_mean"])
    assert_mean(path["capital"], statistics["capital_mean"])
    assert_mean(path["inventories"] > 0, statistics["share_holding"])
    assert_mean((path["capital"] - statistics["capital_mean"]) ** 2, statistics["capital_sd"] ** 2)


@pytest.mark.parametrize("size", [2, -3])
def test_responses_match_simulated_pairs_of_paths(solved, size):
    solution = solved("speculation")
    economy, generator = solution.economy, np.random.default_rng(0)
    starts = solution.simulate(20_000)[["opening_capital", "opening_inventories"]].to_numpy().T
    draws = generator.choice(2, (6, 20_000), p=economy.probabilities)

    def simulate(impulse):
        (x, b), rows, paths = starts, np.arange(20_000), []
        for t, shock in enumerate(draws):
            q = at_states(economy, solution.rules, x, b, impulse if t == 0 else 0.0)
            trend = np.exp(impulse) if t else 1
            paths.append([trend * z[rows, shock].mean() for z in (q.consumption, q.output)])
            x, b = (state[rows, shock] for state in q.next_state)
        return np.log(paths)

    simulated = 100 * (simulate(size * 0.019) - simulate(0.0))
    exact = solution.responses(size=size, horizon=6)[["consumption", "output"]]
    assert exact.to_numpy() == pytest.approx(simulated, abs=0.015)  # 4 sampling errors at impact


def test_responses_are_lopsided_and_end_on_the_new_trend(solved):
    up, down = (solved("speculation").responses(size=s, horizon=300) for s in (3, -3))
    assert up["inventories"][0] > 5 * -down["inventories"][0] > 0
    assert up["hours"][0] == 0  # they were set before the shock
    assert up["output"].iloc[-1] == pytest.approx(100 * 3 * 0.019, abs=1e-3)


def test_sample_means_agree_with_population_means(solved):
    solution = solved("speculation")
    for name, draws in sample_statistics(solution.walk(), seed=5).items():
        if (population := solution.statistics().get(f"{name}_mean")) is not None:
            assert draws.mean() == pytest.approx(population, abs=4 * draws.std() / 2000**0.5), name


def test_the_value_of_leisure_only_sets_the_scale(solved):
    base, doubled = solved("speculation"), solved("speculation", leisure_weight=0.0055)
    assert doubled.statistics()["hours_mean"] == pytest.approx(base.statistics()["hours_mean"] / 2)
    for name in ("rate_mean", "inventory_output_mean"):
        assert doubled.statistics()[name] == pytest.approx(base.statistics()[name], rel=1e-6)


def test_a_glut_warns_and_leaves_ratios_undefined(solved):
    solution = solved("speculation", **GLUT)
    statistics = solution.statistics()
    assert statistics["share_idle"] > 0.005
    assert statistics["inventory_output_mean"] is None
    assert "about zero" in statistics.reasons["inventory_output_mean"]
    assert statistics["mean_inventories_over_mean_output"] > 0.1
    assert "Less accurate" in solution.diagnostics.warnings[0]


def test_storage_that_beats_impatience_has_no_equilibrium():
    patient = {"discount_factor": 0.9995, "population_growth": 0, "growth_mean": 0}
    with pytest.raises(im.NoEquilibriumError, match=r"discount_factor must be below 0.998"):
        im.solve("speculation", growth_sd=0.06, **patient)
    assert im.solve("speculation", "model-1", growth_sd=0.06, **patient).diagnostics.converged


def test_draws_depend_on_the_seed_and_not_on_the_sliders(solved):
    def highs(solution, seed):
        return list(solution.simulate(200, seed=seed)["growth"] > 0.004)

    base = solved("speculation")
    assert highs(base, 1) == highs(solved("speculation", growth_sd=0.03), 1) != highs(base, 2)


def test_the_rate_distribution_is_by_shock_with_its_atom_apart(solved):
    table = solved("speculation").distribution("rate")
    atom = table[table["low"] == table["high"]]
    assert atom[["shock", "value"]].to_numpy().tolist() == [["high", 1]]
    assert atom["probability"].item() == pytest.approx(0.11388, abs=1e-5)
    assert table["value"] @ table["probability"] == pytest.approx(1.01466, abs=3e-5)


@pytest.mark.slow
def test_random_economies_solve_and_report_their_error_honestly():
    generator, model = np.random.default_rng(0), im.catalogue()["speculation"]
    sliders = {n: p.slider for n, p in model.parameters.items() if getattr(p, "slider", None)}
    for _ in range(150):
        solution = im.solve(model, **{n: generator.uniform(*s[:2]) for n, s in sliders.items()})
        diagnostics = solution.diagnostics
        assert diagnostics.euler_error_max < 1e-5 or diagnostics.warnings
        assert diagnostics.euler_error_mean < 1e-4
        assert solution.simulate(2000)["rate"].min() >= 1
