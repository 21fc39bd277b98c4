"""Opening a link. A step's link names the lesson and the step, and holds any moved sliders."""

from typing import Any, NamedTuple

from dash import Output, State, callback, ctx, html, remount
from dash.exceptions import PreventUpdate

from inventory_models import InputError
from inventory_models.analysis.links import read_link
from inventory_models.analysis.solving import changed
from inventory_models.analysis.stored import link_fields
from inventory_models.core.errors import look_up

from ...components.feedback import LINK, RETRY, notice, record
from ...components.glossary import with_terms
from ...lessons.course import offered_course
from ...live.positions import text_of
from .content import contents, step_content
from .jobs import SLOWLY
from .links import neighbours, step_link

OPENED = "learn-opened"
"""A store of the `link` on show. For a step it also has all of `Opened.facts`."""


class Opened(NamedTuple):
    """`facts` are what the page's callbacks need to know of a step, as JSON."""

    title: str
    content: list[Any]
    facts: dict[str, Any]


def open_lesson(link: str) -> Opened:
    course, named = offered_course(), link_fields(link)
    if "lesson" not in named:
        read_link(link, ())
        return Opened("Learn", contents(course), {})
    if named["lesson"] not in course.lessons and course.mistakes:
        raise InputError("That lesson is missing, or has a mistake.", *course.mistakes)
    lesson = look_up("lesson", named["lesson"], course.lessons)
    step = look_up("step", named.get("step", next(iter(lesson.steps))), lesson.steps)
    start, controls = step.setup.scenario, step.setup.controls
    fields = read_link(link, ("lesson", "step", *controls))
    scenario = changed(start, {name: fields[name] for name in controls if name in fields})
    facts = {
        "step": {"lesson": lesson.id, "step": step.id, "digest": lesson.digest},
        "start": {n: text_of(n, start.parameters[n], step.setup.landmarks) for n in controls},
        "is_slow": start.model.methods[start.method].prepare is not None,
        "right": step.prediction and step.prediction.right,
        "turns": {way: step_link(*place) for way, place in neighbours(course, step).items()},
    }
    content = step_content(course, lesson, step, scenario)
    return Opened(f"{step.title} · {lesson.title}", content, facts)


@callback(
    Output("learn-content", "children"),
    Output(OPENED, "data"),
    LINK,
    RETRY,
    State(OPENED, "data"),
    State(SLOWLY.request_id, "data"),
)
def open_link(link: str, _: Any, before: Any, slow_request: Any) -> tuple[Any, dict[str, Any]]:
    if ctx.triggered_id == "retry" and before and before["link"] == link:
        raise PreventUpdate
    try:
        opened, problem = open_lesson(link), ""
    except InputError as error:
        opened = open_lesson("")
        problem = f"This link could not be opened. {error} The list of lessons is shown instead."
    notice(problem, place="link-notice")
    notice("")
    record(link.removeprefix("?"), replace=True, title=opened.title)
    if slow_request:
        SLOWLY.cancel()
    content = remount(html.Div(with_terms(opened.content)))
    return content, {**opened.facts, "link": link, "takes_focus": bool(before)}
