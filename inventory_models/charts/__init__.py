"""Results as plotly figures."""

from __future__ import annotations

import html
import textwrap
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..analysis.sensitivity.results import Result, statistic_of
from ..core.errors import InputError, quoted
from ..core.solution import Solution
from .figure import Figure, to_figure
from .sensitivity import sensitivity_figure
from .theme import template

if TYPE_CHECKING:
    import plotly.graph_objects as go


def chart(
    solution: Solution | Result[Any],
    name: str | None = None,
    *,
    pinned: Solution | None = None,
    **options: object,
) -> go.Figure:
    """One of the model's charts, as the dashboard shows it. `pinned` is drawn behind in grey.

    A sweep, elasticities or Sobol indices can be drawn too; `name` is then a statistic.
    """
    import plotly.graph_objects as go  # slow to load, and the dashboard does not need it

    if isinstance(solution, Solution):
        return go.Figure(standalone_figure(solution, str(name), options, pinned))
    if pinned or options:
        raise InputError("Only a solution's charts take a pin or options.")
    statistic = statistic_of(solution.scenario.model, name or solution.statistic)
    result = replace(solution, statistic=statistic)
    captions = [result.scenario.describe(), *result.notes()]
    return go.Figure(_captioned(sensitivity_figure(result)[0], result.quantity.title, captions))


def standalone_figure(
    solution: Solution, name: str, options: Mapping[str, object], pinned: Solution | None = None
) -> Figure:
    """A chart that can leave the page: with its title, its scenario and any warnings."""
    if pinned is not None and getattr(pinned, "model", None) is not solution.model:
        raise InputError(f"pinned must be a solution of {solution.model.id}; got {quoted(pinned)}.")
    plot = solution.plot(name, **options)
    figure = to_figure(plot, pinned.plot(name, **options) if pinned else None)
    captions = [solution.scenario.describe(), *_warnings(solution)]
    if pinned:
        captions += [f"Pinned, in grey: {pinned.scenario.describe()}", *_warnings(pinned)]
    return _captioned(figure, solution.model.charts[name].describe(options), captions)


def _captioned(figure: Figure, title: str, captions: list[str]) -> Figure:
    lines = [html.escape(line, False) for text in captions for line in textwrap.wrap(text, 110)]
    layout = figure["layout"]
    layout["template"] = template("light")
    layout["title"] = {
        "text": title,
        "subtitle": {"text": "<br>".join(lines)},
    }
    layout["margin"] = {"t": 84 + 16 * len(lines), "r": 24, "b": 56, "l": 64}
    layout["paper_bgcolor"] = "white"
    return figure


def _warnings(solution: Solution) -> list[str]:
    return [f"Warning: {warning}" for warning in solution.diagnostics.warnings]
