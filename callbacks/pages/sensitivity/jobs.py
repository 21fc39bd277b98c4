"""The page's jobs. Each reads its question from the request's link."""

from typing import Any

from dash import html

from inventory_models import InputError
from inventory_models.analysis.formats import to_csv
from inventory_models.analysis.sensitivity.calibration import Goal, reach
from inventory_models.analysis.sensitivity.outcomes import outcome
from inventory_models.analysis.sensitivity.points import Design, Point, solve_chunk
from inventory_models.analysis.sensitivity.questions import Question, question_from_link
from inventory_models.analysis.sensitivity.ranges import label_of
from inventory_models.analysis.sensitivity.sweeps import Sweep
from inventory_models.charts.sensitivity import sensitivity_figure
from inventory_models.core.model import Progress
from inventory_models.core.parameters import Integer

from ...components import reports
from ...components.cards import card
from ...components.tables import frame_table
from ...jobs.protocol import VOLATILE, Request
from ...jobs.store import shared_store
from .form import form

_FILE = "sensitivity.csv"


def plan(progress: Progress, request: Request) -> dict[str, Any]:
    question = _question(request)
    work, title = question.work, outcome(question.scenario.model, question.statistic).title
    return {
        "query": question.to_query(),
        "form": form(question),
        "card": card("sensitivity", title) if isinstance(work, Design) else [],
        "chunks": len(work.chunks) if isinstance(work, Design) else 0,
        "calibrates": isinstance(work, Goal),
    }


def chunk(progress: Progress, request: Request) -> dict[str, Any]:
    """Each point as [value, reason, whether it failed, warnings]. All statistics are stored."""
    question = _question(request)
    design, name = _design(question), question.statistic
    index = Integer(label="The chunk", bounds=(0, len(design.chunks) - 1))
    chosen = design.chunks[index.check("chunk", request.get("chunk"))]
    points = solve_chunk(design, chosen, shared_store(), progress)
    return {"points": [[p.value(name), p.gap(name), bool(p.failure), p.warnings] for p in points]}


def drawing(progress: Progress, request: Request) -> dict[str, Any]:
    """The chart and tables of the chunks that the page has so far."""
    question = _question(request)
    result = question.result(_points(question, request.get("chunks")))
    figure, reading = sensitivity_figure(result)
    reply = {"charts": {"sensitivity": {"figure": figure, "reading": reading}}, VOLATILE: True}
    if None in result.points:
        return reply
    table, content = result.table(), list[Any](reports.warnings(result.notes()))
    if not isinstance(result, Sweep):
        hidden = ["parameter", "warning" if "warning" in table else "remark"]
        shown = table.drop(columns=hidden).rename(columns={"label": "parameter"})
        content.append(reports.scrolling(frame_table(shown, digits=4), "The result"))
    return reply | {"content": content, "files": {_FILE: to_csv(table)}}


def calibration(progress: Progress, request: Request) -> dict[str, Any]:
    goal = _question(request).work
    if not isinstance(goal, Goal):
        raise InputError("Give at least one target, and a free parameter for each.")
    result = reach(goal, progress)
    table = result.table()
    labels = [label_of(goal.scenario, one.name) for one in goal.free]
    labels += [outcome(goal.scenario.model, name).title for name in goal.targets]
    shown = table.drop(columns=["kind", "reached", "warning"]).assign(name=labels)
    content = [
        html.P(result.verdict(), className="headline" if result.reached else "warning"),
        *reports.warnings(result.solution.diagnostics.warnings),
        reports.scrolling(frame_table(shown), "The result"),
        html.P(result.solution.headline(), className="lead"),
        reports.explore_link("Open this economy in Explore", result.scenario.to_query()),
    ]
    return {"content": content, "files": {_FILE: to_csv(table)}}


def _question(request: Request) -> Question:
    return question_from_link(str(request.get("link", "")))


def _design(question: Question) -> Design:
    if not isinstance(question.work, Design):
        raise InputError("A calibration is not split into chunks.")
    return question.work


def _points(question: Question, sent: Any) -> list[Point | None]:
    name = question.statistic

    def point(value: Any, reason: Any, failed: Any, warnings: Any) -> Point:
        if failed:
            return Point(failure=str(reason))
        reasons = {name: str(reason)} if value is None else {}
        return Point({name: None if reasons else float(value)}, reasons, list(map(str, warnings)))

    try:
        return [
            None if row is None else point(*row)
            for places, rows in zip(_design(question).chunks, sent, strict=True)
            for _, row in zip(places, rows or [None] * len(places), strict=True)
        ]
    except (TypeError, ValueError, OverflowError):
        raise InputError("The points do not belong to this question. Run it again.") from None
