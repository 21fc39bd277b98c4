"""What every solver returns, and the levels of capital at which a rule comes to rest."""

from dataclasses import dataclass

import numpy as np

from ...core.errors import ConvergenceError, Problem
from ...core.solution import Diagnostics
from ...numerics.compile import Floats
from .economy import Economy, Rule

_SUBDIVISIONS = np.linspace(0, 1, 33)
_AT_REST = 1e-6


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


def find_fixed_points(rule: Rule, scan: Floats) -> tuple[Floats, Floats]:
    """Where each state's rule crosses the 45-degree line from above."""
    rising = rule(scan) > scan
    if not rising[:, 0].all() or rising[:, -1].any():
        raise failure("Capital does not settle within the solver's grid.")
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
