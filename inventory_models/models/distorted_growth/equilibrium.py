"""What every solver returns, and the levels of capital at which a rule comes to rest."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...core.errors import ConvergenceError, Problem
from ...core.solution import Diagnostics
from ...numerics.compile import Floats, Indices, inner_kernel, kernel
from .economy import Economy, Rule

_SUBDIVISIONS = 32
_AT_REST = 1e-6
_DEPTHS = (0.05, 1e-3, 1e-6, 1e-12)  # the grid's bottom, over the lowest steady state
_EULER_WARNING, _EULER_LIMIT = 1e-5, 1e-3


@dataclass(frozen=True, kw_only=True)
class Equilibrium:
    """A rule, its stable fixed points by state, and the range that capital stays in.

    `grid` holds the only levels of capital there are, under the paper's method.
    """

    economy: Economy
    rule: Rule
    fixed_points: tuple[Floats, Floats]
    ergodic_set: tuple[float, float]
    diagnostics: Diagnostics
    grid: Floats | None = None


def on_deep_enough_grid(
    economy: Economy, solve: Callable[[Economy, float], Equilibrium | None]
) -> Equilibrium:
    """Solve from ever lower bottoms until one holds the long run, and then judge the accuracy.

    Households that smooth hard, and expect a slump to end, run capital down very far in it.
    """
    started = time.perf_counter()
    attempts = (solve(economy, depth * economy.least_steady_capital) for depth in _DEPTHS)
    found = next(filter(None, attempts), None)
    if found is None:
        raise failure("A long run of bad years takes capital below any grid.")
    largest, warnings = found.diagnostics.euler_error_max or 0.0, found.diagnostics.warnings
    if not largest < _EULER_LIMIT:
        raise failure(f"Euler errors are still {largest:.1e} on the finest grid.")
    if largest > _EULER_WARNING:
        warnings += (f"Euler errors reach {largest:.1e}, so these results are less accurate.",)
    seconds = time.perf_counter() - started
    return replace(
        found, diagnostics=replace(found.diagnostics, seconds=seconds, warnings=warnings)
    )


def find_fixed_points(rule: Rule, scan: Floats) -> tuple[Floats, Floats] | None:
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


def ergodic_sets(rule: Rule, fixed_points: tuple[Floats, Floats]) -> list[tuple[float, float]]:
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


def usual_range(economy: Economy, fixed_points: tuple[Floats, Floats]) -> tuple[float, float]:
    """Where rules are drawn and checked: around the fixed points and the undistorted economy."""
    low, high = fixed_points
    ends = [*low.tolist(), *high.tolist(), economy.undistorted.steady_capital()]
    return 0.6 * min(ends), min(1.15 * max(ends), economy.most_capital)


def usual_capital(economy: Economy, fixed_points: tuple[Floats, Floats]) -> Floats:
    return np.linspace(*usual_range(economy, fixed_points), 201)


def failure(what: str) -> ConvergenceError:
    advice = "Try a lower discount_factor or risk_aversion, or a higher depreciation."
    names = ("discount_factor", "risk_aversion", "depreciation")
    return ConvergenceError(Problem(f"{what} {advice}", names))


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
            if (not rising and scan[i] < 4 * scan[0]) or (rising and i == len(scan) - 1):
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
