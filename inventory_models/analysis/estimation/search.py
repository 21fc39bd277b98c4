"""The first step: equal weights, as in Wang, Wen and Xu's (50), from one start at a time."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Annotated

import numpy as np
from pydantic import Field

from ...core.errors import InputError, SolveError
from ...core.model import Progress, ignore_progress
from ...core.parameters import Integer
from ...core.scenario import Scenario
from ...core.solution import Solution
from ...core.targets import Targets
from ...numerics.compile import Floats
from ..fitting import Search, values_of
from ..sensitivity.ranges import Range, Ranges, adjustable, read_ranges
from ..solving import solve
from .fit import Fits, chosen_moments
from .weighting import WEIGHTING

STARTS = Integer(label="The number of starts", bounds=(1, 32))
USUAL_STARTS = 4
STEPS = 120
_TOLERANCE = 1e-6  # of the distance
_SCAN_POWER = 3


@dataclass(frozen=True)
class Descent:
    """Where one start led: each parameter's place in its range, from 0 to 1."""

    unit: list[Annotated[float, Field(ge=0, le=1)]]
    distance: Annotated[float, Field(ge=0)]
    converged: bool


@dataclass(frozen=True)
class Estimation:
    """What is to be estimated. The scenario is the first start, and fixes the other parameters."""

    scenario: Scenario
    targets: Targets
    moments: tuple[str, ...]
    free: tuple[Range, ...]
    starts: int
    weighting: str = "identity"

    @classmethod
    def read(
        cls,
        scenario: Scenario,
        targets: Targets,
        moments: Iterable[str] | None = None,
        free: Ranges | None = None,
        starts: object = USUAL_STARTS,
        weighting: object = "identity",
    ) -> "Estimation":
        if free is None:
            usable = list(adjustable(scenario))
            free = [name for name in scenario.model.estimated if name in usable] or usable[:2]
        ranges = read_ranges(scenario, free, stepped=False)
        names = chosen_moments(targets, moments)
        chosen = str(WEIGHTING.check("weighting", weighting))
        return cls(scenario, targets, names, ranges, STARTS.check("starts", starts), chosen)

    @cached_property
    def at_start(self) -> Fits:
        return Fits(self.targets, self.moments, {"Start": solve(self.scenario).moments()})

    @cached_property
    def fitted(self) -> tuple[str, ...]:
        """The moments that the scenario produces. A point that loses one has no distance."""
        names = self.at_start.shared
        if len(names) < len(self.free):
            raise InputError(
                f"{len(self.free)} free parameters need at least as many moments; there are "
                f"{len(names)}. {' '.join(self.at_start.notes())}".strip()
            )
        return names

    def search(
        self,
        progress: Progress = ignore_progress,
        expected: Callable[[Floats], Floats] = np.asarray,
        weights: Floats | None = None,
    ) -> Search:
        """Its gaps are `weights` times the `expected` of the model's moments, less the data's."""
        targets = self.targets
        if self.weighting == "efficient" and not targets.quarters and targets.covariance is None:
            raise InputError(
                "Efficient weights need the length of the sample, which these moments "
                f"({targets.title}) do not give. Use series, or identity weights."
            )
        names, solves = self.fitted, count(1)
        wanted = np.array([targets.values[name] for name in names])

        def gaps(solution: Solution) -> Floats:
            found = expected(values_of(solution.moments(), names)) - wanted
            return np.asarray(found if weights is None else weights @ found)

        def report() -> None:
            done = next(solves)
            progress(done / (done + 15 * (1 + len(self.free))), "Searching")

        return Search(self.scenario, self.free, gaps, report)

    def descend(self, start: int, progress: Progress = ignore_progress) -> Descent | None:
        """Start 0 is the scenario. Each other is the best of its own few scattered points."""
        search = self.search(progress)
        points = search.scan(_SCAN_POWER, start) if start else [search.unit_of(self.scenario)]
        fit = search.descend(points[0], STEPS, _TOLERANCE) if points else None
        return Descent(fit.unit.tolist(), fit.distance, fit.converged) if fit else None


def best_of(descents: Iterable[Descent | None]) -> Descent:
    best = min(filter(None, descents), key=lambda one: one.distance, default=None)
    if best is None:
        raise SolveError("No start in these ranges has a solution. Narrow them around a preset.")
    return best
