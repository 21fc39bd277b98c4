"""The Hodrick-Prescott filter, and second moments of filtered series."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..core.cycle import LOGGED, RATIOS, Cycle
from ..core.errors import ConvergenceError
from .compile import Floats, kernel

QUARTERLY_SMOOTHING = 1600.0
_LONGEST_HORIZON = 2**16


def hp_cycle(series: Floats, smoothing: float = QUARTERLY_SMOOTHING) -> Floats:
    """The cyclical part of series[period, ...], which needs at least four periods."""
    from scipy.linalg import solveh_banded

    inner = np.ones(len(series) - 2)
    bands = np.zeros((3, len(series)))  # of the second difference's D'D, upper form
    bands[0, 2:] = inner
    bands[1, 1:] = np.convolve(inner, [-2, -2])
    bands[2] = np.convolve(inner, [1, 4, 1]) + 1 / smoothing
    return np.asarray(series - solveh_banded(smoothing * bands, series, check_finite=False))


@dataclass(frozen=True)
class Moments:
    """Covariances of HP-filtered variables, and each one's with itself a period earlier."""

    names: Sequence[str]
    covariances: Floats
    autocovariances: Floats

    @classmethod
    def of_sample(cls, names: Sequence[str], series: Floats) -> Self:
        """From series[period, variable]. A series with a NaN spoils only its own moments."""
        cycle = hp_cycle(series)
        lagged = (cycle[1:] * cycle[:-1]).sum(axis=0)
        return cls(names, cycle.T @ cycle / (len(cycle) - 1), lagged / (len(cycle) - 1))

    @classmethod
    def of_population(cls, names: Sequence[str], responses: Callable[[int], Floats]) -> Self:
        """From a function that gives responses[period, shock, variable] up to a horizon.

        The HP filter's gain is that of a one-sided filter, so its moments are sums over that
        filter of the responses. These die out quickly even where a response is permanent.
        """
        horizon = 160
        while horizon <= _LONGEST_HORIZON:
            raw = responses(horizon)
            cycle = _one_sided(raw.reshape(horizon, -1), *_hp_factor()).reshape(raw.shape)
            flat, shocks = cycle.reshape(-1, raw.shape[-1]), raw.shape[1]
            covariances = flat.T @ flat
            if (cycle[-horizon // 8 :] ** 2).sum() <= 1e-9 * covariances.trace():
                return cls(names, covariances, (flat[shocks:] * flat[:-shocks]).sum(axis=0))
            horizon *= 2
        raise ConvergenceError("A shock sets off a cycle that almost never dies out.")

    def with_multiple(self, name: str, of: str, factor: float) -> "Moments":
        """These moments, and those of a new variable that is a multiple of an old one."""
        picked = [*range(len(self.names)), self.names.index(of)]
        scale = np.append(np.ones(len(self.names)), factor)
        covariances = self.covariances[np.ix_(picked, picked)] * np.outer(scale, scale)
        return Moments([*self.names, name], covariances, self.autocovariances[picked] * scale**2)

    def covariance(self, first: str, second: str) -> float:
        return float(self.covariances[self.names.index(first), self.names.index(second)])

    def sd(self, name: str) -> float:
        return float(self.covariance(name, name) ** 0.5)

    def correlation(self, first: str, second: str) -> float:
        return self.covariance(first, second) / self.sd(first) / self.sd(second)

    def autocorrelation(self, name: str) -> float:
        return float(self.autocovariances[self.names.index(name)]) / self.covariance(name, name)


def cycle_of(series: Floats) -> Cycle:
    """The cycle in a sample of `common_series`, simulated or observed."""
    names = (*LOGGED, *RATIOS)
    means = dict(zip(names, (series.mean(axis=0) / 100).tolist(), strict=True))
    moments = Moments.of_sample(names, series)
    return Cycle(moments, means["inventory_sales"], means["inventory_investment"])


def _hp_factor(smoothing: float = QUARTERLY_SMOOTHING) -> tuple[float, float, float]:
    """(c, a, b) such that the filter's gain is |c (1-z)² / (1 - a z - b z²)|², for |z| = 1."""
    middle = 1 + 0.5j / smoothing**0.5  # (1-z)(1-1/z) = ±i/√smoothing at the poles
    pole = min(middle + (middle**2 - 1) ** 0.5, middle - (middle**2 - 1) ** 0.5, key=abs)
    return abs(pole), 2 * pole.real, -(abs(pole) ** 2)


@kernel
def _one_sided(series: Floats, c: float, a: float, b: float) -> Floats:
    """Apply c (1-L)² / (1 - a L - b L²) twice, down each column."""
    periods, columns = series.shape
    stages = np.zeros((3, periods + 2, columns))
    for t in range(2, periods + 2):
        for j in range(columns):
            stages[0, t, j] = series[t - 2, j]
        for stage in range(2):
            x, y = stages[stage], stages[stage + 1]
            for j in range(columns):
                change = x[t, j] - 2 * x[t - 1, j] + x[t - 2, j]
                y[t, j] = c * change + a * y[t - 1, j] + b * y[t - 2, j]
    return stages[2, 2:]
