"""Charts of the facts. They name roles, never series: a chart's labels can carry markup."""

from collections.abc import Mapping

import pandas as pd

from ..core.plot import Mark, Panel, Plot, Series
from .facts import Facts
from .growth import GROWTH


def fact_plots(facts: Facts) -> dict[str, tuple[str, Plot]]:
    cycles, rolling = facts.cycles(), facts.rolling_variance()
    split = () if facts.split is None else (Mark("x", facts.split / 4, "split"),)

    def over_time(frame: pd.DataFrame, names: Mapping[str, str], unit: str, reading: str) -> Plot:
        series = tuple(
            Series(title, frame.index.to_numpy(), frame[name].to_numpy(), color=color)
            for color, (name, title) in enumerate(names.items())
            if name in frame
        )
        return Plot((Panel("Year", unit, series, (Mark("y", 0), *split)),), reading)

    plots = {
        "cycle": (
            "Output and sales over the cycle",
            over_time(
                cycles,
                {"gdp": "Output", "sales": "Sales"},
                "% from trend",
                "If inventories smoothed production, output would swing less than sales.",
            ),
        )
    }
    stocks = {
        "inventory_investment": "Inventory investment / output",
        "log_inventory_sales": "Inventories / sales",
    }
    if stocks.keys() & set(cycles):
        reading = "See which of them rises with output, and which falls."
        plot = over_time(cycles, {"gdp": "Output", **stocks}, "% from trend", reading)
        plots["stocks"] = "Inventories over the cycle", plot
    parts = {"growth": "Output growth", "inventory_part": "Contribution of inventories"}
    reading = "Unfiltered quarterly growth, and the part of it due to inventory investment."
    plots["growth"] = "Growth", over_time(facts.growth_rates(), parts, "% a year", reading)
    if len(rolling) > 1:
        names = {name: quantity.label for name, quantity in GROWTH.items()}
        reading = "Each point covers the ten years up to it, as in McMahon's Figure 10."
        plot = over_time(rolling, names, "Variance of growth", reading)
        plots["rolling"] = "The rolling variance of growth", plot
    return plots
