"""What the paper says beyond the numbers that replication checks."""

import numpy as np
import pytest

PRESETS = ["model-1", "model-2", "model-3", "model-4"]

# What only the paper's grid gives in Model 4, and what an independent continuous solver gives.
CONTINUOUS = {
    "share_rate_below_one": 0,
    "consumption_volatility": 0.711,
    "consumption_volatility_spread": 0.071,
}


def test_model_4_without_the_grid_matches_an_independent_solver(solved):
    statistics = solved("speculation").statistics()
    assert statistics["share_rate_below_one"] == CONTINUOUS["share_rate_below_one"]
    for name, tolerance in (
        ("consumption_volatility", 0.02),
        ("consumption_volatility_spread", 0.017),
    ):
        assert statistics[name] == pytest.approx(CONTINUOUS[name], abs=tolerance)


def test_the_grid_artefacts_are_labelled(solved):
    published = solved("speculation").model.presets["model-4"].published
    assert all("grid" in published[name].remark for name in CONTINUOUS)


def test_steady_state(solved):
    steady = solved("speculation").steady_state
    assert steady["consumption_output"] == pytest.approx(0.721, abs=5e-4)
    assert steady["investment_output"] == pytest.approx(0.279, abs=5e-4)
    assert steady["capital_output"] == pytest.approx(10.98, abs=0.02)
    assert steady["hours"] == pytest.approx(322.14, abs=0.6)
    assert steady["rate"] == pytest.approx(1.0146, abs=2e-4)


@pytest.mark.parametrize(
    ("preset", "shocks"),
    [("model-1", (-0.0028, 0.057)), ("model-2", (-0.015, 0.023)), ("model-3", (-0.049, 0.011))],
)
def test_table_1_shocks(solved, preset, shocks):
    assert solved("speculation", preset).economy.s == pytest.approx(shocks, abs=5e-4)


@pytest.mark.parametrize("preset", PRESETS)
def test_euler_errors_are_below_a_millionth(solved, preset):
    diagnostics = solved("speculation", preset).diagnostics
    assert diagnostics.euler_error_max < 1e-6
    assert diagnostics.warnings == ()


def test_model_4_stores_exactly_after_high_shocks_and_r_is_never_below_one(solved):
    path = solved("speculation", "model-4").simulate(200_000)
    high = path["growth"] > 0.05
    assert np.array_equal(path["inventories"] > 0, high)
    assert (path["rate"][high] == 1).all()
    assert path["rate"].min() >= 1
    assert path["inventories"].min() == 0


def test_model_1_has_r_below_one_exactly_after_high_shocks(solved):
    path = solved("speculation", "model-1").simulate(100_000)
    assert np.array_equal(path["rate"] < 1, path["growth"] > 0.05)


@pytest.mark.parametrize("preset", ["model-2", "model-3"])
def test_r_stays_above_one_without_windfalls(solved, preset):
    assert solved("speculation", preset).statistics()["rate_min"] > 1


def test_table_1_taken_literally_misses_the_mean_rate(solved):
    literal = solved(
        "speculation", "model-1", growth_values=(-0.0028, 0.057), growth_probabilities=(0.89, 0.11)
    )
    assert literal.statistics()["rate_mean"] == pytest.approx(1.01441, abs=3e-5)
