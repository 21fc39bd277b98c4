"""The monthly model against the paper, and against a separate implementation's values."""

import numpy as np
import pytest

import inventory_models as im

PARTS = ("var_gdp_growth", *(f"var_from_{x}" for x in ("consumption", "investment")))
PARTS += ("var_from_inventories", "var_from_covariance")
TABLE_8 = (
    "corr_inventory_sales_gdp",
    "relative_sd_sales_unfiltered",
    "relative_sd_sales",
    "corr_inventory_investment_gdp",
    "corr_inventory_investment_mpk",
)
TABLE_6 = tuple(f"relative_sd_{x}" for x in ("consumption", "investment", "hours", "tfp"))

# Means over 200 samples of 1,000 quarters, and the spread of one baseline sample.
SPREADS = {
    PARTS: (0.31, 0.004, 0.21, 0.09, 0.13),
    TABLE_6: (0.004, 0.02, 0.001, 0.001),
    TABLE_8: (0.027, 0.003, 0.003, 0.011, 0.007),
}
SEPARATE = [
    ("baseline", PARTS, (6.19, 0.075, 3.87, 1.72, 0.53)),
    ("baseline", TABLE_6, (0.194, 3.18, 0.708, 0.557)),
    ("baseline", TABLE_8, (0.010, 0.982, 0.968, 0.193, 0.294)),
    ("as-printed", PARTS, (6.16, 0.104, 3.51, 1.67, 0.88)),
    ("pipeline", PARTS, (6.05, 0.082, 4.75, 2.43, -1.21)),
    ("pipeline", TABLE_6, (0.196, 3.29, 0.704, 0.561)),
    ("pipeline", TABLE_8, (0.157, 1.0, 1.0, 0.129, 0.217)),
    ("rbc", PARTS, (6.23, 0.084, 4.96, 0, 1.19)),
    ("rbc", TABLE_6, (0.192, 3.31, 0.710, 0.549)),
    ("improved-inventories", PARTS, (6.36, 0.071, 3.26, 0.83, 2.20)),
    ("improved-inventories", TABLE_8, (-0.146, 0.960, 0.931, 0.317, 0.442)),
    ("good-luck", PARTS, (2.23, 0.027, 1.38, 0.61, 0.20)),
    ("good-luck", TABLE_8, (0.005, 0.981, 0.967, 0.195, 0.296)),
    ("both", PARTS, (2.29, 0.025, 1.17, 0.30, 0.79)),
    ("both", TABLE_8, (-0.145, 0.960, 0.931, 0.317, 0.442)),
]


@pytest.fixture(scope="module")
def replication():
    return im.replicate("in-motion")


def test_each_published_number_holds_or_says_why_not(replication):
    assert replication.regressions() == []
    failed = [row for row in replication.rows if row.status == "not-reproduced"]
    assert failed == [row for row in replication.rows if not row.expected]
    assert all(row.computed is not None for row in failed)


def test_the_inferred_inputs_are_needed(replication):
    status = {row.quantity.split(" (")[0]: row.status for row in replication.rows}
    assert status["Baseline: From investment"] == "reproduced-with-inference"
    assert status["Improved inventories: From inventory investment"] == "reproduced-with-inference"
    assert status["Baseline: Variance of GDP growth"] == "reproduced"


def test_figures_2_to_9_are_redrawn(replication):
    figures = (*im.replicate("in-motion-3").figures, *replication.figures)
    assert sorted({figure.source for figure in figures}) == [f"Figure {n}" for n in range(2, 10)]
    for figure in figures:
        assert all(np.isfinite(s.y).all() for panel in figure.plot.panels for s in panel.series)


def test_figure_7_far_from_the_steady_state(replication):
    rushed, stored = (panel.series[1].y for panel in replication.figures[0].plot.panels)
    points = [0, 30, 50, 80]  # 60%, 90%, 110% and 140% of steady-state inventories
    assert rushed[points] == pytest.approx([11.6, 3.6, 0, 0], abs=0.06)
    assert stored[points] == pytest.approx([0, 0, 0.037, 0.361], abs=6e-4)


def test_figure_9_on_impact(replication):
    hours = replication.figures[2].plot.panels[1].series
    assert [series.y[1] for series in hours] == pytest.approx([1.34, 1.28, 1.30], abs=0.01)


@pytest.mark.parametrize(("preset", "names", "values"), SEPARATE)
def test_statistics_match_a_separate_implementation(solved, preset, names, values):
    found = solved("in-motion", preset).statistics()
    for name, value, spread in zip(names, values, SPREADS[names], strict=True):
        allowed = 3 * spread / 200**0.5 + 0.005 * abs(value) + 0.002
        assert found[name] == pytest.approx(value, abs=allowed), name


@pytest.mark.parametrize(
    ("preset", "values"),
    [
        ("baseline", {"capital": 51.6538, "inventories": 1.51610, "consumption": 1.11238}),
        ("as-printed", {"capital": 40.5899, "inventories": 1.2678, "hours": 0.2518}),
        ("rbc", {"capital": 51.9275, "inventories": 0}),
    ],
)
def test_steady_states(solved, preset, values):
    steady = solved("in-motion", preset).steady_state
    assert {name: steady[name] for name in values} == pytest.approx(values, abs=6e-5)


def test_how_often_the_constraints_bind(solved):
    found = solved("in-motion").statistics()
    assert found["share_no_early_delivery"] == pytest.approx(0.029, abs=0.006)
    assert found["share_storing"] == pytest.approx(0.002, abs=0.0015)


def test_the_papers_algorithm_has_its_known_bias_and_says_so(solved):
    solution = solved("in-motion", method="pea")
    found = solution.statistics()
    assert found["early_delivery_mean"] == pytest.approx(0.032, abs=0.001)
    assert found["capital_gdp"] == pytest.approx(2.729, abs=0.005)
    by_seed = [solved("in-motion", method="pea", seed=seed).statistics() for seed in range(6)]
    correlation = np.mean([one["corr_inventory_sales_gdp"] for one in by_seed])
    assert correlation == pytest.approx(-0.137, abs=0.008)
    assert "approximate" in solution.diagnostics.warnings[0]
