"""What every solver returns, and the levels of capital at which a rule comes to rest."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...core.errors import ConvergenceError, Problem
from ...core.solution import Diagnostics
from ...numerics.compile import Floats
from .economy import Economy, Rule

_SUBDIVISIONS = np.linspace(0, 1, 33)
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
    rising = rule(scan) > scan
    if not rising[:, scan < 4 * scan[0]].all() or rising[:, -1].any():
        return None
    state, cell = np.nonzero(rising[:, :-1] & ~rising[:, 1:])
    low, high, each = scan[cell], scan[cell + 1], np.arange(len(cell))
    for _ in range(2):
        points = low[:, None] * (1 - _SUBDIVISIONS) + high[:, None] * _SUBDIVISIONS
        gaps = rule(points)[state, each] - points
        after = (gaps <= 0).argmax(axis=1)
        low, high = points[each, after - 1], points[each, after]
    above, below = gaps[each, after - 1], gaps[each, after]
    roots = low + (high - low) * above / (above - below)
    return roots[state == 0], roots[state == 1]


def ergodic_sets(rule: Rule, fixed_points: tuple[Floats, Floats]) -> list[tuple[float, float]]:
    """The ranges that capital never leaves, lowest first. The rule must not fall with capital."""
    points = np.sort(np.concatenate(fixed_points))
    growth = rule(points) / points - 1
    floors, ceilings = growth.min(axis=0) > -_AT_REST, growth.max(axis=0) < _AT_REST
    sets: list[tuple[float, float]] = []
    floor = None
    for point, is_floor, is_ceiling in zip(points.tolist(), floors, ceilings, strict=True):
        floor = point if is_floor else floor
        if is_ceiling and floor is not None:
            if not sets or floor > sets[-1][1] * (1 + 1e-3):
                sets.append((floor, point))
            floor = None
    return sets or [(float(points[0]), float(points[-1]))]


def usual_capital(
    economy: Economy, fixed_points: tuple[Floats, Floats], points: int = 201
) -> Floats:
    """Where rules are drawn and checked: around the fixed points and the undistorted economy."""
    ends = [*fixed_points[0], *fixed_points[1], economy.undistorted.steady_capital()]
    top = min(1.15 * max(ends), economy.most_capital)
    return np.linspace(0.6 * min(ends), top, points)


def failure(what: str) -> ConvergenceError:
    advice = "Try a lower discount_factor or risk_aversion, or a higher depreciation."
    names = ("discount_factor", "risk_aversion", "depreciation")
    return ConvergenceError(Problem(f"{what} {advice}", names))
