"""Quantiles and histograms of weighted values."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .compile import Floats, kernel


def weighted_quantiles(values: Floats, weights: Floats, levels: ArrayLike) -> Floats:
    """For each level, the smallest value with at least that share of the weight at or below it."""
    order = np.argsort(values, axis=None, kind="stable")
    cumulative = np.cumsum(weights.ravel()[order])
    places = np.searchsorted(cumulative, np.asarray(levels) * cumulative[-1])
    return np.asarray(values.ravel()[order[np.minimum(places, len(order) - 1)]])


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)


def round_edges(low: float, high: float, bins: int) -> Floats:
    """About `bins` equal bins over a range, on round numbers so that small moves keep them."""
    span = max(high - low, 1e-4 * max(abs(low), abs(high)), 1e-12)
    width = round_step(span / bins / 1.5)
    return width * np.arange(math.floor(low / width), math.floor(high / width) + 2, dtype=float)


def cell_ends(values: Floats) -> tuple[Floats, Floats]:
    """The range that values cover in each grid point's own cell, along the first axis."""
    halfway = np.concatenate([values[:1], (values[1:] + values[:-1]) / 2, values[-1:]])
    return np.minimum(halfway[:-1], halfway[1:]), np.maximum(halfway[:-1], halfway[1:])


def share_positive(values: Floats) -> Floats:
    """The share of each grid point's cell in which smooth values are above zero."""
    low, high = cell_ends(values)
    crosses = (low < 0) & (high > 0)
    shares = (high > 0).astype(float)
    np.divide(high, high - low, out=shares, where=crosses)
    return shares


@kernel
def spread_over_bins(low: Floats, high: Floats, mass: Floats, edges: Floats) -> Floats:
    """A histogram of masses that are each uniform from low to high. End bins take the tails.

    Binning a grid's points themselves would show the grid as a ripple.
    """
    bins = len(edges) - 1
    width = edges[1] - edges[0]
    totals = np.zeros(bins)
    for i in range(len(mass)):
        first = int(min(max((low[i] - edges[0]) / width, 0.0), bins - 1.0))
        last = int(min(max((high[i] - edges[0]) / width, 0.0), bins - 1.0))
        placed = 0.0
        for j in range(first, last):
            below = min(max((edges[j + 1] - low[i]) / (high[i] - low[i]), 0.0), 1.0)
            totals[j] += mass[i] * (below - placed)
            placed = below
        totals[last] += mass[i] * (1 - placed)
    return totals
