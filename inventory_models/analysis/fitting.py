"""Bounded least squares over a model's parameters, where some values have no solution."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.errors import SolveError
from ..core.quantities import Statistics
from ..core.scenario import Scenario
from ..core.solution import Solution
from ..numerics.compile import Floats
from .sensitivity.ranges import Range, value_of
from .solving import FAILURES, changed, reason_for, solve

Gaps = Callable[[Solution], Floats]
"""What is to be brought to zero. It raises one of FAILURES where it has no meaning."""

_STEP = 1e-4  # of a range: small against curvature, and large against the solvers' own errors


@dataclass(frozen=True)
class Fit:
    """`unit` places each parameter in its range, from 0 to 1; `slopes` are per such unit."""

    unit: Floats
    gaps: Floats
    slopes: Floats
    converged: bool

    @property
    def distance(self) -> float:
        return float(self.gaps @ self.gaps)


class Search:
    """`report` is called at every solve, so that a long search can show that it is alive."""

    def __init__(
        self, start: Scenario, ranges: Sequence[Range], gaps: Gaps, report: Callable[[], None]
    ) -> None:
        self.start, self.ranges, self._gaps, self._report = start, ranges, gaps, report
        self.low = np.array([one.low for one in ranges])
        self.span = np.array([one.high for one in ranges]) - self.low
        self.failure = ""
        self._known: dict[bytes, Floats | str] = {}  # a point's gaps, or why it has none

    def unit_of(self, scenario: Scenario) -> Floats:
        values = np.array([value_of(scenario, one.name) for one in self.ranges])
        return np.asarray(np.clip((values - self.low) / self.span, 0, 1))

    def scenario_at(self, unit: Floats) -> Scenario:
        values = zip(self.ranges, (self.low + self.span * unit).tolist(), strict=True)
        return changed(self.start, {name: value for one, value in values for name in one.names})

    def gaps_at(self, unit: Floats) -> Floats | None:
        if (key := unit.tobytes()) not in self._known:
            self._report()
            try:
                self._known[key] = self._gaps(solve(self.scenario_at(unit)))
            except FAILURES as error:
                self._known[key] = reason_for(error)
        if isinstance(found := self._known[key], str):
            self.failure = found
            return None
        return found.copy()

    def scan(self, power: int, batch: int = 0) -> list[Floats]:
        """Those of 2**power evenly scattered points that solve, best first. Batches differ."""
        from scipy.stats import qmc

        points = qmc.Sobol(len(self.ranges), rng=self.start.seed + batch).random_base2(power)
        solved = [(g @ g, i) for i, p in enumerate(points) if (g := self.gaps_at(p)) is not None]
        return [points[index] for _, index in sorted(solved)]

    def descend(self, unit: Floats, steps: int, tolerance: float) -> Fit | None:
        """The nearest minimum, or None if the start has no solution."""
        from scipy.optimize import least_squares

        unit = np.clip(unit, 1e-9, 1 - 1e-9)  # the method keeps strictly inside
        if (first := self.gaps_at(unit)) is None:
            return None

        def gaps(at: Floats) -> Floats:
            found = self.gaps_at(at)
            return np.full(len(first), np.inf) if found is None else found  # it then steps back

        if not (slopes := self.slopes_at(unit)).any():
            return Fit(unit, first, slopes, True)
        minimise: Any = least_squares
        with np.errstate(all="ignore"):
            found = minimise(
                gaps,
                unit,
                self.slopes_at,
                (0, 1),
                ftol=tolerance,
                xtol=1e-10,
                gtol=1e-13,
                max_nfev=steps,
            )
        return Fit(found.x, found.fun, found.jac, found.status > 0)

    def slopes_at(self, unit: Floats) -> Floats:
        """Forward differences; backward ones where forward is out of range or has no solution."""
        here = self.gaps_at(unit)
        assert here is not None
        slopes = np.zeros((len(here), len(unit)))
        for index, direction in enumerate(np.eye(len(unit))):
            for step in (_STEP, -_STEP):
                inside = 0 <= unit[index] + step <= 1
                if inside and (there := self.gaps_at(unit + step * direction)) is not None:
                    slopes[:, index] = (there - here) / step
                    break
        return slopes


def values_of(found: Statistics, names: Sequence[str]) -> Floats:
    """Some of a solution's statistics or moments, all of which must have a meaning."""
    for name in names:
        if found[name] is None:
            raise SolveError(f"{name} has no value. {found.reasons[name]}")
    return np.array([found[name] for name in names])
