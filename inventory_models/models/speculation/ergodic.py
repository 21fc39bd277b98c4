"""The stationary distribution of the state, on a grid of its own."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...numerics.compile import Floats, Indices, inner_kernel, kernel
from ...numerics.histograms import cell_ends, share_positive, weighted_quantiles
from ...numerics.splines import find_cell
from ...numerics.stationary import stationary_distribution
from .decisions import Rules
from .economy import Economy
from .quarters import Quarters, at_states

_SMALLEST_V = 1e-4


class Box(NamedTuple):
    """A range of log assets u, and of the share v of them held as inventories."""

    u_low: float
    u_high: float
    v_high: float

    def grids(self, u_points: int, v_points: int) -> tuple[Floats, Floats]:
        """Even in u. Dense in v near zero, where the economy spends most of its time."""
        v_grid = self.v_high * np.linspace(0, 1, v_points) ** 1.5
        return np.linspace(self.u_low, self.u_high, u_points), v_grid


def states_of(u_grid: Floats, v_grid: Floats) -> tuple[Floats, Floats]:
    """Capital and inventories at every pair of coordinates."""
    assets = np.exp(u_grid)[:, None]
    return assets * (1 - v_grid), assets * v_grid


@dataclass(frozen=True)
class LongRun:
    """The chance mass[...] of each state, and the quarters[..., shock] that follow it."""

    mass: Floats
    quarters: Quarters

    @cached_property
    def weights(self) -> Floats:
        """The chance of each state and shock together."""
        return self.mass[..., None] * self.quarters.economy.probabilities

    @cached_property
    def holding(self) -> Floats:
        """The share of each state's mass that holds inventories."""
        return (self.quarters.inventories > 0).astype(float)

    @property
    def at_floor(self) -> Floats | float:
        """The share of each state's mass at which R is exactly 1."""
        return 0.0

    @property
    def below_one(self) -> Floats:
        return (self.quarters.rate < 1).astype(float)

    def extent(self, values: Floats) -> tuple[Floats, Floats]:
        """The range of values over which each state's mass is spread."""
        return values, values

    def mean(self, values: Floats) -> float:
        return float((self.weights * values).sum())

    def sd(self, values: Floats) -> float:
        return float(np.sqrt(self.mean((values - self.mean(values)) ** 2)))

    def quantile(self, values: Floats, level: float) -> float:
        return float(weighted_quantiles(values, self.weights, level))


@dataclass(frozen=True)
class Ergodic(LongRun):
    """The long run of a continuous state, where each grid point [u, v] stands for a cell."""

    u_grid: Floats
    v_grid: Floats

    @cached_property
    def holding(self) -> Floats:
        quarters = self.quarters
        if not quarters.economy.storable:
            return np.zeros_like(self.weights)
        # J/C above the threshold and -log R below it join almost smoothly, by (8).
        return share_positive(quarters.inventories / quarters.consumption - np.log(quarters.rate))

    @property
    def at_floor(self) -> Floats:
        return self.holding

    @property
    def below_one(self) -> Floats:
        return share_positive(1 - self.quarters.rate)

    def extent(self, values: Floats) -> tuple[Floats, Floats]:
        return cell_ends(values)

    def escapes(self) -> tuple[float, float, float]:
        """The chances each quarter of leaving the grid at low u, at high u and at high v."""
        u, v = self.quarters.next_coordinates
        outside = (u < self.u_grid[0], u > self.u_grid[-1], v > self.v_grid[-1])
        low, high, top = (float(self.weights[side].sum()) for side in outside)
        return low, high, top

    def support(self, tail: float) -> Box:
        """The part of the grid that holds all but about `tail` of the mass."""
        cumulative = np.cumsum(self.mass.sum(axis=1))
        first, last = np.searchsorted(cumulative, [tail, 1 - tail])
        first, last = max(first - 1, 0), min(last + 1, len(cumulative) - 1)
        reached = self.weights > tail / self.weights.size
        v = self.quarters.next_coordinates[1][first : last + 1][reached[first : last + 1]].max()
        return Box(self.u_grid[first], self.u_grid[last], min(max(1.05 * v, _SMALLEST_V), 1.0))

    def states_at(self, levels: Floats) -> tuple[Floats, Floats]:
        """Capital and inventories at these quantiles of the distribution."""
        # Ordered by v and then u, so that even levels cover both.
        cumulative = np.cumsum(self.mass.T)
        places = np.minimum(np.searchsorted(cumulative, levels), len(cumulative) - 1)
        x, b = states_of(self.u_grid, self.v_grid)
        return x.T.ravel()[places], b.T.ravel()[places]


def find_ergodic(
    economy: Economy, rules: Rules, box: Box, u_points: int, v_points: int, tolerance: float
) -> Ergodic:
    u_grid, v_grid = box.grids(u_points, v_points)
    quarters = at_states(economy, rules, *states_of(u_grid, v_grid))
    start = np.zeros((u_points, v_points))
    start[:, 0] = np.exp(-(np.linspace(-4, 4, u_points) ** 2))
    moves = destinations(quarters, u_grid, v_grid)
    mass = stationary_distribution(*moves, start.ravel(), tolerance=tolerance)
    return Ergodic(mass.reshape(u_points, v_points), quarters, u_grid, v_grid)


def destinations(quarters: Quarters, u_grid: Floats, v_grid: Floats) -> tuple[Indices, Floats]:
    """For each of the quarters' states, the grid points that it can move to, and their chances."""
    chances = quarters.economy.probabilities
    next_u, next_v = (part.reshape(-1, len(chances)) for part in quarters.next_coordinates)
    return _corners(u_grid, v_grid, next_u, next_v, chances)


@kernel
def _corners(
    u_grid: Floats, v_grid: Floats, us: Floats, vs: Floats, probabilities: Floats
) -> tuple[Indices, Floats]:
    """Split each point [state, shock] among the four corners of its cell, keeping its mean."""
    states, shocks = us.shape
    targets = np.empty((states, 4 * shocks), dtype=np.int64)
    chances = np.empty((states, 4 * shocks))
    for state in range(states):
        for shock in range(shocks):
            i, across = _place(u_grid, us[state, shock])
            j, up = _place(v_grid, vs[state, shock])
            for corner in range(4):
                in_u, in_v = corner // 2, corner % 2
                share = (across if in_u else 1 - across) * (up if in_v else 1 - up)
                targets[state, 4 * shock + corner] = (i + in_u) * len(v_grid) + j + in_v
                chances[state, 4 * shock + corner] = share * probabilities[shock]
    return targets, chances


@inner_kernel
def _place(grid: Floats, x: float) -> tuple[int, float]:
    """A point's cell, and how far across it lies. A point outside goes to the edge."""
    i = find_cell(grid, x)
    return i, min(max((x - grid[i]) / (grid[i + 1] - grid[i]), 0.0), 1.0)
