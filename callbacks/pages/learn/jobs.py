"""The page's jobs. A step's link names the lesson and the step, and holds any moved sliders."""

from functools import cache
from typing import Any

from inventory_models import InputError, Scenario
from inventory_models.analysis.expressions import Solver
from inventory_models.analysis.links import read_link
from inventory_models.analysis.solving import changed
from inventory_models.analysis.stored import link_fields
from inventory_models.charts.figure import to_figure
from inventory_models.core.errors import look_up
from inventory_models.core.model import Progress
from inventory_models.core.parameters import Number

from ...components import reports
from ...jobs.protocol import Request, mapping
from ...jobs.solved import plot_of, solve_at_length, solve_quickly
from ...lessons.course import offered_course
from ...lessons.lesson import Lesson, Step
from ...lessons.mistakes import blaming
from ...lessons.prose import LiveNumber
from ...lessons.setup import GoalExercise, NumberExercise
from .content import contents, step_content, step_link

_ANSWER = Number(label="Your answer", bounds=(-1e12, 1e12))


def open_lesson(progress: Progress, request: Request) -> dict[str, Any]:
    link, course = str(request.get("link", "")), offered_course()
    named = link_fields(link)
    if "lesson" not in named:
        read_link(link, ())
        return {"content": contents(course)}
    if named["lesson"] not in course.lessons and course.mistakes:
        raise InputError("That lesson is missing, or has a mistake.", *course.mistakes)
    lesson = look_up("lesson", named["lesson"], course.lessons)
    step = look_up("step", named.get("step", next(iter(lesson.steps))), lesson.steps)
    fields = read_link(link, ("lesson", "step", *step.setup.controls))
    scenario = _moved(step, {name: fields[name] for name in step.setup.controls if name in fields})
    return {
        "content": step_content(course, lesson, step),
        "start": {name: step.setup.scenario.parameters[name] for name in step.setup.controls},
        "values": {name: scenario.parameters[name] for name in step.setup.controls},
        "title": f"{step.title} · {lesson.title}",
        "step": {"lesson": lesson.id, "step": step.id, "digest": lesson.digest},
    }


def live_step(progress: Progress, request: Request) -> dict[str, Any]:
    return _live(request, solve_quickly)


def slow_live_step(progress: Progress, request: Request) -> dict[str, Any]:
    return _live(request, lambda scenario: solve_at_length(scenario, progress))


def _live(request: Request, solver: Solver) -> dict[str, Any]:
    """The chart and numbers at the sliders' `values`. With an `attempt`, a verdict too."""
    lesson, step = _step_of(request)
    setup, solver = step.setup, cache(solver)
    scenario = _moved(step, mapping("values", request.get("values", {})))
    solution = solver(scenario)
    plot = plot_of(solution, setup.chart, setup.options)
    moved = scenario != setup.scenario
    before = plot_of(solver(setup.scenario), setup.chart, setup.options) if moved else None

    def printed(number: LiveNumber) -> str:
        with blaming(number.place):
            return number.quantity.text(number.expression.value(scenario, solver))

    reading = plot.reading + " Grey is where you started." * moved
    return {
        "chart": {"figure": to_figure(plot, before), "reading": reading},
        "numbers": [printed(number) for number in (*step.numbers, *setup.shown)],
        "warnings": reports.warnings(solution.diagnostics.warnings),
        "query": step_link(lesson, step, scenario),
        "explore": scenario.to_query(),
        "verdict": _verdict(step, scenario, request["attempt"], solver)
        if "attempt" in request
        else None,
    }


def _verdict(step: Step, scenario: Scenario, attempt: object, solver: Solver) -> dict[str, Any]:
    match step.setup.exercise:
        case GoalExercise(goal):
            right = bool(goal.expression.value(scenario, solver))
            return {"right": right, "text": "Yes: that meets the goal." if right else "Not yet."}
        case NumberExercise(answer, within):
            try:
                given = _ANSWER.read(str(attempt).strip().removesuffix("%").replace("−", "-"))
            except ValueError:
                return {"right": False, "text": "Type just a number, such as 12.5."}
            if (truth := answer.expression.value(step.setup.scenario, solver)) is None:
                raise answer.place.mistake("The answer has no value.")
            if abs(given - truth) <= within * abs(truth) + 1e-12:
                return {"right": True, "text": f"Yes. The solver gives {reports.number(truth)}."}
            return {"right": False, "text": f"Not yet: too {'high' if given > truth else 'low'}."}
    raise InputError("This step is not an exercise.")


def _step_of(request: Request) -> tuple[Lesson, Step]:
    """The digest also keeps an edited lesson's old results out of the cache's reach."""
    lesson = look_up("lesson", request.get("lesson"), offered_course().lessons)
    if request.get("digest") != lesson.digest:
        raise InputError("The lesson has been edited. Reload the page.")
    return lesson, look_up("step", request.get("step"), lesson.steps)


def _moved(step: Step, values: dict[str, Any]) -> Scenario:
    for name in values:
        look_up("slider", name, step.setup.controls)
    return changed(step.setup.scenario, values)
