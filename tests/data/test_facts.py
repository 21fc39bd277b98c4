import io

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from statsmodels.tsa.filters.hp_filter import hpfilter

import inventory_models as im
from callbacks.cli import main
from inventory_models.analysis.estimation.samples import mean_in_samples
from tests.support.economy import dataset, economy_csv, economy_table
from tests.support.tools import shared_data

BUSINESS = {
    "output": None,
    "sales": "business_final_sales",
    "inventories": "nonfarm_inventories",
    "inventory_investment": None,
}
PRIVATE = {"output": None, "sales": None}


@pytest.fixture(scope="module")
def us():
    return im.read_data(shared_data("us_quarterly.csv"))


@pytest.mark.parametrize(
    ("roles", "known"),
    [
        (BUSINESS, [2.218, 0.831, 0.298, 0.667, -0.524, 0.963, 0.442, 0.836]),
        ({}, [1.602, 0.823, 0.250, 0.638, -0.440, 0.952, 0.374, 0.650]),
    ],
)
def test_khan_and_thomas_s_window(us, roles, known):
    found = im.facts(us, roles, first="1954Q1", last="2002Q1", share="chained").moments
    names = (
        "sd_gdp relative_sd_sales relative_sd_inventory_investment corr_inventory_investment_gdp "
        "corr_log_inventory_sales_gdp corr_sales_gdp corr_sales_inventory_investment "
        "inventory_sales_mean"
    )
    assert [round(found[name], 3) for name in names.split()] == known


@pytest.mark.parametrize(
    ("roles", "known"),
    [
        (PRIVATE, [1.99, 1.72, 1.24, 4.53, 1.71, 1.67, 0.52]),
        ({}, [1.53, 1.29, 1.24, 4.53, 1.71, 1.24, 0.40]),
    ],
)
def test_wang_wen_and_xu_s_window(us, roles, known):
    found = im.facts(us, roles, first="1958Q1", last="2004Q4", share="chained").moments
    names = "gdp sales consumption investment hours log_inventory_sales inventory_investment"
    assert [round(found[f"sd_{name}"], 2) for name in names.split()] == known


def test_mcmahon_s_decomposition(us):
    assert im.facts(us).sample.warnings == ()
    found = im.facts(us, first="1960Q1", last="2007Q4", split="1984Q1")
    assert [[round(v, 3) for v in one.growth.values()] for one in (found, *found.parts)] == [
        [11.906, 7.609, 4.927, -0.629, 0.414],
        [19.528, 11.262, 7.422, 0.844, 0.380],
        [4.346, 3.988, 2.483, -2.125, 0.571],
    ]


@pytest.mark.parametrize(
    ("roles", "share", "known"),
    [
        ({}, None, [0.339, 0.593]),
        ({"nominal_gdp": None}, None, [0.337, 0.600]),
        ({}, "chained", [0.261, 0.581]),
        ({"sales": None}, None, [0.261, 0.581]),
    ],
)
def test_the_us_share_of_inventory_investment(us, roles, share, known):
    found = im.facts(us, roles, first="1960Q1", last="2007Q4", share=share).moments
    names = ("relative_sd_inventory_investment", "corr_inventory_investment_gdp")
    assert [round(found[name], 3) for name in names] == known


def test_the_us_contribution_without_the_official_series(us):
    found = im.facts(us, {"inventory_contribution": None}, first="1960Q1", last="2007Q4")
    assert (round(found.growth["inventory_share"], 3), found.sample.warnings) == (0.428, ())


def test_the_filter_is_statsmodels_and_a_rolling_window_is_a_window():
    table = economy_table()
    found = im.facts(dataset(table))
    expected = 100 * hpfilter(np.log(table["gdp"]), 1600)[0]
    assert found.cycles()["gdp"].to_numpy() == pytest.approx(expected.to_numpy(), abs=1e-7)
    decade = im.facts(dataset(table), first="1970Q1", last="1979Q4").growth
    rolling = found.rolling_variance().loc[1979.75].to_dict()
    assert rolling == pytest.approx({name: decade[name] for name in rolling})
    assert len(rolling) == 4


def test_a_long_simulation_measured_as_data_gives_the_model_s_moments(solved):
    solution = solved("fixed-cost")
    path = solution.simulate(4000, seed=1)
    levels = np.exp(path[["gdp", "sales", "consumption", "hours"]] / 100)
    levels["inventories"] = path["inventory_sales"] * levels["sales"]
    levels["inventory_investment"] = path["inventory_investment"] / 100 * levels["gdp"]
    found = im.facts(dataset(levels.assign(quarter="")), flows="quarter").moments
    for name in ("sd_gdp", "sd_inventory_sales", "corr_inventory_investment_gdp", "autocorr_hours"):
        assert found[name] == pytest.approx(solution.moments()[name], rel=0.05)  # 3 s.e.


@pytest.mark.slow
def test_bootstrap_errors_match_the_spread_across_samples():
    names = ["sd_gdp", "autocorr_gdp", "corr_inventory_investment_gdp"]
    samples = [im.facts(dataset(economy_table(200, seed))) for seed in range(120)]
    spread = np.std([[one.moments[name] for name in names] for one in samples], axis=0)
    errors = [np.diag(one.targets().covariance_of(names)) ** 0.5 for one in samples[:8]]
    assert np.mean(errors, axis=0) == pytest.approx(spread, rel=0.3)  # blocks lose a little


@pytest.mark.parametrize(("divisor", "flows"), [(1, "year"), (4, "quarter"), (12, "month")])
def test_the_period_of_flows_is_found_from_the_stock(divisor, flows):
    table = economy_table()
    expected = im.facts(dataset(table)).moments
    table[table.columns.difference(["quarter", "inventories", "hours"])] /= divisor
    found = im.facts(dataset(table))
    assert (found.sample.flows, found.moments) == (flows, pytest.approx(expected))


def test_unlike_units_are_left_out_until_scaled():
    table = economy_table().drop(columns=["inventory_investment", "final_sales"])
    expected = im.facts(dataset(table)).moments
    table["inventories"] *= 1000
    found = im.facts(dataset(table))
    assert found.moments["inventory_sales_mean"] is found.moments["sd_inventory_investment"] is None
    assert "units or coverage differ" in str(found.sample.warnings)
    scaled = im.facts(dataset(table), scales={"inventories": 0.001})
    assert scaled.moments == pytest.approx(expected)


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        (
            lambda t: t.assign(hours=t["hours"] * np.resize([1, 1.05, 0.97, 1], len(t))),
            "seasonally",
        ),
        (lambda t: t.assign(consumption=np.log(t["consumption"])), "consumption hardly moves"),
        (lambda t: t.rename(columns={"inventory_investment": "CBI"}), "CBI seems to be in current"),
        (lambda t: t.rename(columns={"gdp": "gdp per capita"}), "is per head"),
        (lambda t: t.rename(columns={"fixed_investment": "GPDIC1"}), "includes inventory invest"),
        (lambda t: t.assign(inventory_contribution=t["gdp"].diff() / 99), "not of the size"),
        (lambda t: t.assign(final_sales=t["final_sales"] / 12), "units or coverage differ"),
        (lambda t: t.assign(final_sales=t["final_sales"] * 0.8), "cover the same sector"),
        (lambda t: t.drop(columns="final_sales"), "understates its variance"),
    ],
)
def test_doubtful_series_bring_a_warning(change, warning):
    table = economy_table()
    assert warning not in str(im.facts(dataset(table)).sample.warnings)
    assert warning in str(im.facts(dataset(change(table))).sample.warnings)


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        (lambda t: t["gdp"].pct_change() * 100, {}, "gdp looks like a growth rate.* in 196"),
        (lambda t: 4 + t["gdp"].pct_change() * 100, {}, "gdp looks like a growth rate"),
        (lambda t: t["gdp"].mask(t.index == 41), {}, "gdp has no value in 1970Q2"),
        (lambda t: t["gdp"].mask(t.index > 11), {}, "12 quarters; 20 are needed.*gdp until 1962Q4"),
        (lambda t: t["gdp"], {"first": "1950Q1"}, "runs past the data"),
        (lambda t: t["gdp"], {"last": "soon"}, "'soon' is not a quarter"),
        (lambda t: t["gdp"], {"split": "1961Q1"}, "20 quarters on each side"),
        (lambda t: t["gdp"], {"roles": {"gdp": "gdp"}}, "Unknown role"),
        (lambda t: t["gdp"].mask(t.index == 41, 99999), {}, "jumps from .* in 1970Q"),
        (lambda t: t["gdp"] * 0 + 5, {}, "gdp never changes"),
    ],
)
def test_unusable_series_are_named_with_the_place(change, options, message):
    table = economy_table()
    with pytest.raises(im.InputError, match=message):
        im.facts(dataset(table.assign(gdp=change(table))), **options)


def test_a_gap_outside_the_window_is_harmless():
    table = economy_table()
    expected = im.facts(dataset(table), first="1971Q1").moments
    table.loc[3, "gdp"] = np.nan
    assert im.facts(dataset(table), first="1971Q1").moments == expected


def test_names_stay_text_in_exports():
    table = economy_table().rename(columns={"gdp": "=\\input{x} & 5%"})
    found = im.facts(dataset(table), {"output": "=\\input{x} & 5%"})
    assert r"=\textbackslash{}input\{x\} \& 5\%" in found.to_latex()


def test_the_commands(tmp_path):
    (file := tmp_path / "economy.csv").write_bytes(economy_csv())
    run = CliRunner().invoke
    measured = run(main, ["facts", str(file), "--from=1962Q1", "--role=hours=", "--csv=-"])
    found = pd.read_csv(io.StringIO(measured.stdout), index_col="moment")["1962Q1 to 1989Q4"]
    expected = im.facts(im.read_data(file), first="1962Q1")
    assert (found["sd_gdp"], "sd_hours" in found) == (
        pytest.approx(expected.moments["sd_gdp"]),
        False,
    )

    options = ["--free=tfp_sd", "--fit=sd_gdp", "--starts=1", "--csv=-", "--from=1962Q1"]
    estimated = run(main, ["estimate", "fixed-cost", "--file", str(file), *options])
    row = pd.read_csv(io.StringIO(estimated.stdout)).iloc[0]
    solution = im.solve("fixed-cost", tfp_sd=row["estimate"])
    assert mean_in_samples(solution, 112)["sd_gdp"] == pytest.approx(found["sd_gdp"], rel=1e-3)
    assert 0 < row["standard_error"] < row["estimate"]

    compared = run(main, ["compare", "fixed-cost", "--file", str(file)])
    assert "Uploaded data, 1960Q1 to 1989Q4" in compared.stdout
    assert run(main, ["facts"]).exit_code == run(main, ["compare", "--split=1"]).exit_code == 2
