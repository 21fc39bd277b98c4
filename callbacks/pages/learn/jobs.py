"""The page's jobs: a step's chart and numbers, at one position or along a slider."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from dash import html

from inventory_models import InputError, Scenario, Solution
from inventory_models.analysis import solving
from inventory_models.analysis.expressions import Solver
from inventory_models.core.errors import look_up
from inventory_models.core.model import Progress
from inventory_models.core.parameters import Number

from ...components import reports
from ...components.cards import Drawn, drawn
from ...components.glossary import Terms
from ...jobs.channels import Channel
from ...jobs.protocol import Request, mapping
from ...jobs.solved import plot_of, solve_at_length, solve_quickly
from ...lessons.course import offered_course
from ...lessons.lesson import Lesson, Step
from ...lessons.mistakes import blaming
from ...lessons.prose import live_key
from ...lessons.setup import GoalExercise, NumberExercise
from ...live.positions import Scale, value_of
from ...live.track import Frame, solve_part
from ...live.wiring import Live
from .content import CHART, explore_link
from .links import step_link

_ANSWER = Number(label="Your answer", bounds=(-1e12, 1e12))


def live_step(progress: Progress, request: Request) -> dict[str, Any]:
    return _live(request, solve_quickly)


def slow_live_step(progress: Progress, request: Request) -> dict[str, Any]:
    return _live(request, lambda scenario: solve_at_length(scenario, progress))


def step_track(progress: Progress, request: Request) -> dict[str, Any]:
    """Part of one slider's track: the chart and the numbers, at each position."""
    (_, step), name = _step_of(request), str(request.get("slider"))
    others, solver = mapping("values", request.get("values")), cache(solve_quickly)
    if not (slider := look_up("slider", name, step.setup.controls)):
        raise InputError(f"{name} has no slider.")

    def frame_at(text: str) -> Frame:
        scenario = _moved(step, {**others, name: text})
        chart = _chart(step, scenario, solver)
        texts = _numbers(step, scenario, solver) | {f"reading-{CHART}": chart["reading"]}
        remark = " ".join(solver(scenario).diagnostics.warnings)
        return Frame({CHART: chart["figure"]}, texts, remark)

    return solve_part(request, Scale(name, slider, step.setup.landmarks), frame_at)


def _live(request: Request, solver: Solver) -> dict[str, Any]:
    """The chart and numbers at the controls' `values`. With an `attempt`, a verdict too."""
    (lesson, step), solver = _step_of(request), cache(solver)
    scenario = _moved(step, mapping("values", request.get("values", {})))
    chart = _chart(step, scenario, solver)
    return {
        "charts": {CHART: chart | {"reading": Terms().mark(chart["reading"], is_prose=True)}},
        "texts": _numbers(step, scenario, solver),
        "warnings": _warnings(solver(scenario)),
        "query": step_link(lesson, step, scenario),
        "explore": explore_link(scenario),
        "verdict": _verdict(step, scenario, request["attempt"], solver)
        if "attempt" in request
        else None,
    }


def _chart(step: Step, scenario: Scenario, solver: Solver) -> Drawn:
    setup = step.setup
    plot = plot_of(solver(scenario), setup.chart, setup.options)
    if scenario == setup.scenario:
        return drawn(plot)
    before = plot_of(solver(setup.scenario), setup.chart, setup.options)
    return drawn(plot, before) | {"reading": f"{plot.reading} Grey is where you started."}


def _numbers(step: Step, scenario: Scenario, solver: Solver) -> dict[str, str]:
    texts = {}
    for index, number in enumerate((*step.numbers, *step.setup.shown)):
        with blaming(number.place):
            texts[live_key(index)] = number.quantity.text(number.expression.value(scenario, solver))
    return texts


def _warnings(solution: Solution) -> list[html.P]:
    """The last one leads to the suggested method, if there is one."""
    lines: list[list[Any]] = [[text] for text in solution.diagnostics.warnings]
    if lines and (method := solution.diagnostics.suggested_method):
        text = f"Solve by {solution.model.methods[method].title} in Explore"
        query = solving.scenario(solution.scenario, method=method).to_query()
        lines[-1] += [" ", reports.explore_link(text, query)]
    return [html.P(line, className="warning") for line in lines]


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


def _moved(step: Step, texts: Mapping[str, Any]) -> Scenario:
    setup = step.setup
    for name in texts:
        look_up("slider", name, setup.controls)
    values = {name: value_of(name, str(text), setup.landmarks) for name, text in texts.items()}
    return solving.changed(setup.scenario, values)


_PARTS = {"warnings": "step-warnings", "explore": "step-explore"}
LIVE = Live("step", live_step, step_track, parts=_PARTS, later={})

SLOWLY = Channel("step-slowly", slow_live_step, "long")
"""Takes over a request that turns out to need a slow method."""
LIVE.show_replies_of(SLOWLY)
