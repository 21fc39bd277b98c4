"""The Hodrick-Prescott filter, and second moments of filtered series."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ..core.cycle import LOGGED, RATIOS, Cycle
from ..core.errors import ConvergenceError, shortfall
from .compile import Floats, kernel

QUARTERLY_SMOOTHING = 1600.0
USUAL_HORIZON = 160  # periods; by then the filter's own memory has died out
_LONGEST_HORIZON = 2**16
_DIED_OUT = 1e-9  # the share of the variance that the last eighth of the horizon may hold


def hp_cycle(series: Floats, smoothing: float = QUARTERLY_SMOOTHING) -> Floats:
    """The cyclical part of series[period, ...], which needs at least four periods."""
    columns = np.array(series, dtype=float, order="C").reshape(len(series), -1)
    _fit_trend(columns, float(smoothing))
    return np.asarray(series - columns.reshape(series.shape))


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
        horizon = USUAL_HORIZON
        while horizon <= _LONGEST_HORIZON:
            raw = responses(horizon)
            cycle = _one_sided(raw.reshape(horizon, -1), *_hp_factor()).reshape(raw.shape)
            flat, shocks = cycle.reshape(-1, raw.shape[-1]), raw.shape[1]
            covariances = flat.T @ flat
            tail, total = (cycle[-horizon // 8 :] ** 2).sum(), covariances.trace()
            if tail <= _DIED_OUT * total:
                return cls(names, covariances, np.einsum("tv,tv->v", flat[shocks:], flat[:-shocks]))
            horizon *= 2
        raise ConvergenceError(
            "A shock sets off a cycle that almost never dies out: the share of its variance in "
            f"the last eighth of {horizon // 2:,} periods is {shortfall(tail / total, _DIED_OUT)}."
        )

    def with_multiple(self, name: str, of: str, factor: float) -> "Moments":
        """These moments, and those of a new variable that is a multiple of an old one."""
        picked = [*range(len(self.names)), self.names.index(of)]
        scale = np.append(np.ones(len(self.names)), factor)
        covariances = self.covariances.take(picked, 0).take(picked, 1) * scale * scale[:, None]
        return Moments([*self.names, name], covariances, self.autocovariances[picked] * scale**2)

    def covariance(self, first: str, second: str) -> float:
        return self.covariances.item(self.names.index(first), self.names.index(second))

    def sd(self, name: str) -> float:
        return self._sds[name]

    def correlation(self, first: str, second: str) -> float:
        return self.covariance(first, second) / self.sd(first) / self.sd(second)

    def autocorrelation(self, name: str) -> float:
        return float(self.autocovariances[self.names.index(name)]) / self.covariance(name, name)

    @cached_property
    def _sds(self) -> dict[str, float]:
        return dict(zip(self.names, np.sqrt(self.covariances.diagonal()).tolist(), strict=True))


def cycle_of(series: Floats) -> Cycle:
    """The cycle in a sample of `common_series`, simulated or observed."""
    names = (*LOGGED, *RATIOS)
    means = dict(zip(names, (series.mean(axis=0) / 100).tolist(), strict=True))
    moments = Moments.of_sample(names, series)
    return Cycle(moments, means["inventory_sales"], means["inventory_investment"])


def _hp_factor() -> tuple[float, float, float]:
    """(c, a, b) such that the filter's gain is |c (1-z)² / (1 - a z - b z²)|², for |z| = 1."""
    middle = 1 + 0.5j / QUARTERLY_SMOOTHING**0.5  # (1-z)(1-1/z) = ±i/√smoothing at the poles
    pole = min(middle + (middle**2 - 1) ** 0.5, middle - (middle**2 - 1) ** 0.5, key=abs)
    return abs(pole), 2 * pole.real, -(abs(pole) ** 2)


@kernel
def _fit_trend(x: Floats, smoothing: float) -> None:
    """Replace x[period, column] by (I + smoothing D'D)⁻¹ x, where D takes second differences.

    The matrix has two bands on each side, and is factored as L diag(pivot) L'. LAPACK's banded
    solver is slower on bands this narrow.
    """
    periods, columns = x.shape
    pivot, near, far = np.ones(periods), np.zeros(periods), np.zeros(periods)
    for t in range(periods - 2):
        pivot[t] += smoothing
        pivot[t + 1] += 4 * smoothing
        pivot[t + 2] += smoothing
        near[t] -= 2 * smoothing
        near[t + 1] -= 2 * smoothing
        far[t] = smoothing
    for t in range(periods - 1):
        one, two = t + 1, min(t + 2, periods - 1)  # `far` is zero where t + 2 is past the end
        to_one, to_two = near[t] / pivot[t], far[t] / pivot[t]
        pivot[one] -= to_one * near[t]
        near[one] -= to_one * far[t]
        pivot[two] -= to_two * far[t]
        near[t], far[t] = to_one, to_two
        for j in range(columns):
            x[one, j] -= to_one * x[t, j]
            x[two, j] -= to_two * x[t, j]
    for t in range(periods - 1, -1, -1):
        one, two = min(t + 1, periods - 1), min(t + 2, periods - 1)
        for j in range(columns):
            x[t, j] = x[t, j] / pivot[t] - near[t] * x[one, j] - far[t] * x[two, j]


@kernel
def _one_sided(series: Floats, c: float, a: float, b: float) -> Floats:
    """Apply c (1-L)² / (1 - a L - b L²) twice, down each column."""
    periods, columns = series.shape
    filtered = np.empty((periods, columns))
    memory = np.zeros((4, columns))  # each pass's share so far of the next two periods
    first_next, first_later, second_next, second_later = memory[0], memory[1], memory[2], memory[3]
    for t in range(periods):
        for j in range(columns):
            x = c * series[t, j]
            y = x + first_next[j]
            first_next[j], first_later[j] = a * y - 2 * x + first_later[j], b * y + x
            x = c * y
            filtered[t, j] = y = x + second_next[j]
            second_next[j], second_later[j] = a * y - 2 * x + second_later[j], b * y + x
    return filtered
