"""Whether a series can play the role that it was given. Series are indexed by quarter."""

import re

import numpy as np
import pandas as pd

from ..core.errors import InputError, Problem
from .roles import ROLES
from .series import Series, quarter_label

LEVELS = ("output", "sales", "consumption", "investment", "inventories", "hours")

_RATE_WORDS = re.compile(r"growth|(per ?cent(age)?|%) change|\b[qy]-?o-?[qy]\b", re.IGNORECASE)
_LARGEST_USUAL_CHANGE = 0.25  # of the log; unadjusted investment stays below it

# Wide enough for any economy, and narrow enough to catch millions beside billions.
_SMALL_SHARE = (1e-4, 0.06)
_PLAUSIBLE = {
    "inventories": (0.05, 3),
    "investment": (0.05, 2),
    "sales": (0.5, 1.5),
    "inventory_investment": _SMALL_SHARE,
    "nominal_inventory_investment": _SMALL_SHARE,
}


def check_no_gap(values: pd.Series, role: str, name: str) -> None:
    if len(gaps := values.index[values.isna()]):
        more = f" and {len(gaps) - 1} more quarters" if len(gaps) > 1 else ""
        message = (
            f"{name} has no value in {quarter_label(int(gaps[0]))}{more}, inside the window. "
            "The filter needs every quarter: move the window, or fill the gap."
        )
        raise InputError(Problem(message, (role,)))


def check_level(values: pd.Series, role: str, series: Series) -> None:
    """A growth rate in place of a level would give moments that look fine and mean nothing."""
    title = f"{series.name} {series.description}"
    if values.min() == values.max():
        raise InputError(Problem(f"{series.name} never changes in the window.", (role,)))
    if values.min() <= 0:
        at = int(values.index[values <= 0][0])
        why = f"it is {values[at]:g} in {quarter_label(at)}"
    elif (usual := values.map(np.log).diff().abs().median()) > _LARGEST_USUAL_CHANGE:
        why = f"it changes by about {usual:.0%} in a typical quarter"
    elif (words := _RATE_WORDS.search(title)) and values.max() <= 100:  # no rate is larger
        why = f"its title says {words[0]!r}"
    elif role != "investment" and (jump := largest_jump(values)):
        message = f"{series.name} {jump}. Mend the value or its units, or move the window."
        raise InputError(Problem(message, (role,)))
    else:
        return
    message = (
        f"{series.name} looks like a growth rate or a change, since {why}. "
        f"{ROLES[role].title} must be a positive level."
    )
    raise InputError(Problem(message, (role,)))


def largest_jump(values: pd.Series) -> str:
    """In words, if a level more than doubles or halves in some quarter."""
    changes = values.map(np.log).diff().abs()
    if changes.max() < np.log(2):
        return ""
    at = int(values.index[int(changes.argmax())])
    return f"jumps from {values[at - 1]:g} to {values[at]:g} in {quarter_label(at)}"


def multiple_of_change(stock: pd.Series, investment: pd.Series) -> float:
    """Inventory investment as a multiple of the quarter's change in the stock."""
    change = stock.diff().abs().sum()
    return float(investment.iloc[1:].abs().sum() / change) if change else 0.0


def unlike_coverage(window: pd.DataFrame) -> str:
    """Why output less sales cannot be inventory investment, or nothing."""
    size = float((1 - window["sales"] / window["output"]).abs().mean())
    if _SMALL_SHARE[0] <= size <= _SMALL_SHARE[1]:
        return ""
    return (
        f"Sales differ from output by {size:.1%} of it on average, which inventory investment "
        "cannot explain. Check that they cover the same sector, in the same units."
    )


def in_like_units(window: pd.DataFrame, top: str, bottom: str) -> str:
    """What is wrong with the ratio of two roles' series, or nothing."""
    size = float((window[top].abs() / window[bottom]).mean())
    if _PLAUSIBLE[top][0] <= size <= _PLAUSIBLE[top][1]:
        return ""
    return (
        f"{ROLES[top].title} over a quarter's {ROLES[bottom].title.lower()} is about {size:.3g}, "
        "so their units or coverage differ. Give a scale, or say what period flows are for."
    )
