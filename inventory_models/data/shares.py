"""Inventory investment's share of output, by the best measure that the series allow."""

from collections.abc import Mapping
from typing import NamedTuple

import pandas as pd

from ..core.errors import InputError, Problem
from ..core.parameters import Choice
from .checks import check_level, check_no_gap, in_like_units
from .roles import NOMINAL
from .series import Series

SHARES = Choice(
    label="Inventory investment's share of output",
    choices={  # best first
        "nominal": "In current prices",
        "residual": "1 − sales / output",
        "chained": "The chained ratio, as in the papers",
    },
)
_NEEDS = {
    "nominal": "both output and inventory investment in current prices",
    "residual": "a series for each of output and sales",
    "chained": "inventory investment or the stock, in the units of output",
}
_HOW = {
    "nominal": "measured in current prices",
    "residual": "1 − sales / output. In chained dollars this follows the true share's swings, "
    "but not its mean",
    "chained": "the chained ratio, inventory investment / output, as in the papers. A ratio of "
    "chained dollars is not a true share: it drifts with the distance from the base year",
}


class Share(NamedTuple):
    """`measure` is one of SHARES, or None if none can be had."""

    measure: str | None
    warnings: list[str]


def share_remark(measure: str) -> str:
    return f"{SHARES.label}: {_HOW[measure]}."


def share_of_output(frame: pd.DataFrame, measure: str) -> pd.Series:
    if measure == "nominal":
        return frame["nominal_inventory_investment"] / frame["nominal_gdp"]
    if measure == "residual":
        return 1 - frame["sales"] / frame["output"]
    return frame["inventory_investment"] / frame["output"]


def choose_share(window: pd.DataFrame, given: Mapping[str, Series], asked: str | None) -> Share:
    """The measure that was asked for, or else the best, with why a better one was passed over."""
    at_hand = {
        "nominal": {*NOMINAL} <= {*given},
        # If either was computed from the other, this would be the chained ratio in disguise.
        "residual": {"output", "sales"} <= {*given},
        "chained": "inventory_investment" in window,
    }
    if asked is not None:
        measure = str(SHARES.check("share", asked))
        lack = f"It needs {_NEEDS[measure]}."
        if fault := _fault(window, given, measure) if at_hand[measure] else lack:
            raise InputError(Problem(f"{_cannot(measure)} {fault}", ("share",)))
        return Share(measure, [])
    warnings = []
    if len({*NOMINAL} & {*given}) == 1:
        warnings.append(f"{_cannot('nominal')} It needs {_NEEDS['nominal']}.")
    for measure in filter(at_hand.get, SHARES.choices):
        if not (fault := _fault(window, given, measure)):
            return Share(measure, warnings)
        if measure == "nominal":  # sales that do not fit output have their own warning
            warnings.append(f"{_cannot(measure)} {fault}")
    return Share(None, warnings)


def _cannot(measure: str) -> str:
    how = {"nominal": "in current prices", "residual": "as 1 − sales / output"}
    return f"{SHARES.label} cannot be measured {how.get(measure, 'as the chained ratio')}."


def _fault(window: pd.DataFrame, given: Mapping[str, Series], measure: str) -> str:
    if measure == "residual":
        return in_like_units(window, "sales", "output")
    if measure == "chained":
        return ""
    try:
        for role in NOMINAL:
            check_no_gap(window[role], role, given[role].name)
        check_level(window["nominal_gdp"], "nominal_gdp", given["nominal_gdp"])
    except InputError as error:
        return str(error)
    return in_like_units(window, "nominal_inventory_investment", "nominal_gdp")
