"""From a model's name and parameters to its solution."""

from collections.abc import Mapping

from numpy.linalg import LinAlgError

from ..catalogue import find_model
from ..core.errors import InventoryLabError
from ..core.model import Model, Progress, ignore_progress
from ..core.scenario import Scenario
from ..core.solution import Solution

FAILURES = (InventoryLabError, ArithmeticError, LinAlgError)
"""What can go wrong at one point among many, without saying anything about the others."""


def reason_for(error: Exception) -> str:
    named = isinstance(error, InventoryLabError)
    return " ".join(str(error).split()) if named else f"The arithmetic broke down: {error}."


def changed(start: Scenario, changes: Mapping[str, object]) -> Scenario:
    values = {**start.parameters, **changes}
    return start.model.scenario(values, preset=start.preset, method=start.method, seed=start.seed)


def scenario(
    model: str | Model | Scenario,
    preset: str | None = None,
    *,
    method: str | None = None,
    seed: int | None = None,
    **parameters: object,
) -> Scenario:
    """A validated scenario: a preset, or another scenario, with some parameters changed."""
    if isinstance(model, Scenario):
        if preset is None:
            preset, parameters = model.preset, {**model.parameters, **parameters}
        method = model.method if method is None else method
        seed = model.seed if seed is None else seed
        model = model.model
    return find_model(model).scenario(
        parameters, preset=preset, method=method, seed=0 if seed is None else seed
    )


def solve(
    model: str | Model | Scenario,
    preset: str | None = None,
    *,
    method: str | None = None,
    seed: int | None = None,
    progress: Progress = ignore_progress,
    **parameters: object,
) -> Solution:
    """Solve a model at a preset, with any parameters changed by keyword. No result is cached.

    A slow method calls `progress(share_done, activity)` as it goes.
    Raises InputError for a bad name or value, and SolveError where there is no solution.
    """
    chosen = scenario(model, preset, method=method, seed=seed, **parameters)
    return chosen.model.methods[chosen.method].run(chosen, progress)
