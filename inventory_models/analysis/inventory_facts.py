"""The facts about inventories that a model should match, each with the rule that judges it."""

from collections.abc import Callable
from typing import NamedTuple

MARGIN = 0.25


class Rule(NamedTuple):
    words: str
    holds: Callable[[float, float], bool]  # of the model's value and the data's


_SIGN = Rule("the sign matches", lambda model, data: model * data > 0)
_NEAR = Rule(
    f"within {MARGIN:.0%} of the data", lambda model, data: abs(model - data) <= MARGIN * abs(data)
)
_SMALL = Rule(
    f"at most {MARGIN:.0%} larger than in the data",
    lambda model, data: abs(model) <= (1 + MARGIN) * abs(data),
)
_SIDE = Rule("on the same side of 1", lambda model, data: (model - 1) * (data - 1) > 0)


class Fact(NamedTuple):
    title: str
    moment: str
    rule: Rule


FACTS = (
    Fact("Inventory investment is small", "inventory_investment_mean", _SMALL),
    Fact("It is volatile", "relative_sd_inventory_investment", _NEAR),
    Fact("It is procyclical", "corr_inventory_investment_gdp", _SIGN),
    Fact("Production is more volatile than sales", "relative_sd_sales", _SIDE),
    Fact("Inventories / sales is countercyclical", "corr_inventory_sales_gdp", _SIGN),
    Fact("It is near its observed level", "inventory_sales_mean", _NEAR),
)
