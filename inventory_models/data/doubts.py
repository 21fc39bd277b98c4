"""Warnings about series that can be measured, but may not be what the user meant."""

import re
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from .checks import LEVELS, in_like_units, largest_jump, unlike_coverage
from .meanings import prices_of
from .roles import NOMINAL
from .series import Series

_SEASONAL_SHARE = 0.5
_CALMEST_GROWTH = 0.002  # a quarter's s.d.; US output has 0.009, and the log of it 0.001
_LARGEST_DRIFT = 5  # US real series since 1948 have less than 2
_PER_HEAD = re.compile(r"per[ _](?:capita|head|person)", re.IGNORECASE)
_WITH_STOCKS = re.compile(
    r"gpdi|a006r|gross[ _](?:private[ _]domestic[ _]investment|capital[ _]formation)", re.IGNORECASE
)


def doubts(window: pd.DataFrame, given: Mapping[str, Series]) -> Iterator[str]:
    """`window` holds the completed series by role, and `given` those that the user supplied."""
    for role in (role for role in LEVELS if role in given):
        yield from _of_a_level(window[role], given[role].name)
    apart = ("hours", "inventory_contribution", *NOMINAL)
    goods = [series for role, series in given.items() if role not in apart]
    prices = {prices_of(one.name, one.description): one.name for one in goods}
    if "current" in prices:
        others = f", and {prices['constant']} in constant ones" if "constant" in prices else ""
        yield f"{prices['current']} seems to be in current prices{others}. The models are real."
    elif "inventory_investment" in window and (drift := _drift(window)) > _LARGEST_DRIFT:
        yield (
            f"Inventory investment over output differs {drift:.0f}-fold in size between the "
            "window's ends. Is one in current prices, and the other in constant ones?"
        )
    per_head = {bool(_PER_HEAD.search(f"{one.name} {one.description}")): one.name for one in goods}
    if len(per_head) > 1:
        yield f"{per_head[True]} is per head and {per_head[False]} is not, so their ratio misleads."
    if (one := given.get("investment")) and _WITH_STOCKS.search(f"{one.name} {one.description}"):
        yield f"{one.name} includes inventory investment. The role is meant for fixed investment."
    for one in (given[role] for role in NOMINAL if role in given):
        if prices_of(one.name, one.description) == "constant":
            yield f"{one.name} seems to be in constant prices, but its role is for current ones."
    both = {"output", "sales"} <= {*given} and not in_like_units(window, "sales", "output")
    if both and (gap := unlike_coverage(window)):
        yield gap
    yield from _of_the_contribution(window, given, from_growth_rates=both)


def _drift(window: pd.DataFrame) -> float:
    sizes = (window["inventory_investment"] / window["output"]).abs().to_numpy()
    ends = sizes[: len(sizes) // 4].mean(), sizes[-(len(sizes) // 4) :].mean()
    return float(max(ends) / min(ends)) if min(ends) else 0.0


def _of_a_level(values: pd.Series, name: str) -> Iterator[str]:
    growth = values.map(np.log).diff().dropna()
    seasonal = growth.groupby(growth.index.to_numpy() % 4).transform("mean")
    if growth.std() < _CALMEST_GROWTH:
        yield f"{name} hardly moves. If it is in logs already, give the level: it is logged here."
    elif seasonal.var() > _SEASONAL_SHARE * growth.var():
        yield f"{name} seems not to be seasonally adjusted. The filter counts seasons as cycle."
    if jump := largest_jump(values):
        yield f"{name} {jump}. Is that a slip?"


def _of_the_contribution(
    window: pd.DataFrame, given: Mapping[str, Series], from_growth_rates: bool
) -> Iterator[str]:
    if "inventory_contribution" not in window:
        return
    if "inventory_contribution" not in given:
        if not from_growth_rates:
            yield (
                "Inventories' contribution to growth rests on adding or subtracting levels. For US "
                "GDP in chained dollars that understates its variance by about 40%. If you can, "
                "give both output and sales for one sector, or the official contribution."
            )
        return
    name, size = given["inventory_contribution"].name, window["inventory_contribution"].std()
    if "output" not in given:
        yield f"{name} is a contribution to the growth of GDP, but output here is computed."
    if "inventory_investment" in window:
        implied = (400 * window["inventory_investment"].diff() / window["output"].shift()).std()
        fits = 0.5 * implied <= size <= 2.5 * implied
    else:
        fits = size <= 2 * 400 * window["output"].map(np.log).diff().std()
    if not fits:
        yield f"{name} is not of the size of a contribution in percentage points at an annual rate."
