"""How much measured moments would differ in another sample of the same length."""

from collections.abc import Sequence

import numpy as np

from ..analysis.estimation.samples import filtered, measure_each
from ..numerics.compile import Floats

_DRAWS = 400
_BLOCK = 12  # quarters: filtered series have forgotten their past by then


def sampling_covariance(series: Floats, names: Sequence[str]) -> Floats:
    """By a circular block bootstrap of the filtered `common_series`.

    Each quarter is drawn with its own predecessor, so joins between blocks do not weaken the
    autocorrelations. It errs on the small side, so an estimate's errors are simulated instead.
    """
    size = len(series)
    block = min(_BLOCK, size // 4)
    starts = np.random.default_rng(0).integers(size, size=(_DRAWS, -(-size // block), 1))
    draws = ((starts + np.arange(block)) % size).reshape(_DRAWS, -1)[:, :size]
    drawn = measure_each(filtered(series.T)[..., draws.T], names)
    found = np.atleast_2d(np.cov(drawn, rowvar=False))
    return np.asarray(found * size / (size - block))  # blocks vary about the sample's own mean
