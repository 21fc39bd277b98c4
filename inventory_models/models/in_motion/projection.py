"""The default method: Chebyshev expectations on the closing state, by Newton's method.

Next month's shock smooths the kinks out of the expectations, so low-order polynomials fit them
well, while the decisions keep their kinks exactly.
"""

import math
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ...core.errors import ConvergenceError
from ...numerics.chebyshev import Basis, chebyshev_basis, weighted_terms
from ...numerics.compile import Floats
from ...numerics.quadrature import evenly_spaced
from .accuracy import TARGET, USELESS, Checked, check, pilot
from .decisions import CAPITAL_VALUE, LAMBDA, PLACE, SENSITIVITY
from .economy import Economy, SteadyState
from .months import NO_RECORDS, Months, failure, one_month_on
from .region import box_around
from .rules import Box, Rules

_TOLERANCE = 1e-8
_MAX_STEPS = 20
_MAX_BOXES = 4
_STRAYS = 0.005  # the share of months outside the box that calls for a new box


class Stage(NamedTuple):
    """It is tried only on a solution whose Euler error is below `within`."""

    degree: int
    shock_points: int
    within: float = math.inf


# The last takes about a second and gains a digit at most, so it is kept for near misses.
_STAGES = (Stage(3, 11), Stage(5, 15), Stage(8, 25), Stage(12, 45, within=10 * TARGET))


def solve_globally(e: Economy, steady: SteadyState, linear: Rules) -> Checked:
    """Raise the degree until the Euler errors meet the target, and keep the best result."""
    best = _first_solution(e, steady, linear)
    for stage in _STAGES[1:]:
        if not TARGET <= best.largest_error < stage.within:
            break
        with suppress(ConvergenceError):
            finer = _improve(e, steady, best.rules, best.pilot, stage, best.residuals)
            best = min(best, finer, key=lambda checked: checked.largest_error)
    if best.largest_error > USELESS:
        raise failure("The best solution's Euler error is", best.largest_error, USELESS)
    warning = (
        f"Less accurate than usual: the largest Euler error is {best.largest_error:.1e}, "
        f"against a target of {TARGET:.0e}."
    )
    return best if best.largest_error < TARGET else best._replace(warnings=(warning,))


def _first_solution(e: Economy, steady: SteadyState, linear: Rules) -> Checked:
    with suppress(ConvergenceError):
        return _improve(e, steady, linear, pilot(e, steady, linear, 1), _STAGES[0], ())
    # Frequent storage takes the economy far from the linear solution. Approach it by degrees.
    rules, residuals = linear, tuple[float, ...]()
    for share in (0.15, 0.3, 0.5, 0.7, 0.85):
        calmer = e._replace(sigma=share * e.sigma)
        with suppress(ConvergenceError):
            months = pilot(calmer, steady, rules)
            found = _improve(calmer, steady, rules, months, _STAGES[0], residuals)
            rules, residuals = found.rules, found.residuals
    return _improve(e, steady, rules, pilot(e, steady, rules), _STAGES[0], residuals)


def _improve(
    e: Economy,
    steady: SteadyState,
    start: Rules,
    months: Months,
    stage: Stage,
    earlier: tuple[float, ...],
) -> Checked:
    """Solve on a box around these months, and again if the economy then leaves the box."""
    for _ in range(_MAX_BOXES):
        rules, residuals = fit_expectations(e, start, box_around(months, steady), stage)
        found = check(e, steady, rules, earlier + residuals)
        if found.edge_mass < _STRAYS:
            break
        start, months, earlier = rules, found.pilot, found.residuals
    return found


def fit_expectations(
    e: Economy, start: Rules, box: Box, stage: Stage
) -> tuple[Rules, tuple[float, ...]]:
    """Rules on this box that reproduce themselves, and the residual at each step."""
    degree, shocks = stage.degree, evenly_spaced(stage.shock_points)
    in_u = degree if e.has_delay else 0
    basis = chebyshev_basis((degree, degree, in_u), degree, (degree + 1, degree + 1, in_u + 1))
    states = box.states_at(basis.nodes)

    def update(rules: Rules, near: Floats) -> tuple[Floats, Floats, Floats]:
        """The coefficients that rules imply, the months behind them, and those months' shares."""
        ahead = one_month_on(e, rules, *states, shocks, near)
        parts = np.exp(ahead[[LAMBDA, CAPITAL_VALUE]]) * shocks.weights
        expected = parts.sum(axis=2)
        return np.log(expected) @ basis.fit.T, ahead, parts / expected[..., None]

    implied, ahead, _ = update(start, NO_RECORDS)
    rules = start._replace(box=box, orders=basis.orders, degree=degree, coefficients=implied)
    residuals: list[float] = []
    step: Any = np.zeros_like(rules.coefficients)
    for _ in range(_MAX_STEPS):
        implied, ahead, shares = update(rules, ahead)
        gap = implied - rules.coefficients
        residual = float(np.abs(gap).max())
        if not residuals and np.isnan(residual):
            break
        if residuals and not residual < 3 * residuals[-1]:  # the step went too far
            step = step / 2
            rules = rules._replace(coefficients=rules.coefficients - step)
            continue
        residuals.append(residual)
        if residual < _TOLERANCE:
            return rules, tuple(residuals)
        jacobian = _jacobian(basis, degree, ahead, shares)
        step = np.linalg.solve(np.eye(gap.size) - jacobian, gap.ravel()).reshape(gap.shape)
        rules = rules._replace(coefficients=rules.coefficients + step)
    least = min(residuals, default=math.inf)
    raise failure("The expectations did not converge: their least residual is", least, _TOLERANCE)


def _jacobian(basis: Basis, degree: int, ahead: Floats, shares: Floats) -> Floats:
    """Of the implied coefficients in the given ones, both flattened from [function, term].

    A coefficient shifts the expectations in each month ahead[field, node, shock] by its term
    there. That moves the month's marginal values, which count by shares[function, node, shock].
    """
    weights = ahead[SENSITIVITY:] * shares.repeat(2, axis=0)
    at_nodes = weighted_terms(basis.orders, degree, ahead[PLACE : PLACE + 3], weights)
    size = 2 * len(basis.orders)
    fitted = (basis.fit @ at_nodes.reshape(len(at_nodes), -1)).reshape(-1, 2, size)
    return fitted.swapaxes(0, 1).reshape(size, size)
