"""How much measured moments would differ in another sample of the same length."""

from collections.abc import Sequence

import numpy as np

from ..core.cycle import LOGGED, RATIOS, Cycle
from ..core.moments import MOMENTS
from ..numerics.compile import Floats, Indices
from ..numerics.filters import Moments, hp_cycle

_DRAWS = 400
_BLOCK = 12  # quarters: filtered series have forgotten their past by then


def sampling_covariance(series: Floats, names: Sequence[str]) -> Floats:
    """By a circular block bootstrap of the filtered `common_series`.

    Each quarter is drawn with its own predecessor, so joins between blocks do not weaken the
    autocorrelations. Means of persistent ratios are less certain than this says.
    """
    cycle, size, columns = hp_cycle(series), len(series), (*LOGGED, *RATIOS)
    lagged = np.vstack([np.zeros(len(columns)), cycle[1:] * cycle[:-1]])
    block = min(_BLOCK, size // 4)
    starts = np.random.default_rng(0).integers(size, size=(_DRAWS, -(-size // block), 1))
    draws = ((starts + np.arange(block)) % size).reshape(_DRAWS, -1)[:, :size]

    def measured(rows: Indices) -> list[float]:
        second = cycle[rows].T @ cycle[rows] / (size - 1), lagged[rows].sum(axis=0) / (size - 1)
        means = dict(zip(columns, series[rows].mean(axis=0) / 100, strict=True))
        drawn = Cycle(
            Moments(columns, *second), means["inventory_sales"], means["inventory_investment"]
        )
        return [MOMENTS[name].measure(drawn) for name in names]

    found = np.atleast_2d(np.cov([measured(rows) for rows in draws], rowvar=False))
    return np.asarray(found * size / (size - block))  # blocks vary about the sample's own mean
