import pytest

from inventory_models.data.roles import guess_roles
from inventory_models.data.series import Dataset, Series


def guess(*names, description=""):
    series = (
        Series(name, description, "", "quarterly", 8000, (n,)) for n, name in enumerate(names)
    )
    return guess_roles(Dataset(tuple(series)))


@pytest.mark.parametrize(
    ("role", "best", "rivals"),
    [
        ("output", "GDPC1", ["GDP", "OUTNFB", "GDPDEF"]),
        ("output", "Real GDP", ["Nominal GDP", "GDP", "GDP growth"]),
        ("output", "ABMI", ["YBHA"]),
        ("sales", "final_sales", ["business_final_sales"]),
        ("consumption", "Personal consumption expenditures", ["Government consumption"]),
        ("investment", "Fixed investment", ["Gross private domestic investment"]),
        ("investment", "FPIx", ["GPDIC1"]),
        ("inventories", "INVCQRMTSPL", ["BUSINVx", "ISRATIOx"]),
        ("inventory_investment", "Change in private inventories", ["CBI"]),
        ("inventory_contribution", "A014RY2Q224SBEA", []),
    ],
)
def test_the_best_candidate_wins(role, best, rivals):
    assert guess(*rivals, best) == {role: best}


@pytest.mark.parametrize(
    "name", ["ISRATIO", "A014RE1Q156NBEA", "GDPC1_PCH", "Inventories/sales", "Inventory share"]
)
def test_ratios_and_growth_rates_play_no_role(name):
    assert guess(name) == {}


@pytest.mark.parametrize(
    "names",
    [
        ("GDPC1", "CBIC1", "GDP", "CBI"),
        ("A191RX1Q020SBEA", "A014RX1Q020SBEA", "A191RC1Q027SBEA", "A014RC1Q027SBEA"),
        ("ABMI", "CAFU", "YBHA", "CAEX"),
        ("gdp", "inventory_investment", "nominal_gdp", "nominal_inventory_investment"),
        ("rgdp", "cipi", "ngdp", "cipi_nom"),
        ("GDP", "Stockbuilding", "GDP, current prices", "Stockbuilding, current prices"),
        ("Real GDP", "Real change in inventories", "GDP", "Change in inventories"),
    ],
)
def test_current_prices_are_told_from_real_ones(names):
    roles = ("output", "inventory_investment", "nominal_gdp", "nominal_inventory_investment")
    assert guess(*names) == guess(*reversed(names)) == dict(zip(roles, names, strict=True))


def test_a_missing_series_is_not_replaced_by_one_in_other_prices():
    nominal = {"nominal_gdp": "GDP", "nominal_inventory_investment": "CBI"}
    assert guess("GDPC1", "GDP", "CBI") == {"output": "GDPC1", **nominal}
    assert "nominal_gdp" not in guess("GDPC1", "business_gdp", "CBIC1", "CBI")
    assert "nominal_inventory_investment" not in guess("GDPC1", "GDP", "CBIC1")


def test_a_table_of_growth_rates_plays_no_role():
    assert guess("Gross domestic product", description="Percent Change From Last Period") == {}


def test_a_description_speaks_for_a_code():
    assert guess("BE", description="Gross domestic product") == {"output": "BE"}
    assert guess("BE", "FR", description="Gross domestic product") == {}
