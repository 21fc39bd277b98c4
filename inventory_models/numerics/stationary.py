"""Stationary distributions of states that move on a grid."""

import numpy as np

from ..core.errors import ConvergenceError, shortfall
from .compile import Floats, Indices, inner_kernel, kernel
from .vectors import dot

_MAX_STEPS = 200_000
_TILTS = np.geomspace(0.02, 300, 24)


def lottery(grid: Floats, points: Floats) -> tuple[Indices, Floats]:
    """Split each point between its two neighbours on a grid, keeping its mean.

    Returns the lower neighbour and the upper one's share. A point outside goes to the edge.
    The split adds variance, so a grid should span little more than the ergodic set.
    """
    lower = np.clip(np.searchsorted(grid, points, side="right") - 1, 0, len(grid) - 2)
    share = (points - grid[lower]) / (grid[lower + 1] - grid[lower])
    return lower, np.clip(share, 0, 1)


def stationary_distribution(
    targets: Indices, chances: Floats, start: Floats, *, tolerance: float
) -> Floats:
    """The limit from `start` of the chain that moves i to targets[i, j] with chances[i, j]."""
    mass, change = _iterate(targets, chances, start / start.sum(), tolerance)
    if not change < tolerance:
        raise ConvergenceError(
            f"After {_MAX_STEPS:,} periods the ergodic distribution still moves by "
            f"{shortfall(change, tolerance)}: the economy is too close to having none."
        )
    return np.asarray(mass / mass.sum())


def tail_bound(
    persistence: float, innovations: Floats, probabilities: Floats, chance: float
) -> float:
    """A level that x' = persistence x + innovation exceeds with at most this chance.

    Chernoff's bound, which unlike a multiple of the standard deviation respects skew.
    """
    scale = float(np.abs(innovations).max())
    if scale == 0:
        return 0.0
    blocks = 40  # distant lags are pooled, each block at its middle weight
    block = max(1, round(8 / (1 - persistence) / blocks))
    weights = persistence ** (block * np.arange(blocks) + (block - 1) / 2)
    tilts = _TILTS / scale
    exponents = tilts[:, None, None] * weights[:, None] * innovations
    cumulants = block * np.log(np.exp(exponents) @ probabilities).sum(axis=1)
    return float(((cumulants - np.log(chance)) / tilts).min())


@kernel
def _iterate(
    targets: Indices, chances: Floats, mass: Floats, tolerance: float
) -> tuple[Floats, float]:
    following = np.empty_like(mass)
    change = np.inf
    for step in range(_MAX_STEPS):
        _advance(targets, chances, mass, following)
        change = 0.0
        for i in range(len(mass)):
            change += abs(following[i] - mass[i])
            if change >= tolerance and step < _MAX_STEPS - 1:  # only the last sum is reported
                break
        mass, following = following, mass
        if not change >= tolerance:
            break
    return mass, change


@kernel
def expectations_ahead(
    targets: Indices, chances: Floats, mass: Floats, values: Floats, periods: int
) -> Floats:
    """The mean of each row of values[row, state] in each period, as the chain moves the mass."""
    means = np.empty((len(values), periods))
    mass, following = mass.copy(), np.empty_like(mass)
    for period in range(periods):
        for row in range(len(values)):
            means[row, period] = dot(mass, values[row])
        _advance(targets, chances, mass, following)
        mass, following = following, mass
    return means


@inner_kernel
def _advance(targets: Indices, chances: Floats, mass: Floats, following: Floats) -> None:
    for i in range(len(following)):
        following[i] = 0.0
    for i in range(len(mass)):
        here = mass[i]
        if here > 1e-30:  # smaller masses decay into slow subnormal numbers
            for j in range(targets.shape[1]):
                if chances[i, j] > 0:
                    # An unsigned index spares numba a check for a negative one.
                    following[np.uint64(targets[i, j])] += here * chances[i, j]
