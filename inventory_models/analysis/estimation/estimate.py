"""An estimate, and the library's functions that produce and compare them."""

from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase
from typing import Any

import numpy as np
import pandas as pd

from ...core.errors import InputError, SolveError
from ...core.model import Model, Progress, ignore_progress
from ...core.scenario import Scenario
from ...core.solution import Solution
from ...core.targets import Targets
from ...numerics.compile import Floats
from .. import solving
from ..parallel import as_finished
from ..sensitivity.ranges import Ranges, label_of, value_of
from ..targets import find_targets
from .fit import Fits, chosen_moments
from .inference import own_effects, standard_errors
from .search import USUAL_STARTS, Descent, Estimation, best_of

_ON_BOUND = 1e-3  # of the range
_WEAK_EFFECT = 0.1  # per range: a tenth of it then moves the moments by less than 0.01
_WEAK_ERROR = 0.25  # of the range: the 95% interval is then as wide as the range
_SAME_DISTANCE = 0.01


@dataclass(frozen=True)
class Estimate:
    """The best of an estimation's descents. One that found no solution is None."""

    estimation: Estimation
    descents: Sequence[Descent | None]

    def __post_init__(self) -> None:
        if len(best_of(self.descents).unit) != len(self.estimation.free):
            raise InputError("The searches belong to another estimation.")

    @cached_property
    def scenario(self) -> Scenario:
        return self.estimation.search().scenario_at(self._unit)

    @cached_property
    def solution(self) -> Solution:
        return solving.solve(self.scenario)

    @property
    def values(self) -> dict[str, float]:
        return {one.name: value_of(self.scenario, one.name) for one in self.estimation.free}

    @cached_property
    def fits(self) -> Fits:
        """The start and the estimate, against the data."""
        start = self.estimation.at_start
        models = {**start.models, "Estimate": self.solution.moments()}
        return Fits(start.targets, start.moments, models)

    @property
    def distance(self) -> float:
        return self.fits.distances()["Estimate"] or 0.0

    def table(self) -> pd.DataFrame:
        """A row for each free parameter. One on a bound, or not identified, has no error."""
        free, start = self.estimation.free, self.estimation.scenario
        lower, upper = self._unit < _ON_BOUND, self._unit > 1 - _ON_BOUND
        inside, effects = ~(lower | upper), own_effects(self._slopes)
        errors = np.full(len(free), np.nan)
        if (
            covariance := self.estimation.targets.covariance_of(self.estimation.fitted)
        ) is not None:
            errors[inside] = standard_errors(self._slopes[:, inside], covariance)
            errors[effects < 1e-6] = np.nan
        return pd.DataFrame(
            {
                "parameter": [one.name for one in free],
                "label": [label_of(start, one.name) for one in free],
                "low": [one.low for one in free],
                "high": [one.high for one in free],
                "start": [value_of(start, one.name) for one in free],
                "estimate": list(self.values.values()),
                "standard_error": errors * [one.high - one.low for one in free],
                "on_bound": np.select([lower, upper], ["lower", "upper"], "").tolist(),
                "weakly_identified": (effects < _WEAK_EFFECT) | (errors > _WEAK_ERROR),
            }
        )

    def verdict(self) -> str:
        best, start = best_of(self.descents).distance, self.fits.distances()["Start"]
        limit = best * (1 + _SAME_DISTANCE) + 1e-9
        agreeing = sum(one is not None and one.distance <= limit for one in self.descents)
        return (
            f"The distance from {len(self.estimation.fitted)} moments is {self.distance:.4g}, "
            f"against {start:.4g} at the start. {agreeing} of {len(self.descents)} starts came "
            f"within {_SAME_DISTANCE:.0%} of it."
        )

    def warnings(self) -> list[str]:
        found = [*self.estimation.at_start.notes(), *self.solution.diagnostics.warnings]
        if not best_of(self.descents).converged:
            found.append("The best search was still improving when it ran out of steps.")
        return found

    @cached_property
    def _unit(self) -> Floats:
        return np.array(best_of(self.descents).unit)

    @cached_property
    def _slopes(self) -> Floats:
        search = self.estimation.search()
        if search.gaps_at(self._unit) is None:
            raise SolveError(f"The estimate has no solution. {search.failure}")
        return search.slopes_at(self._unit)


def estimate(
    model: str | Model | Scenario,
    free: Ranges | None = None,
    *,
    data: str | Targets | None = None,
    moments: Iterable[str] | None = None,
    starts: int = USUAL_STARTS,
    workers: int = 1,
    progress: Progress = ignore_progress,
) -> Estimate:
    """The `free` parameters at which the model's moments come nearest to the data's.

    `free` is a list of names, or gives each name's (low, high). `data` is your own moments, or
    the id of the model whose paper published them. There are standard errors if the moments
    come from `facts`, which knows their sampling errors.
    """
    start = solving.scenario(model)
    asked = Estimation.read(start, find_targets(data, start.model), moments, free, starts)
    fields = asked.targets, asked.fitted, asked.free, asked.starts
    found: dict[int, Descent | None] = {}
    tasks = [(fields, index) for index in range(asked.starts)]
    with closing(as_finished(_descend, start, tasks, workers)) as finished:
        for index, descent in finished:
            found[index] = descent
            progress(len(found) / len(tasks), f"{len(found)} of {len(tasks)} starts")
    return Estimate(asked, [found[index] for index in sorted(found)])


def compare_fits(
    *models: str | Model | Scenario | Estimate,
    data: str | Targets | None = None,
    moments: Iterable[str] | None = None,
) -> Fits:
    """Models or estimates, named A, B and so on, against data on the moments that all produce."""
    if not 0 < len(models) <= len(ascii_uppercase):
        raise InputError(f"Give from 1 to {len(ascii_uppercase)} models; got {len(models)}.")
    solved = [m.solution if isinstance(m, Estimate) else solving.solve(m) for m in models]
    if data is None and isinstance(models[0], Estimate):
        data = models[0].estimation.targets
    targets = find_targets(data, solved[0].model)
    found = {letter: one.moments() for letter, one in zip(ascii_uppercase, solved, strict=False)}
    return Fits(targets, chosen_moments(targets, moments), found)


def _descend(scenario: Scenario, task: tuple[Any, int]) -> Descent | None:
    fields, index = task
    return Estimation(scenario, *fields).descend(index)
