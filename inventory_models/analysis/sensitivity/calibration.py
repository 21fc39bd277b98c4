"""The parameter values at which chosen statistics hit their targets."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, islice

import numpy as np
import pandas as pd

from ...core.errors import InputError, NotOfferedError, SolveError
from ...core.model import Model, Progress, ignore_progress
from ...core.parameters import Number
from ...core.quantities import Statistics
from ...core.scenario import Scenario
from ...core.solution import Solution
from ...numerics.compile import Floats
from .. import solving
from ..fitting import Fit, Search, values_of
from .outcomes import asks_for_moments, measured, outcome
from .ranges import Range, Ranges, label_of, read_ranges, slider_range, valid_range, value_of

TOLERANCE = 1e-4  # relative to the target
MOST_TARGETS = 6
_TARGET = Number(label="A target", bounds=(-1e12, 1e12))
_STEPS, _RESTARTS = 40, 3


@dataclass(frozen=True)
class Goal:
    """Targets by statistic or moment.NAME, and as many free parameters."""

    scenario: Scenario
    targets: Mapping[str, float]
    free: tuple[Range, ...]

    @classmethod
    def read(cls, scenario: Scenario, targets: Mapping[str, object], free: Ranges) -> "Goal":
        for name in targets:
            outcome(scenario.model, name)
        ranges = read_ranges(scenario, free, stepped=False)
        if len(ranges) != len(targets) or len(targets) > MOST_TARGETS:
            raise InputError(
                f"Give as many free parameters as targets, and at most {MOST_TARGETS}; "
                f"got {len(ranges)} and {len(targets)}."
            )
        return cls(scenario, {n: _TARGET.check(n, value) for n, value in targets.items()}, ranges)


@dataclass(frozen=True)
class Calibrated:
    """The best point found. Unless the targets are `reached`, it is only the nearest."""

    goal: Goal
    searched: tuple[Range, ...]
    solution: Solution
    reached: bool

    @property
    def scenario(self) -> Scenario:
        return self.solution.scenario

    @property
    def values(self) -> dict[str, float]:
        return {one.name: value_of(self.scenario, one.name) for one in self.goal.free}

    @cached_property
    def _found(self) -> Statistics:
        return measured(self.solution, asks_for_moments(self.goal.targets))

    def verdict(self) -> str:
        found = self._found
        at = " and ".join(f"{label_of(self.scenario, n)} = {v:.6g}" for n, v in self.values.items())
        if self.reached:
            return f"The target{'s are' if len(self.values) > 1 else ' is'} reached at {at}."
        ranges = " and ".join(f"{r.name} from {r.low:.6g} to {r.high:.6g}" for r in self.searched)
        nearest = "; ".join(f"{found[n]:.6g} for {t:.6g}" for n, t in self.goal.targets.items())
        return f"Not reached with {ranges}. The nearest found is {nearest}, at {at}."

    def table(self) -> pd.DataFrame:
        """A row for each free parameter, then one for each target."""
        start, found = self.goal.scenario, self._found
        rows = [("parameter", n, value_of(start, n), None, v) for n, v in self.values.items()]
        targets = [("statistic", n, None, t, found[n]) for n, t in self.goal.targets.items()]
        frame = pd.DataFrame(
            [*rows, *targets], columns=["kind", "name", "start", "target", "found"]
        )
        warning = " ".join(self.solution.diagnostics.warnings)
        return frame.assign(reached=self.reached, warning=warning)


def calibrate(
    model: str | Model | Scenario,
    targets: Mapping[str, object],
    free: Ranges,
    *,
    progress: Progress = ignore_progress,
) -> Calibrated:
    """Find the `free` parameters at which statistics, or moment.NAME, equal their `targets`.

    `free` is a list of names, or gives each name's (low, high). Check `reached` in the result.
    """
    return reach(Goal.read(solving.scenario(model), targets, free), progress)


def reach(goal: Goal, progress: Progress) -> Calibrated:
    names, wanted = list(goal.targets), np.array(list(goal.targets.values()))
    solves, with_moments = count(1), asks_for_moments(names)
    refusals: list[NotOfferedError] = []

    def gaps(solution: Solution) -> Floats:
        try:
            found = values_of(measured(solution, with_moments), names)
        except NotOfferedError as error:
            refusals.append(error)  # the search would take it for one point's failure, and go on
            raise
        return np.asarray((found - wanted) / np.where(wanted, abs(wanted), 1))

    def report() -> None:
        if refusals:
            raise refusals[0]
        done = next(solves)
        progress(done / (done + 30 * len(names)), f"Searching: {done} solves")

    search = Search(goal.scenario, goal.free, gaps, report)
    best = None
    for start in _starts(search):
        found = search.descend(start, _STEPS, 1e-12)
        best = found if found and (best is None or found.distance < best.distance) else best
        if best and _hits(best):
            break
    if best is None:
        raise SolveError(f"No point tried in these ranges has a value. The last: {search.failure}")

    wider = tuple(_widened(goal.scenario, *pair) for pair in zip(goal.free, best.unit, strict=True))
    if not _hits(best) and wider != goal.free:
        beyond = Search(goal.scenario, wider, gaps, report)
        found = beyond.descend(beyond.unit_of(search.scenario_at(best.unit)), _STEPS, 1e-12)
        if found and found.distance < best.distance:
            search, best = beyond, found
    solution = solving.solve(search.scenario_at(best.unit))
    return Calibrated(goal, tuple(search.ranges), solution, _hits(best))


def _starts(search: Search) -> Iterator[Floats]:
    """The scenario, then the best of a scan: a statistic can be flat, or have several humps."""
    yield search.unit_of(search.start)
    yield from islice(search.scan(min(3 + len(search.ranges), 6)), _RESTARTS)


def _hits(fit: Fit) -> bool:
    return bool(np.abs(fit.gaps).max() <= TOLERANCE)


def _widened(scenario: Scenario, one: Range, unit: float) -> Range:
    """A search that ends at the end of a slider goes on over all the valid values."""
    if 1e-3 < unit < 1 - 1e-3 or "," in one.name:
        return one
    if (one.low, one.high) != slider_range(scenario, one.name):
        return one
    low, high = valid_range(scenario, one.name)
    return replace(one, low=low) if unit < 0.5 else replace(one, high=high)
