"""What every solver returns, and how the endogenous grids are placed and judged."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from ...core.errors import ConvergenceError, Problem, shortfall
from ...core.solution import Diagnostics
from ...numerics.compile import Floats
from .economy import Economy, Rule
from .fixed_points import FixedPoints

_DEPTHS = (0.05, 1e-3, 1e-6, 1e-12)  # the grid's bottom, over the lowest steady state
_EULER_WARNING, _EULER_LIMIT = 1e-5, 1e-3


@dataclass(frozen=True, kw_only=True)
class Equilibrium:
    """A rule, its stable fixed points by state, and the range that capital stays in.

    `grid` holds the only levels of capital there are, under the paper's method.
    """

    economy: Economy
    rule: Rule
    fixed_points: FixedPoints
    ergodic_set: tuple[float, float]
    diagnostics: Diagnostics
    grid: Floats | None = None


class Attempt(NamedTuple):
    """A rule on a grid that holds the long run, before its Euler `errors` are judged."""

    rule: Rule
    fixed_points: FixedPoints
    ergodic_set: tuple[float, float]
    errors: Floats
    residuals: tuple[float, ...]
    details: dict[str, float]
    warnings: tuple[str, ...] = ()


def on_deep_enough_grid(
    economy: Economy, solve: Callable[[Economy, float], Attempt | None]
) -> Equilibrium:
    """Solve from ever lower bottoms until one holds the long run, and then judge the accuracy.

    Households that smooth hard, and expect a slump to end, run capital down very far in it.
    """
    started = time.perf_counter()
    attempts = (solve(economy, depth * economy.least_steady_capital) for depth in _DEPTHS)
    found = next(filter(None, attempts), None)
    if found is None:
        raise failure(
            "A long run of bad years takes capital below the deepest grid, which reaches down to "
            f"{_DEPTHS[-1]:.0e} of the lowest steady state."
        )
    largest, warnings = float(found.errors.max()), found.warnings
    if not largest < _EULER_LIMIT:
        raise failure(
            f"On the finest grid the largest Euler error is {shortfall(largest, _EULER_LIMIT)}."
        )
    if largest > _EULER_WARNING:
        warnings += (f"Euler errors reach {largest:.1e}, so these results are less accurate.",)
    return Equilibrium(
        economy=economy,
        rule=found.rule,
        fixed_points=found.fixed_points,
        ergodic_set=found.ergodic_set,
        diagnostics=Diagnostics(
            iterations=len(found.residuals),
            residual=found.residuals[-1],
            seconds=time.perf_counter() - started,
            euler_error_max=largest,
            euler_error_mean=float(found.errors.sum()) / found.errors.size,
            edge_mass=0.0,  # the fixed points, which bound the long run, were found on the grid
            warnings=warnings,
            residuals=found.residuals,
            details=found.details,
        ),
    )


def failure(what: str) -> ConvergenceError:
    advice = "Try a lower discount_factor or risk_aversion, or a higher depreciation."
    names = ("discount_factor", "risk_aversion", "depreciation")
    return ConvergenceError(Problem(f"{what} {advice}", names))
