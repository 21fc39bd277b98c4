"""A lesson against the solver: its claims, its numbers, its charts and its exercises."""

from collections.abc import Iterator
from functools import lru_cache

from inventory_models import InventoryLabError, Scenario, solve
from inventory_models.analysis.expressions import Solver

from .lesson import Lesson, Step
from .mistakes import blaming
from .setup import GoalExercise, NumberExercise, Test


def faults_in(lesson: Lesson) -> Iterator[str]:
    solver = lru_cache(maxsize=32)(solve)
    for step in lesson.steps.values():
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
