"""The jobs that fill the page."""

from typing import Any

from dash import html
from plotly.io.json import to_json_plotly

from inventory_models import Model
from inventory_models.analysis.formats import to_csv
from inventory_models.analysis.script import python_lines
from inventory_models.analysis.stored import scenario_from_dict
from inventory_models.charts.figure import to_figure
from inventory_models.core.errors import look_up
from inventory_models.core.model import Progress, ignore_progress

from ...components.reports import chart_cards, drawn
from ...components.summary import summary
from ...components.tables import frame_table
from ...jobs.protocol import VOLATILE, Reply, Request
from ...jobs.solved import forget, options_for, plot_of, solutions_for, solve_at_length
from .tabs import charts_in, tabs_of


def view(progress: Progress, request: Request) -> dict[str, Any]:
    """Everything that one slider move changes: the summary, the main charts and the open tab."""
    solution, pinned = solutions_for(request)
    model, scenario = solution.model, solution.scenario
    tab = look_up("tab", request.get("tab", "moments"), tabs_of(model))
    options = {n: options_for(request, solution, n) for n in charts_in(model, "main") + tab.charts}
    charts = {}
    for name, chosen in options.items():
        plot = plot_of(solution, name, chosen)
        figure = to_figure(plot, plot_of(pinned, name, chosen) if pinned else None)
        charts[name] = {"figure": figure, "reading": plot.reading}
    return {
        "scenario": scenario.to_dict(),
        "query": scenario.to_query(),
        "unused": scenario.unused(),
        "summary": summary(solution, pinned),
        "charts": charts,
        "tables": tab.tables(solution, pinned) if tab.tables else None,
        "python": python_lines(solution, options, pinned),
    }


def study(progress: Progress, request: Request) -> dict[str, Any]:
    solution, _ = solutions_for(request)
    name = str(request.get("study"))
    findings = solution.study(name, progress)
    plots = {f"{name}-{index}": item for index, item in enumerate(findings.plots.items())}
    return {
        "content": [html.Div(frame_table(findings.table), className="table"), chart_cards(plots)],
        "charts": drawn(plots),
        "csv": to_csv(findings.table, solution.diagnostics.warnings),
        "scenario": solution.scenario.describe(),
    }


def prepare(progress: Progress, request: Request) -> Reply:
    """Run a slow method and store what it finds, for `view` to draw."""
    solve_at_length(scenario_from_dict(request.get("scenario")), progress)
    return {VOLATILE: True}  # the arrays may leave the cache before this reply would


def warm_up(model: Model) -> None:
    """Call every kernel that the page needs for this model."""
    scenario = model.scenario().to_dict()
    for tab in tabs_of(model):
        to_json_plotly(view(ignore_progress, {"scenario": scenario, "tab": tab}), engine="json")
    forget()  # that solution's time includes the compilation
