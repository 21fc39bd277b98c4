"""The monthly model against the paper, and against a separate implementation's values."""

import numpy as np
import pytest

import inventory_models as im
from inventory_models.core.claims import Run
from inventory_models.models.in_motion.published import PAPERS_METHOD, SLOWER_DEPRECIATION, UNKNOWN

MODEL = im.catalogue()["in-motion"]
SLOWER = {"labor_share": 0.68, "depreciation": 0.0065}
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


def row_for(replication, start):
    (row,) = (row for row in replication.rows if row.quantity.startswith(start))
    return row


def test_each_published_number_holds_or_says_why_not(replication):
    assert all(claim.tolerance is None for claim in MODEL.claims)
    assert len({(row.source, row.quantity) for row in replication.rows}) == len(MODEL.claims)
    for row in replication.rows:
        allowed = row.rounding + 2 * (row.sampling_error or 0)
        assert row.tolerance == pytest.approx(allowed)
        assert row.expected == (abs(row.computed - row.published) <= allowed), row.quantity


@pytest.mark.parametrize(
    ("start", "reason"),
    [
        ("Improved inventories: Inventories / sales (Means)", "fitted"),  # 0.95 for 0.9
        ("Improved and lucky: Inventories / sales (Means)", "fitted"),
        ("Improved inventories: Inventories / sales with GDP", "fitted"),  # -0.145 for -0.23
        ("Improved inventories: From inventory investment", "fitted"),
        ("Baseline: From investment", "fitted"),
        ("80% of steady-state capital", "fitted"),
        ("Steady-state hours", "fitted"),
        ("Baseline: Inventory investment / GDP", "true by construction"),
        ("No delay (RBC): From inventory investment", "true by construction"),
        ("Pipeline only: volatility of tfp", "true by construction"),
        ("Good luck: From investment", "a repeat"),
        ("Baseline: % of the variance of GDP growth from investment", "a repeat"),
    ],
)
def test_numbers_that_are_no_evidence_are_not_counted(replication, start, reason):
    row = row_for(replication, start)
    assert (row.status, row.reason) == ("uncounted", reason)


@pytest.mark.parametrize(
    ("start", "status"),
    [
        ("Baseline: Variance of GDP growth", "reproduced"),
        ("Improved inventories: From consumption", "reproduced-with-inference"),
        ("Baseline: Hours", "close"),
        ("Baseline: Sales (", "not-reproduced"),  # 3% smoother than GDP, against 6%
        ("Pipeline only: Variance of GDP growth", "not-reproduced"),
    ],
)
def test_statuses(replication, start, status):
    assert row_for(replication, start).status == status


def test_sampling_errors_match_a_separate_implementation(replication):
    """Its 200 runs give an s.d. to 5% and our 400 to 3.5%, so three standard errors are 18%."""
    for label, spread in {
        "Variance of GDP growth": 0.31,
        "From investment": 0.21,
        "From inventory investment": 0.09,
        "Inventories / sales with GDP": 0.027,
        "Inventory investment with GDP": 0.011,
    }.items():
        found = row_for(replication, f"Baseline: {label}").sampling_error
        assert found == pytest.approx(spread, rel=0.18)


@pytest.mark.parametrize(
    ("cause", "changes"), [(PAPERS_METHOD, {}), (SLOWER_DEPRECIATION, SLOWER), (UNKNOWN, SLOWER)]
)
def test_the_stated_causes_hold(replication, solved, cause, changes):
    def solve(case):
        return solved("in-motion", case.preset, method="pea", **case.changes)

    claims = [claim for claim in MODEL.claims if claim.failure == cause]
    assert claims
    for claim in claims:
        row = row_for(replication, claim.quantity)
        gap = abs(claim.measure(Run(claim.case.but(**changes), solve)) - row.published)
        if cause == UNKNOWN:
            assert gap > row.tolerance, claim.quantity
        else:
            assert gap < abs(row.computed - row.published), claim.quantity


def test_slower_depreciation_fits_the_tables_but_not_the_figures(solved):
    solution = solved("in-motion", method="pea", **SLOWER)
    found = solution.statistics()
    assert found["capital_gdp"] == pytest.approx(3.0, abs=0.05)
    assert found["relative_sd_investment"] == pytest.approx(3.74, abs=0.047)
    assert solution.steady_state["inventories"] == pytest.approx(1.351, abs=5e-4)


def test_the_pipeline_conjecture_is_a_study_and_not_the_model(solved):
    table = solved("in-motion").study("pipeline-conjecture").table.set_index("statistic")
    variance = table.iloc[0]
    assert variance["published"] == 1.36
    assert variance["conjecture"] == pytest.approx(1.27, abs=0.01)  # a separate implementation's
    assert variance["model"] == solved("in-motion", "pipeline").statistics()["var_gdp_growth"]
    assert table.loc["Hours", "conjecture"] > 1.5 * table.loc["Hours", "published"]


@pytest.mark.parametrize("changes", [{}, {"tfp_sd": 0.02, "delivery_cost": 0.03}])
def test_a_common_moments_name_has_its_value_or_is_labelled_the_papers(solved, changes):
    solution = solved("in-motion", **changes)
    ours, common = solution.statistics(), solution.moments()
    twins = {name: name for name in ours if name in common}
    twins["inventory_sales"] = "inventory_sales_mean"
    twins["inventory_investment_gdp"] = "inventory_investment_mean"
    for name, twin in twins.items():
        same = ours[name] == pytest.approx(common[twin], rel=1e-9)
        assert same != ("paper's" in MODEL.statistics[name].label), name


def test_the_two_correlations_of_inventories_over_sales(solved):
    solution, name = solved("in-motion"), "corr_inventory_sales_gdp"
    found = solution.statistics()[name], solution.moments()[name]
    assert found == pytest.approx((0.013, 0.119), abs=5e-4)


@pytest.mark.parametrize("model", ["in-motion", "in-motion-3"])
def test_the_headline_prints_its_key_figure_as_the_page_does(solved, model):
    solution = solved(model)
    name = {"in-motion": "inventory_variance_share", "in-motion-3": "early_share_1"}[model]
    assert solution.model.statistics[name].text(solution.statistics()[name]) in solution.headline()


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
