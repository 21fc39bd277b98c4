"""The share of inventory investment and its contribution to growth, where levels do not add up."""

import numpy as np
import pytest
from click.testing import CliRunner
from statsmodels.tsa.filters.hp_filter import hpfilter

import inventory_models as im
from callbacks.cli import main
from tests.support.economy import chained_table, dataset

NOMINAL = {name: name for name in ("nominal_gdp", "nominal_inventory_investment")}
TABLE = chained_table()
SHARES = {
    "nominal": TABLE["nominal_inventory_investment"] / TABLE["nominal_gdp"],
    "residual": 1 - TABLE["final_sales"] / TABLE["gdp"],
    "chained": TABLE["inventory_investment"] / TABLE["gdp"],
}
WORDS = {"nominal": "in current prices", "residual": "1 − sales", "chained": "not a true share"}


def assert_measured(found, measure):
    share = SHARES[measure]
    assert found.sample.share == measure
    assert WORDS[measure] in found.sample.remarks[0]
    assert found.moments["inventory_investment_mean"] == pytest.approx(share.mean())
    expected = 100 * hpfilter(share, 1600)[0].std()
    assert found.moments["sd_inventory_investment"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("absent", "measure"),
    [
        ([], "nominal"),
        (["final_sales", "inventories", "inventory_investment"], "nominal"),
        (["nominal_gdp"], "residual"),
        ([*NOMINAL, "inventories", "inventory_investment"], "residual"),
        ([*NOMINAL, "final_sales"], "chained"),
    ],
)
def test_the_default_is_the_best_measure_at_hand(absent, measure):
    assert_measured(im.facts(dataset(TABLE.drop(columns=absent))), measure)


@pytest.mark.parametrize("measure", SHARES)
def test_any_measure_can_be_chosen(measure):
    found = im.facts(dataset(TABLE), share=measure, split="1975Q1")
    assert_measured(found, measure)
    assert found.sample.warnings == ()
    later = found.parts[1].moments["inventory_investment_mean"]
    assert later == pytest.approx(SHARES[measure][60:].mean())


@pytest.mark.parametrize(
    ("roles", "share", "message"),
    [
        ({"nominal_gdp": None}, "nominal", "needs both output and inventory investment in current"),
        ({"sales": None}, "residual", "needs a series for each of output and sales"),
        ({}, "real", "nominal, residual, chained"),
    ],
)
def test_a_measure_that_cannot_be_had_is_refused(roles, share, message):
    with pytest.raises(im.InputError, match=message):
        im.facts(dataset(TABLE), roles, share=share)


@pytest.mark.parametrize(
    ("nominal_gdp", "fault"),
    [
        (TABLE["nominal_gdp"].mask(TABLE.index < 8), "nominal_gdp has no value in 1960Q1"),
        (TABLE["nominal_gdp"] * 1000, "units or coverage differ"),
        (-TABLE["nominal_gdp"], "must be a positive level"),
    ],
)
def test_faulty_current_prices_give_way_with_a_warning(nominal_gdp, fault):
    data = dataset(TABLE.assign(nominal_gdp=nominal_gdp))
    found = im.facts(data)
    assert_measured(found, "residual")
    assert fault in str(found.sample.warnings)
    with pytest.raises(im.InputError, match=fault):
        im.facts(data, share="nominal")


@pytest.mark.parametrize("name", ["other", None])
@pytest.mark.parametrize(
    ("role", "guess"),
    [("output", "gdp"), ("sales", "final_sales"), ("inventory_investment",) * 2],
)
def test_another_sector_drops_current_prices_unless_they_were_chosen(role, guess, name):
    table = TABLE.assign(other=1.001 * TABLE[guess])
    data, found = dataset(table), im.facts(dataset(table), {role: name})
    assert found.moments == im.facts(dataset(table.drop(columns=[*NOMINAL])), {role: name}).moments
    assert "not to mix sectors: nominal_gdp, nominal_inventory" in str(found.sample.remarks)
    assert im.facts(data, {role: name, **NOMINAL}).sample.share == "nominal"
    assert_measured(im.facts(data, {role: guess, "hours": None}), "nominal")


def test_half_of_the_pair_brings_a_warning():
    found = im.facts(dataset(TABLE), {"sales": None, "nominal_gdp": "nominal_gdp"})
    assert_measured(found, "chained")
    assert "cannot be measured in current prices" in str(found.sample.warnings)


def test_the_contribution_is_output_growth_less_sales_growth():
    levels = TABLE[["gdp", "final_sales"]].to_numpy()
    output, sales = 100 * ((levels[1:] / levels[:-1]) ** 4 - 1).T
    for absent in ([], ["inventories", "inventory_investment"]):
        found = im.facts(dataset(TABLE.drop(columns=absent)))
        assert found.growth_rates()["inventory_part"].to_numpy() == pytest.approx(output - sales)
        assert found.growth["var_sales_part"] == pytest.approx(np.var(sales, ddof=1))


def test_the_official_contribution_goes_with_its_output():
    official = 400 * SHARES["nominal"].diff().fillna(0)
    data = dataset(TABLE.assign(inventory_contribution=official))
    kept = im.facts(data, {"sales": None}).growth["var_inventory_part"]
    assert kept == pytest.approx(official[1:].var())
    assert (
        im.facts(data, {"output": None}).growth == im.facts(dataset(TABLE), {"output": None}).growth
    )


def test_the_commands_say_which_measure_they_used(tmp_path):
    TABLE.to_csv(file := tmp_path / "accounts.csv", index=False)
    run = CliRunner().invoke
    for options, measure in (
        ([], "nominal"),
        (["--role=inventory_investment="], "residual"),
        (["--share=chained"], "chained"),
    ):
        printed = run(main, ["facts", str(file), *options]).stdout
        assert f"{SHARES[measure].mean():.2%}" in printed
        compared = run(main, ["compare", "fixed-cost", "--file", str(file), *options])
        assert f"{SHARES[measure].mean():.2%}" in compared.stdout
        assert WORDS[measure] in compared.stderr
        assert compared.stderr.splitlines()[-1] in printed
