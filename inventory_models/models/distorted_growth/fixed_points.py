"""The levels of capital at which a rule comes to rest, and the ranges that they bound."""

import numpy as np

from ...numerics.compile import Floats, Indices, inner_kernel, kernel
from .economy import Economy, Rule

FixedPoints = tuple[Floats, Floats]
"""The stable ones of the low state and of the high state, each in rising order."""

_SUBDIVISIONS = 32
_NEAR_BOTTOM = 4  # times the lowest capital scanned
_AT_REST = 1e-6


def find_fixed_points(rule: Rule, scan: Floats) -> FixedPoints | None:
    """Where each state's rule crosses the 45-degree line from above.

    None if capital can fall near the bottom of the scan, where the rule is least accurate.
    """
    states, points = _falling_cells(scan, rule(scan))
    if not len(states):
        return None
    for _ in range(2):
        roots = _narrow(points, rule(points), states)
    in_low_state = states.tolist().count(0)
    return roots[:in_low_state], roots[in_low_state:]


def ergodic_sets(rule: Rule, fixed_points: FixedPoints) -> list[tuple[float, float]]:
    """The ranges that capital never leaves, lowest first. The rule must not fall with capital."""
    points = np.sort(np.concatenate(fixed_points))
    sets: list[tuple[float, float]] = []
    floor = None
    for point, *saved in zip(points.tolist(), *rule(points).tolist(), strict=True):
        floor = point if min(saved) / point - 1 > -_AT_REST else floor
        if max(saved) / point - 1 < _AT_REST and floor is not None:
            if not sets or floor > sets[-1][1] * (1 + 1e-3):
                sets.append((floor, point))
            floor = None
    return sets or [(float(points[0]), float(points[-1]))]


def usual_range(economy: Economy, fixed_points: FixedPoints) -> tuple[float, float]:
    """Where rules are drawn and checked: around the fixed points and the undistorted economy."""
    low, high = fixed_points
    ends = [*low.tolist(), *high.tolist(), economy.undistorted.steady_capital()]
    return 0.6 * min(ends), min(1.15 * max(ends), economy.most_capital)


def usual_capital(economy: Economy, fixed_points: FixedPoints) -> Floats:
    return np.linspace(*usual_range(economy, fixed_points), 201)


@kernel
def _falling_cells(scan: Floats, saved: Floats) -> tuple[Indices, Floats]:
    """The state and points[cell, subdivision] of each cell in which capital stops rising.

    There are none unless it rises near the bottom of the scan, and does not at the top.
    """
    states = np.empty(len(scan), dtype=np.int64)
    points, found = np.empty((len(scan), _SUBDIVISIONS + 1)), 0
    for state in range(2):
        for i in range(len(scan)):
            rising = saved[state, i] > scan[i]
            if (not rising and scan[i] < _NEAR_BOTTOM * scan[0]) or (rising and i == len(scan) - 1):
                return states[:0], points[:0]
            if rising and not saved[state, i + 1] > scan[i + 1]:
                states[found] = state
                _subdivide(points[found], scan[i], scan[i + 1])
                found += 1
    return states[:found], points[:found]


@kernel
def _narrow(points: Floats, saved: Floats, states: Indices) -> Floats:
    """Shrink each cell to the subdivision that holds its root, and interpolate the roots."""
    roots = np.empty(len(states))
    for cell in range(len(states)):
        row, chosen, after = points[cell], saved[states[cell], cell], 1
        while after < _SUBDIVISIONS and chosen[after] > row[after]:
            after += 1
        low, high = row[after - 1], row[after]
        above, below = chosen[after - 1] - low, chosen[after] - high
        roots[cell] = low + (high - low) * above / (above - below)
        _subdivide(row, low, high)
    return roots


@inner_kernel
def _subdivide(points: Floats, low: float, high: float) -> None:
    for i in range(_SUBDIVISIONS + 1):
        points[i] = low * (1 - i / _SUBDIVISIONS) + high * i / _SUBDIVISIONS
