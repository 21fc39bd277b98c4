"""Real downloads, which are kept outside the repository."""

import pytest

from inventory_models.data.reading import read_data
from inventory_models.data.roles import ROLES, guess_roles
from inventory_models.data.series import parse_quarter, quarter_label
from tests.support.tools import shared_data


@pytest.mark.parametrize(
    ("file", "count", "name", "span", "in_2008q4"),
    [
        ("fred_single_old.csv", 1, "GDPC1", ("1947Q1", "2023Q4", 308), 16485.35),
        ("fred_single_new_monthly.csv", 1, "ISRATIO", ("1992Q1", "2025Q4", 136), 1.4233),
        ("fred_multi_gaps.csv", 2, "CPIAUCSL", ("1947Q1", "2016Q1", 277), 213.8487),
        ("fred_multi_gaps.csv", 2, "UNRATE", ("1948Q1", "2016Q1", 273), 6.8667),
        ("fred_title_block.xls", 1, "GDPC1", ("1947Q1", "2024Q3", 311), 16485.35),
        ("fred_two_sheets.xlsx", 1, "PCECC96", ("1980Q1", "2025Q2", 182), 11158.801),
        ("fred_qd_cut.csv", 19, "GDPC1", ("1959Q1", "2025Q2", 266), 16485.35),
        ("fred_qd_cut.csv", 19, "A014RE1Q156NBEA", ("1959Q1", "2025Q2", 266), -0.4),
        ("bea_table.csv", 49, "National income", ("1990Q1", "2022Q2", 130), 12108.2),
        ("ons_series.csv", 1, "IHYQ", ("1955Q2", "2026Q1", 284), -2.1),
        ("eurostat_long.csv", 30, "Belgium", ("2005Q1", "2016Q4", 48), 89319.1),
    ],
)
def test_each_sample_gives_its_stated_reading(file, count, name, span, in_2008q4):
    dataset = read_data(shared_data(f"samples/{file}"))
    series = dataset[name].quarterly()
    assert len(dataset.series) == count
    assert (quarter_label(series.index[0]), quarter_label(series.index[-1]), series.count()) == span
    assert series[parse_quarter("2008Q4")] == pytest.approx(in_2008q4, abs=5e-5)  # as rounded


def test_roles_in_the_us_file():
    names = "gdp final_sales consumption fixed_investment inventories inventory_investment hours"
    names += " inventory_contribution nominal_gdp nominal_inventory_investment"
    expected = dict(zip(ROLES, names.split(), strict=True))
    assert guess_roles(read_data(shared_data("us_quarterly.csv"))) == expected
