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
from inventory_models.analysis.sensitivity.results import Result
from inventory_models.core.model import Progress
from inventory_models.core.parameters import Integer

from ...components import reports
from ...components.glossary import with_terms
from ...components.tables import frame_table
from ...jobs.batch import Batch
from ...jobs.channels import Channel
from ...jobs.protocol import Request
from ...jobs.store import shared_store


def chunk(progress: Progress, request: Request) -> dict[str, Any]:
    """Each point as [value, reason, whether it failed, warnings]. All statistics are stored."""
    question = _question(request)
    design, name = _design(question), question.statistic
    index = Integer(label="The chunk", bounds=(0, len(design.chunks) - 1))
    chosen = design.chunks[index.check("chunk", request.get("chunk"))]
    points = solve_chunk(design, chosen, shared_store(), progress)
    return {"points": [[p.value(name), p.gap(name), bool(p.failure), p.warnings] for p in points]}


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
    return {"content": with_terms(content), "csv": to_csv(table)}


CHUNKS = Batch("chunk", chunk, lambda _, result: result["points"])
CALIBRATION = Channel("calibration", calibration, "long")


def start_chunks(link: str, count: int) -> None:
    CHUNKS.start([{"link": link, "chunk": index} for index in range(count)], link)


def result_of(link: str, chunks: list[Any]) -> Result[Any]:
    """From the points of each chunk, or None for one that has not arrived."""
    question = question_from_link(link)
    return question.result(_points(question, chunks))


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
