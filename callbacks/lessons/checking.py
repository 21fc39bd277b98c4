"""A lesson against the solver: its claims, its numbers, its charts and its exercises."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from inventory_models import InventoryLabError, Scenario, solve
from inventory_models.analysis.expressions import Solver
from inventory_models.analysis.solving import FAILURES, changed, reason_for
from inventory_models.core.model import Progress, ignore_progress

from .lesson import Lesson, Step
from .mistakes import blaming
from .positions import Position, describe, positions
from .setup import GoalExercise, NumberExercise, Test


def faults_in(lesson: Lesson, progress: Progress = ignore_progress) -> Iterator[str]:
    solver = lru_cache(maxsize=32)(solve)
    for step in lesson.steps.values():
        yield from _faults_over_sliders(step, solver, progress)
        try:
            with blaming(step.place):
                yield from _faults(step, solver)
        except InventoryLabError as error:
            yield str(error)


def _faults(step: Step, solver: Solver) -> Iterator[str]:
    setup, exercise = step.setup, step.setup.exercise
    solver(setup.scenario).plot(setup.chart, **setup.options)

    def expect(test: Test, at: Scenario, wanted: bool, complaint: str) -> list[str]:
        with blaming(test.place):
            holds = bool(test.expression.value(at, solver))
        return [str(test.place.mistake(f"{complaint}: {test.expression.text}"))] * (holds != wanted)

    for check in setup.checks:
        yield from expect(check, setup.scenario, True, "The solver does not confirm this")
    if isinstance(exercise, GoalExercise):
        yield from expect(exercise.goal, exercise.example, True, "The example misses the goal")
        yield from expect(exercise.goal, setup.scenario, False, "The goal is met before any move")
    answers = [exercise.answer] if isinstance(exercise, NumberExercise) else []
    for number in (*step.numbers, *setup.shown, *answers):
        with blaming(number.place):
            if number.expression.value(setup.scenario, solver) is None:
                yield str(number.place.mistake(f"This has no value: {number.expression.text}"))


def _faults_over_sliders(step: Step, solver: Solver, progress: Progress) -> Iterator[str]:
    """One message for each `always` line and way of failing, with the first such position."""
    setup = step.setup
    if not setup.always:
        return
    everywhere = positions(setup.controls, setup.scenario)
    failures: dict[tuple[Test, str], list[tuple[Position, str]]] = defaultdict(list)
    for done, position in enumerate(everywhere):
        progress(done / len(everywhere), step.title)
        test = setup.always[0]
        try:
            scenario = changed(setup.scenario, position)
            solver(scenario)  # even if the claims can be settled without it
            for test in setup.always:
                holds = test.expression.value(scenario, solver)
                if not holds:
                    complaint = "This has no value" if holds is None else "This is false"
                    failures[test, complaint].append((position, test.expression.text))
        except FAILURES as error:
            failures[test, "There is no solution"].append((position, reason_for(error)))
    for (test, complaint), found in failures.items():
        first, detail = found[0]
        where = f"{len(found):,} of {len(everywhere):,} positions, first at {describe(first)}"
        yield str(test.place.mistake(f"{complaint} at {where}: {detail}"))
