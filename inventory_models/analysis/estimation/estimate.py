"""An estimate, and the library's functions that produce and compare them."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import asdict, dataclass
from functools import cached_property
from string import ascii_uppercase
from typing import Any

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from ...core.errors import InputError
from ...core.model import Model, Progress, ignore_progress
from ...core.scenario import Scenario
from ...core.solution import Solution
from ...core.targets import Targets
from .. import solving
from ..formats import to_csv
from ..parallel import as_finished
from ..sensitivity.ranges import Ranges, label_of, value_of
from ..targets import find_targets
from .fit import Fits, chosen_moments
from .inference import Inference, JTest, infer, own_effects
from .refinement import Refined, refine
from .samples import mean_in_samples
from .search import USUAL_STARTS, Descent, Estimation, best_of
from .smoothness import NEAR, Surroundings, surroundings

_WEAK_EFFECT = 0.1  # per range: a tenth of it then moves the moments by less than 0.01
_WEAK_ERROR = 0.25  # of the range: the 95% interval is then as wide as the range
_SAME_DISTANCE = 0.01
_IMPLAUSIBLE = 0.01


@dataclass(frozen=True)
class Estimate:
    """The best of an estimation's descents, refined. One that found no solution is None."""

    estimation: Estimation
    descents: Sequence[Descent | None]

    def __post_init__(self) -> None:
        if len(best_of(self.descents).unit) != len(self.estimation.free):
            raise InputError("The searches belong to another estimation.")

    @cached_property
    def scenario(self) -> Scenario:
        return self._refined.search.scenario_at(self._refined.unit)

    @cached_property
    def solution(self) -> Solution:
        return solving.solve(self.scenario)

    @property
    def values(self) -> dict[str, float]:
        return {one.name: value_of(self.scenario, one.name) for one in self.estimation.free}

    @cached_property
    def fits(self) -> Fits:
        """The start and the estimate, against the data."""
        return self.beside({})

    @property
    def distance(self) -> float:
        """The sum of squared gaps, whatever the weighting."""
        return self.fits.distances()["Estimate"] or 0.0

    @property
    def j_test(self) -> JTest | None:
        """It needs efficient weights, more moments than parameters, and no jump at the estimate."""
        return self._inference.misfit if self.estimation.weighting == "efficient" else None

    def beside(self, others: Mapping[str, Solution]) -> Fits:
        """`fits` with more models. All are measured in samples of the data's length, or none."""
        asked, quarters = self.estimation, self.estimation.targets.quarters
        solved = {"Start": solving.solve(asked.scenario), "Estimate": self.solution, **others}
        if quarters and self._refined.sampling:
            with suppress(*solving.FAILURES):
                means = {label: mean_in_samples(one, quarters) for label, one in solved.items()}
                return Fits(asked.targets, asked.moments, means, in_samples=True)
        return Fits(asked.targets, asked.moments, {n: one.moments() for n, one in solved.items()})

    def table(self) -> pd.DataFrame:
        """A row for each free parameter. Where it has no standard error, `remark` says why."""
        free, start = self.estimation.free, self.estimation.scenario
        unit, errors = self._refined.unit, self._inference.errors
        slopes = np.asarray(np.linalg.solve(self._refined.weights, self._near.slopes), float)
        return pd.DataFrame(
            {
                "parameter": [one.name for one in free],
                "label": [label_of(start, one.name) for one in free],
                "low": [one.low for one in free],
                "high": [one.high for one in free],
                "start": [value_of(start, one.name) for one in free],
                "estimate": list(self.values.values()),
                "standard_error": errors * [one.high - one.low for one in free],
                "on_bound": np.select(
                    [unit < NEAR, unit > 1 - NEAR], ["lower", "upper"], ""
                ).tolist(),
                "weakly_identified": (own_effects(slopes) < _WEAK_EFFECT) | (errors > _WEAK_ERROR),
                "remark": self._inference.remarks,
            }
        )

    def to_csv(self) -> str:
        """`table`, with any J test and warnings in columns of their own."""
        test = asdict(self.j_test) if self.j_test else {}
        frame = self.table().assign(**{f"j_{name}": value for name, value in test.items()})
        return to_csv(frame, tuple(self.warnings()))

    def verdict(self) -> str:
        best, start = best_of(self.descents).distance, self.fits.distances()["Start"]
        limit = best * (1 + _SAME_DISTANCE) + 1e-9
        agreeing = sum(one is not None and one.distance <= limit for one in self.descents)
        kind = "unweighted distance" if self.estimation.weighting == "efficient" else "distance"
        found = (
            f"The {kind} from {len(self.estimation.fitted)} moments is {self.distance:.4g}, "
            f"against {start:.4g} at the start. {agreeing} of {len(self.descents)} starts came "
            f"within {_SAME_DISTANCE:.0%} of the best."
        )
        if not (test := self.j_test):
            return found
        outcome = "rejected" if test.p_value <= 0.05 else "not rejected"
        return (
            f"The model is {outcome} at 5%: J is {test.statistic:.1f} on {test.degrees_of_freedom} "
            f"over-identifying restrictions (p = {test.p_value:.3f}). {found}"
        )

    def notes(self) -> list[str]:
        """Where the standard errors come from, and why any is missing or widened."""
        if self._near.fault:
            return []  # it is among the warnings
        if self._refined.reason:
            return [self._refined.reason]
        asked = self.estimation
        source = "Standard errors come from the covariance that was given with the moments."
        if quarters := asked.targets.quarters:
            source = (
                f"The fitted model was simulated in samples of {quarters} quarters. They give the "
                "standard errors, and correct the estimate for the bias of so short a sample."
            )
        remarks = zip(asked.free, self._inference.remarks, strict=True)
        found = [source, *(f"{one.name}: {text}" for one, text in remarks if text)]
        if self.j_test:
            found.append("Efficient weights minimise J, so the unweighted distance may rise.")
        elif asked.weighting == "efficient":
            found.append("The J test needs more moments than free parameters.")
        return found

    def warnings(self) -> list[str]:
        found = [*self.estimation.at_start.notes(), *self.solution.diagnostics.warnings]
        if not (best_of(self.descents).converged and self._refined.converged):
            found.append("The best search was still improving when it ran out of steps.")
        if self._near.fault:
            test = " or J test" * (self.estimation.weighting == "efficient")
            found.append(f"There is no standard error{test}. {self._near.fault}")
        if (misfit := self._inference.misfit) and misfit.p_value < _IMPLAUSIBLE:
            found.append(
                f"Under {_IMPLAUSIBLE:.0%} of the model's own samples fit as badly as these data. "
                "The standard errors assume that the model is right, so they understate the doubt."
            )
        return found

    @cached_property
    def _refined(self) -> Refined:
        return refine(self.estimation, np.array(best_of(self.descents).unit))

    @cached_property
    def _near(self) -> Surroundings:
        return surroundings(self._refined.search, self._refined.unit)

    @cached_property
    def _inference(self) -> Inference:
        return infer(self._refined, self._near)


def estimate(
    model: str | Model | Scenario,
    free: Ranges | None = None,
    *,
    data: str | Targets | None = None,
    moments: Iterable[str] | None = None,
    weighting: str = "identity",
    starts: int = USUAL_STARTS,
    workers: int = 1,
    progress: Progress = ignore_progress,
) -> Estimate:
    """The `free` parameters at which the model's moments come nearest to the data's.

    `free` is a list of names, or gives each name's (low, high). `data` is your own moments, or
    the id of the model whose paper published them. There are standard errors if the moments
    give their sample's length, as those from `facts` do. `weighting` is "identity", or
    "efficient", which adds the J test.
    """
    start = solving.scenario(model)
    targets = find_targets(data, start.model)
    asked = Estimation.read(start, targets, moments, free, starts, weighting)
    fields = asked.targets, asked.fitted, asked.free, asked.starts, asked.weighting
    found: dict[int, Descent | None] = {}
    tasks = [(fields, index) for index in range(asked.starts)]
    with closing(as_finished(_descend, start, tasks, workers)) as finished:
        for index, descent in finished:
            found[index] = descent
            progress(len(found) / len(tasks), f"{len(found)} of {len(tasks)} starts")
    result = Estimate(asked, [found[index] for index in sorted(found)])
    with threadpool_limits(1):
        result.table()  # the second step, so that its failures are raised here
    return result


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
