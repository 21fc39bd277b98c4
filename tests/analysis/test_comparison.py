import io
import re

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from statsmodels.tsa.filters.hp_filter import hpfilter

import inventory_models as im
from callbacks.cli import main
from inventory_models.analysis.comparison import read_comparison_link
from inventory_models.analysis.comparison_plots import comparison_plots
from inventory_models.analysis.formats import to_csv


@pytest.fixture(scope="module")
def motives():
    return im.compare()


def test_it_opens_on_the_four_motives_and_judges_each_fact(motives):
    ids = [column.scenario.model.id for column in motives.columns]
    assert ids == ["speculation", "fixed-cost", "fixed-cost-dsge", "in-motion"]
    holds = {verdict.fact.moment: verdict.holds for verdict in motives.verdicts()}
    assert holds["inventory_sales_mean"][:3] == (False, True, True)
    assert holds["relative_sd_sales"][:3] == (False, True, True)
    amplification = [column.values["amplification"] for column in motives.columns]
    assert amplification[1:3] == pytest.approx([1.886 / 1.858, 1.92 / 1.62], abs=0.01)


@pytest.mark.parametrize(
    ("ratio", "holds"), [(0.76, True), (0.74, False), (1.24, True), (1.26, False)]
)
def test_a_level_holds_within_a_quarter(solved, ratio, holds):
    level = solved("fixed-cost").moments()["inventory_sales_mean"]
    data = im.Targets("Mine", {"inventory_sales_mean": level / ratio})
    verdicts = [verdict.holds for verdict in im.compare("fixed-cost", data=data).verdicts()]
    assert verdicts == [(None,)] * 5 + [(holds,)]


def test_moments_match_statsmodels_on_a_simulation(solved):
    solution = solved("speculation")
    path = solution.simulate(40_000)
    gdp = hpfilter(100 * (np.log(path["output"]) + path["log_trend"]))[0]
    stocking = hpfilter(100 * path["inventory_investment"] / path["output"])[0]
    moments = solution.moments()
    assert moments["sd_gdp"] == pytest.approx(gdp.std())
    assert moments["corr_inventory_investment_gdp"] == pytest.approx(gdp.corr(stocking))
    assert moments["sd_log_inventory_sales"] is None


def test_the_shock_raises_measured_productivity_by_one_percent(solved):
    # Inputs are fixed on impact in one; in the other, GDP less labour's share of hours remains.
    assert solved("speculation").productivity_response()["gdp"][0] == pytest.approx(1, abs=1e-6)
    control = solved("fixed-cost", "control")
    steady, first = control.steady_state, control.productivity_response().iloc[0]
    share = steady["wage"] * steady["hours"] / steady["sales"]
    assert first["gdp"] - share * first["hours"] == pytest.approx(1, abs=1e-6)


def test_a_cell_with_no_meaning_says_why_and_a_failure_spares_the_others():
    unsolvable = im.scenario("speculation", discount_factor=0.9999, growth_mean=-0.01)
    result = im.compare(
        "taxed-growth", "in-motion-3", unsolvable, im.scenario("in-motion", variant="rbc")
    )
    annual, abstract, failed, rbc = (column.values for column in result.columns)
    assert "no quarterly moments" in annual.reasons["sd_gdp"] == annual.reasons["amplification"]
    assert abstract["sd_gdp"] is None
    assert "No stationary equilibrium" in failed.reasons["sd_gdp"]
    assert "Nobody holds" in rbc.reasons["corr_inventory_sales_gdp"]
    assert rbc["amplification"] == 1
    rates = comparison_plots(result)["rates"][1].panels[0].series
    assert [series.name[0] for series in rates] == ["A", "D"]
    assert [series.y.sum() for series in rates] == pytest.approx([100, 100])


def test_the_link_holds_everything_and_damage_is_noticed():
    data = im.Targets("a & b = c", {"sd_gdp": 1.5})
    chosen = [im.scenario("fixed-cost", max_order_cost=0.3, seed=2), im.scenario("taxed-growth")]
    link = im.compare(*chosen, data=data).to_query()
    assert read_comparison_link(link) == (chosen, data)
    for cut in range(len("format=1"), len(link), 7):
        with pytest.raises(im.InputError):
            read_comparison_link(link[:cut])


def test_a_title_stays_text_in_exports():
    result = im.compare("fixed-cost", data=im.Targets(r"=cmd() \input{x} 5%", {"sd_gdp": 1}))
    assert pd.read_csv(io.StringIO(to_csv(result.table())))["data_source"][0].startswith("'=cmd")
    latex = result.to_latex()
    assert r"\textbackslash{}input\{x\} 5\%" in latex
    assert {len(re.findall(r"(?<!\\)&", line)) for line in latex.splitlines()} == {0, 2}


def test_the_command():
    def run(*arguments):
        return CliRunner().invoke(main, ["compare", *arguments])

    table = pd.read_csv(io.StringIO(run("fixed-cost:control", "--csv", "-").stdout))
    assert table.set_index("moment")["value"]["sd_gdp"] == pytest.approx(1.858, abs=0.03)
    assert "(yes)" in run("fixed-cost").stdout
    too_many = run(*["fixed-cost"] * 5)
    assert (too_many.exit_code, "At most 4" in too_many.stderr) == (2, True)
