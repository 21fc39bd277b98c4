"""The charts of a comparison. Each scenario keeps one colour throughout."""

import numpy as np
import pandas as pd

from ..core.moments import MOMENTS
from ..core.plot import Mark, Panel, Plot, Series
from ..core.quantities import Undefined
from ..numerics.compile import Floats
from ..numerics.histograms import round_edges, spread_over_bins, weighted_quantiles
from .comparison import Column, Comparison

_RESPONSES = {
    "gdp": "GDP, %",
    "sales": "Final sales, %",
    "hours": "Hours, %",
    "inventory_investment": "Inventory investment, % of GDP",
}


def comparison_plots(comparison: Comparison) -> dict[str, tuple[str, Plot]]:
    """Each chart's title and plot, by name."""
    return {
        "responses": ("Responses to a 1% rise in measured productivity", _responses(comparison)),
        "rates": ("Risk-free rate", _rates(comparison)),
        "inventory_sales": ("Inventories / sales", _inventory_sales(comparison)),
    }


def _available(
    comparison: Comparison, result: str
) -> tuple[list[tuple[int, Column, pd.DataFrame]], str]:
    """The columns that have this result, and a sentence on each that does not."""
    found = [(i, column, getattr(column, result)) for i, column in enumerate(comparison.columns)]
    absent = [
        f" {c.letter} is left out. {v.reason}" for _, c, v in found if isinstance(v, Undefined)
    ]
    return [one for one in found if not isinstance(one[2], Undefined)], "".join(absent)


def _responses(comparison: Comparison) -> Plot:
    present, absent = _available(comparison, "response")

    def panel(name: str, label: str) -> Panel:
        lines = tuple(
            Series(column.name, frame["period"].to_numpy(), frame[name].to_numpy(), color=index)
            for index, column, frame in present
        )
        return Panel("Quarters after the shock", label, lines, (Mark("y", 0),))

    reading = "The shocks are equal on impact, and each then lasts as long as its model says."
    return Plot(tuple(panel(*item) for item in _RESPONSES.items()), reading + absent)


def _rates(comparison: Comparison) -> Plot:
    present, absent = _available(comparison, "rates")
    cells: list[tuple[Floats, Floats, Floats]] = []
    for _, column, frame in present:
        annual = column.scenario.model.period.annual_percent
        low, high = (annual(frame[end].to_numpy(float)) for end in ("low", "high"))
        cells.append((low, high, frame["probability"].to_numpy(float, copy=True)))
    series = []
    if cells:
        ends = [weighted_quantiles((a + b) / 2, mass, [1e-3, 1 - 1e-3]) for a, b, mass in cells]
        edges = round_edges(float(np.min(ends)), float(np.max(ends)), 70)
        centres, width = (edges[1:] + edges[:-1]) / 2, float(edges[1] - edges[0])
        for (index, column, _), cell in zip(present, cells, strict=True):
            shares = 100 * spread_over_bins(*cell, edges)
            series.append(Series(column.name, centres, shares, "histogram", index, width))
    panel = Panel(
        "Risk-free rate, % a year", "% of periods", tuple(series), (Mark("x", 0, "R = 1"),)
    )
    return Plot((panel,), "Each model's long run, on the same bins." + absent)


def _inventory_sales(comparison: Comparison) -> Plot:
    def panel(name: str, label: str) -> Panel:
        bars = tuple(
            Series(column.name, np.array([column.letter]), np.array([value]), "bar", index)
            for index, column in enumerate(comparison.columns)
            if (value := column.values[name]) is not None
        )
        observed = comparison.targets.values.get(name)
        marks = () if observed is None else (Mark("y", observed, "Data"),)
        return Panel("Scenario", label, bars, marks)

    panels = (
        panel("inventory_sales_mean", "Mean, in quarters of sales"),
        panel("corr_inventory_sales_gdp", MOMENTS["corr_inventory_sales_gdp"].group),
    )
    return Plot(
        panels, "The closing stock over the quarter's sales. The dotted lines are the data."
    )
