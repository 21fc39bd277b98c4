"""A worker's memory of its latest solutions, so that a pin or a new tab solves nothing again."""

from collections.abc import Mapping
from functools import lru_cache

from inventory_models import InputError, Scenario, Solution
from inventory_models.analysis.stored import scenario_from_dict
from inventory_models.core.errors import look_up
from inventory_models.core.model import Progress
from inventory_models.core.plot import Plot

from . import prepared
from .protocol import Pending, Request, mapping


def solutions_for(request: Request) -> tuple[Solution, Solution | None]:
    """The request's solution, and the pinned one if there is one."""
    solution = solve_quickly(scenario_from_dict(request.get("scenario")))
    if request.get("pinned") is None:
        return solution, None
    pinned = scenario_from_dict(request["pinned"])
    if pinned.model is not solution.model:
        raise InputError("The pinned scenario belongs to another model.")
    return solution, solve_quickly(pinned)


def options_for(request: Request, solution: Solution, name: str) -> dict[str, str]:
    given = mapping("options", request.get("options", {})).get(name, {})
    return look_up("chart", name, solution.model.charts).chosen(mapping("options", given))


def plot_of(solution: Solution, name: str, options: Mapping[str, str]) -> Plot:
    return _plot(solution.scenario, name, tuple(options.items()))


def solve_at_length(scenario: Scenario, progress: Progress) -> Solution:
    """For the long lane: runs a slow method if need be, and stores what it finds."""
    slow_stage = scenario.model.methods[scenario.method].prepare
    if slow_stage is not None and prepared.load(scenario) is None:
        prepared.store(scenario, slow_stage(scenario, progress))
    return solve_quickly(scenario)


def forget() -> None:
    solve_quickly.cache_clear()
    _plot.cache_clear()


@lru_cache(maxsize=6)
def solve_quickly(scenario: Scenario) -> Solution:
    """Raises Pending for a slow method that has not been run."""
    method = scenario.model.methods[scenario.method]
    if method.prepare is None:
        return method.solve(scenario)
    if (arrays := prepared.load(scenario)) is None:
        message = f"{method.title}: this method takes a while, so it runs only when you ask."
        raise Pending(message=message, scenario=scenario.to_dict(), query=scenario.to_query())
    return method.solve(scenario, arrays)


@lru_cache(maxsize=128)
def _plot(scenario: Scenario, name: str, options: tuple[tuple[str, str], ...]) -> Plot:
    return solve_quickly(scenario).plot(name, **dict(options))
