"""The jobs that fill the page."""

from typing import Any

from plotly.io.json import to_json_plotly

from inventory_models import Model
from inventory_models.analysis.script import python_lines
from inventory_models.analysis.stored import scenario_from_dict
from inventory_models.analysis.tables import to_csv
from inventory_models.charts.figure import to_figure
from inventory_models.core.errors import look_up
from inventory_models.core.model import Progress, ignore_progress

from ...components.cards import card
from ...components.summary import summary
from ...components.tables import study_content
from ...jobs import prepared
from ...jobs.protocol import VOLATILE, Reply, Request
from .solved import forget, options_for, plot_of, solutions_for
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
    cards = [card(key, title) for key, (title, _) in plots.items()]
    return {
        "content": study_content(findings.table, cards),
        "charts": {
            key: {"figure": to_figure(plot), "reading": plot.reading}
            for key, (_, plot) in plots.items()
        },
        "csv": to_csv(findings.table, solution.diagnostics.warnings),
        "scenario": solution.scenario.describe(),
    }


def prepare(progress: Progress, request: Request) -> Reply:
    """Run a slow method and store what it finds, for `view` to draw."""
    scenario = scenario_from_dict(request.get("scenario"))
    slow_stage = scenario.model.methods[scenario.method].prepare
    if slow_stage is not None and prepared.load(scenario) is None:
        prepared.store(scenario, slow_stage(scenario, progress))
    return {VOLATILE: True}  # the arrays may leave the cache before this reply would


def warm_up(model: Model) -> None:
    """Call every kernel that the page needs for this model."""
    scenario = model.scenario().to_dict()
    for tab in tabs_of(model):
        to_json_plotly(view(ignore_progress, {"scenario": scenario, "tab": tab}), engine="json")
    forget()  # that solution's time includes the compilation
