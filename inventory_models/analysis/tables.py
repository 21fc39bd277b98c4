"""A solution's results as tables."""

from collections.abc import Callable, Mapping
from operator import methodcaller
from typing import Any, NamedTuple

import pandas as pd

from ..core.errors import look_up
from ..core.model import Model, Quantity
from ..core.plot import Plot
from ..core.solution import Solution

SIMULATED_PERIODS = 1000

DIAGNOSTICS = {
    "iterations": Quantity(label="Iterations", style=",.0f"),
    "residual": Quantity(label="Final residual", style=".1e"),
    "euler_error_max": Quantity(label="Largest Euler error", unit="relative", style=".1e"),
    "euler_error_mean": Quantity(label="Mean Euler error", unit="relative", style=".1e"),
    "edge_mass": Quantity(label="Chance of leaving the grid", unit="a period", style=".1e"),
    "seconds": Quantity(label="Time to solve", unit="seconds", style=".3g"),
}


class Exportable(NamedTuple):
    title: str
    build: Callable[[Solution], pd.DataFrame]


def exportable_tables(model: Model) -> dict[str, Exportable]:
    """The tables of a model that are not one chart's data."""
    tables = {
        "statistics": Exportable("Moments", statistics_table),
        "steady_state": Exportable("Steady state", steady_state_table),
        "diagnostics": Exportable("Accuracy", diagnostics_table),
    }
    for name, own in model.tables.items():
        tables[name] = Exportable(own.title, methodcaller("table", name))
    if any(chart.place == "path" for chart in model.charts.values()):
        title = f"Every series, {SIMULATED_PERIODS:,} {model.period.value}s"
        tables["simulation"] = Exportable(title, lambda s: s.simulate(SIMULATED_PERIODS))
    return tables


def named_table(solution: Solution, name: object) -> pd.DataFrame:
    return look_up("table", name, exportable_tables(solution.model)).build(solution)


def statistics_table(solution: Solution) -> pd.DataFrame:
    """Each statistic, beside the paper's figure for the unchanged preset and for US data."""
    statistics, scenario = solution.statistics(), solution.scenario
    published = solution.model.presets[scenario.preset].published
    frame = _quantities(solution.model.statistics, statistics)
    figures = [published.get(name) for name in statistics]
    observed = [quantity.observed for quantity in solution.model.statistics.values()]
    frame[f"published for {scenario.preset}"] = [f.value if f else None for f in figures]
    frame["source"] = [figure.source if figure else "" for figure in figures]
    frame["published US data"] = [figure.value if figure else None for figure in observed]
    frame["remark"] = [
        statistics.reasons.get(name) or (figure.remark if figure else "")
        for name, figure in zip(statistics, figures, strict=True)
    ]
    # A label such as Consumption recurs, and its group says what is measured.
    frame["group"] = [quantity.group for quantity in solution.model.statistics.values()]
    return frame


def steady_state_table(solution: Solution) -> pd.DataFrame:
    return _quantities(solution.model.steady_state, solution.steady_state)


def diagnostics_table(solution: Solution) -> pd.DataFrame:
    return _quantities(*diagnostic_quantities(solution))


def diagnostic_quantities(solution: Solution) -> tuple[dict[str, Quantity], dict[str, Any]]:
    """The diagnostics that apply to this method: their declarations, and their values."""
    diagnostics = solution.diagnostics
    values = {n: value for n in DIAGNOSTICS if (value := getattr(diagnostics, n)) is not None}
    declared = {name: DIAGNOSTICS[name] for name in values}
    for name in diagnostics.details:
        declared[name] = Quantity(label=as_label(name), style=".6g")
    return declared, {**values, **diagnostics.details}


def as_label(name: str) -> str:
    """A column's name as a heading."""
    words = name.replace("_", " ")
    for plain, proper in (("euler", "Euler"), ("r squared", "R²"), ("gdp", "GDP")):
        words = words.replace(plain, proper)
    return words[:1].upper() + words[1:]


def plot_table(plot: Plot, title: str, pinned: Plot | None = None) -> pd.DataFrame:
    """Every point of a chart, one to a row."""
    rows = [
        (title, prefix + series.name, panel.x_label, x, panel.y_label, y)
        for prefix, panels in (("", plot.panels), ("Pinned: ", pinned.panels if pinned else ()))
        for panel in panels
        for series in panel.series
        for x, y in zip(series.x.tolist(), series.y.tolist(), strict=True)
    ]
    return pd.DataFrame(rows, columns=["chart", "series", "x_label", "x", "y_label", "y"])


def _quantities(declared: Mapping[str, Quantity], values: Mapping[str, Any]) -> pd.DataFrame:
    rows = [(name, q.label, values[name], q.unit) for name, q in declared.items()]
    return pd.DataFrame(rows, columns=["name", "label", "value", "unit"])
