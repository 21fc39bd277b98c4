"""The jobs that fill the page."""

from typing import Any

from plotly.io.json import to_json_plotly

from inventory_models import InputError, Model, Solution
from inventory_models.analysis.script import python_lines
from inventory_models.catalogue import find_model
from inventory_models.core.errors import look_up
from inventory_models.core.model import Progress, ignore_progress

from ...components.cards import Drawn, drawn
from ...components.glossary import Terms
from ...components.summary import summary, summary_texts
from ...jobs.protocol import Request, mapping
from ...jobs.solved import forget, options_for, plot_of, solutions_for
from ...live.positions import Scale
from ...live.track import Frame, solve_part
from ...live.wiring import Live
from .draft import draft, landmarks_of
from .tabs import charts_in, tabs_of


def view(progress: Progress, request: Request) -> dict[str, Any]:
    """Everything that one slider move changes: the summary, the main charts and the open tab."""
    solution, pinned = solutions_for(request)
    model, scenario = solution.model, solution.scenario
    tab = look_up("tab", request.get("tab", "moments"), tabs_of(model))
    options = {n: options_for(request, solution, n) for n in charts_in(model, "main") + tab.charts}
    terms = Terms()
    return {
        "scenario": scenario.to_dict(),
        "query": scenario.to_query(),
        "unused": scenario.unused(),
        "summary": terms.mark(summary(solution, pinned)),
        "charts": {
            name: chart | {"reading": terms.mark(chart["reading"], is_prose=True)}
            for name, chart in _charts(solution, pinned, options).items()
        },
        "tables": terms.mark(tab.tables(solution, pinned)) if tab.tables else [],
        "python": python_lines(solution, options, pinned),
    }


def track(progress: Progress, request: Request) -> dict[str, Any]:
    """Part of one slider's track: the summary and the main charts, at each position."""
    model, name = find_model(request.get("model")), str(request.get("slider"))
    preset, method = str(request.get("preset")), str(request.get("method"))
    others = mapping("values", request.get("values"))
    if not (slider := getattr(look_up("parameter", name, model.parameters), "slider", None)):
        raise InputError(f"{name} has no slider.")

    def frame_at(text: str) -> Frame:
        scenario = draft(model, preset, method, {**others, name: text})
        solution, pinned = solutions_for({**request, "scenario": scenario})
        options = {n: options_for(request, solution, n) for n in charts_in(model, "main")}
        charts = _charts(solution, pinned, options)
        readings = {f"reading-{n}": chart["reading"] for n, chart in charts.items()}
        return Frame(
            {n: chart["figure"] for n, chart in charts.items()},
            summary_texts(solution, pinned) | readings,
            " ".join(solution.diagnostics.warnings),
        )

    return solve_part(request, Scale(name, slider, landmarks_of(model, preset)), frame_at)


def _charts(
    solution: Solution, pinned: Solution | None, options: dict[str, dict[str, str]]
) -> dict[str, Drawn]:
    return {
        name: drawn(
            plot_of(solution, name, chosen), plot_of(pinned, name, chosen) if pinned else None
        )
        for name, chosen in options.items()
    }


def warm_up(model: Model) -> None:
    """Call every kernel that the page needs for this model."""
    scenario = model.scenario().to_dict()
    for tab in tabs_of(model):
        to_json_plotly(view(ignore_progress, {"scenario": scenario, "tab": tab}), engine="json")
    forget()  # that solution's time includes the compilation


LIVE = Live(
    "view", view, track, parts={"summary": "summary"}, later={"tables": "tab-tables"}, keep="shown"
)
