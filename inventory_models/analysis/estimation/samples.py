"""A model's moments as they would be measured in many samples of the data's length."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.cycle import LOGGED, RATIOS, Cycle
from ...core.errors import InputError, SolveError
from ...core.moments import MOMENTS
from ...core.quantities import Statistics, Undefined
from ...core.solution import Solution
from ...numerics.compile import Floats
from ...numerics.filters import hp_cycle

SAMPLES = 1600
_MOST_QUARTERS = 500_000  # in all samples together
_FEWEST_SAMPLES = 100
_FEWEST_USABLE = 0.5  # of the samples
_COLUMNS = (*LOGGED, *RATIOS)


class _EachSample:
    """`SecondMoments` with a value for each sample."""

    def __init__(self, cycle: Floats, previous: Floats) -> None:
        self._cycle, self._previous = cycle, previous

    def sd(self, name: str) -> Any:
        return np.sqrt(self._covariance(name, name, self._cycle))

    def correlation(self, first: str, second: str) -> Any:
        return self._covariance(first, second, self._cycle) / self.sd(first) / self.sd(second)

    def autocorrelation(self, name: str) -> Any:
        return self._covariance(name, name, self._previous) / self.sd(name) ** 2

    def _covariance(self, first: str, second: str, source: Floats) -> Floats:
        one, other = self._cycle[_COLUMNS.index(first)], source[_COLUMNS.index(second)]
        return np.asarray(np.einsum("ts,ts->s", one, other) / (len(one) - 1))


def filtered(series: Floats) -> Floats:
    """The series, their cycle, and the cycle a quarter earlier, each by [column, quarter, ...]."""
    cycle = hp_cycle(series.swapaxes(0, 1)).swapaxes(0, 1)
    stacked = np.zeros((3, *series.shape))
    stacked[0], stacked[1], stacked[2, :, 1:] = series, cycle, cycle[:, :-1]
    return stacked


def measure_each(samples: Floats, names: Sequence[str]) -> Floats:
    """By [sample, moment], from `filtered` series by [column, quarter, sample]."""
    series, cycle, previous = samples
    means = dict(zip(_COLUMNS, series.mean(axis=1) / 100, strict=True))
    each = Cycle(
        _EachSample(cycle, previous), means["inventory_sales"], means["inventory_investment"]
    )
    with np.errstate(all="ignore"):
        return np.column_stack([MOMENTS[name].measure(each) for name in names])


def sample_moments(
    solution: Solution, names: Sequence[str], quarters: int, samples: int = SAMPLES
) -> Floats:
    """By [sample, moment]. Samples are stretches of one path, and each is filtered on its own.

    Like the data, they all have these moments: one that lacks a log or a ratio is left out.
    """
    found = _measured(solution, names, quarters, samples)
    usable = np.isfinite(found)
    if usable.all(axis=1).mean() < _FEWEST_USABLE:
        name = names[usable.sum(axis=0).argmin()]
        raise SolveError(f"Most samples simulated from the model have no {name}.")
    return found[usable.all(axis=1)]


def mean_in_samples(solution: Solution, quarters: int) -> Statistics:
    """`Solution.moments`, as they come out on average in samples of this length."""
    population = solution.moments()
    found = _measured(solution, list(population), quarters, SAMPLES)

    def mean(name: str, column: Floats) -> float | Undefined:
        usable = np.isfinite(column)
        if name in population.reasons or usable.mean() < _FEWEST_USABLE:
            return Undefined(population.reasons.get(name, "Most simulated samples lack it."))
        return float(column[usable].mean())

    return Statistics({n: mean(n, column) for n, column in zip(population, found.T, strict=True)})


def _measured(solution: Solution, names: Sequence[str], quarters: int, samples: int) -> Floats:
    if (samples := min(samples, _MOST_QUARTERS // quarters)) < _FEWEST_SAMPLES:
        raise InputError(f"The longest sample is {_MOST_QUARTERS // _FEWEST_SAMPLES:,} quarters.")
    path = solution.quarterly_series(samples * quarters)
    return measure_each(filtered(path.reshape(samples, quarters, -1).T), names)
