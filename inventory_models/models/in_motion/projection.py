"""The default method: Chebyshev expectations on the closing state, by Newton's method.

Next month's shock smooths the kinks out of the expectations, so low-order polynomials fit them
well, while the decisions keep their kinks exactly.
"""

from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ...core.errors import ConvergenceError
from ...numerics.chebyshev import chebyshev_basis, weighted_terms
from ...numerics.compile import Floats
from ...numerics.quadrature import evenly_spaced
from .accuracy import TARGET, Checked, check, pilot
from .decisions import CAPITAL_VALUE, LAMBDA, PLACE, SENSITIVITY, Box, Rules
from .economy import Economy, SteadyState
from .months import Months, failure, one_month_on

_TOLERANCE = 1e-8
_MAX_STEPS = 20
_USELESS = 1e-2  # an Euler error beyond which no result is given
_TFP_REACH = 4.8  # standard deviations
_STRAYS = 0.005  # the share of months outside the box that calls for a new box
_MARGIN = 0.15  # of the pilot's range, added on each side of the box


class Stage(NamedTuple):
    degree: int
    shock_points: int


_STAGES = (Stage(3, 11), Stage(5, 15), Stage(8, 25))


def solve_globally(e: Economy, steady: SteadyState, linear: Rules) -> Checked:
    """Raise the degree until the Euler errors meet the target, and keep the best result."""
    best = _first_solution(e, steady, linear)
    for stage in _STAGES[1:]:
        if best.largest_error < TARGET:
            break
        with suppress(ConvergenceError):
            finer = _improve(e, steady, best.rules, best.pilot, stage, best.residuals)
            best = min(best, finer, key=lambda checked: checked.largest_error)
    if best.largest_error > _USELESS:
        raise failure(f"The best solution found has an Euler error of {best.largest_error:.0e}.")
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
    for share in (0.15, 0.3, 0.5, 0.7, 0.85, 1.0):
        calmer = e._replace(sigma=share * e.sigma)
        with suppress(ConvergenceError):
            months = pilot(calmer, steady, rules)
            found = _improve(calmer, steady, rules, months, _STAGES[0], residuals)
            rules, residuals = found.rules, found.residuals
            if share == 1:
                return found
    raise failure("The expectations did not converge.")


def _improve(
    e: Economy,
    steady: SteadyState,
    start: Rules,
    months: Months,
    stage: Stage,
    earlier: tuple[float, ...],
) -> Checked:
    """Solve on a box around these months, and again if the economy then leaves the box."""
    for _ in range(4):
        rules, residuals = fit_expectations(e, start, box_around(months, steady), stage)
        found = check(e, steady, rules, earlier + residuals)
        if (found.pilot.outside > 1).mean() < _STRAYS:
            break
        start, months, earlier = rules, found.pilot, found.residuals
    return found


def box_around(months: Months, steady: SteadyState, remote: Months | None = None) -> Box:
    """A box that holds these months with a margin, stretched to reach any remote ones."""
    e = months.economy
    log_a, log_k = months.log_tfp.ravel(), np.log(months.capital).ravel()
    reach = log_k if remote is None else np.r_[log_k, np.log(remote.capital)]
    k_mid, k_half = _span(reach.min(), reach.max())
    box = Box(a_half=_TFP_REACH * e.sigma / (1 - e.rho**2) ** 0.5, k_mid=k_mid, k_half=k_half)
    if e.fixed_delivery == 1:
        return box

    x = np.array([np.ones_like(log_a), log_a, log_k - k_mid])
    regress = np.linalg.inv(x @ x.T) @ x
    trend = (regress @ np.log(months.output).ravel())[1:]
    scale = np.exp(-trend @ x[1:])
    # The shear follows goods in transit only, since storage is a one-sided tail.
    shear = regress @ (((1 - months.early_delivery) * months.output).ravel() * scale)
    u = months.inventories.ravel() * scale - shear @ x
    least = 0.3 * e.sigma * steady.output
    low, high = min(u.min(), -least), max(u.max(), least)
    stretch = -low if high > -2 * low else 0.0
    if remote is not None:
        x = np.array([np.ones_like(remote.log_tfp), remote.log_tfp, np.log(remote.capital) - k_mid])
        u = remote.inventories * np.exp(-trend @ x[1:]) - shear @ x
        stretch, low, high = -low, min(low, u.min()), max(high, u.max())
    if stretch:
        low, high = np.arcsinh(np.array([low, high]) / stretch)
    u_mid, u_half = _span(low, high)
    rest = (*trend, shear[1], shear[2], shear[0], stretch)
    return Box(box.a_half, k_mid, k_half, u_mid, u_half, *map(float, rest))


def _span(low: float, high: float) -> tuple[float, float]:
    return float(low + high) / 2, float(high - low) * (0.5 + _MARGIN)


def fit_expectations(
    e: Economy, start: Rules, box: Box, stage: Stage
) -> tuple[Rules, tuple[float, ...]]:
    """Rules on this box that reproduce themselves, and the residual at each step."""
    degree, shocks = stage.degree, evenly_spaced(stage.shock_points)
    in_u = 0 if e.fixed_delivery == 1 else degree
    basis = chebyshev_basis((degree, degree, in_u), degree, (degree + 1, degree + 1, in_u + 1))
    states = _states_at(box, basis.nodes)
    size = 2 * len(basis.orders)

    def update(rules: Rules) -> tuple[Floats, Floats, Floats]:
        """The coefficients that rules imply, the months behind them, and those months' shares."""
        ahead = one_month_on(e, rules, *states, shocks)
        parts = np.exp(ahead[..., [LAMBDA, CAPITAL_VALUE]]) * shocks.weights[:, None]
        expected = parts.sum(axis=1)
        return np.log(expected).T @ basis.fit.T, ahead, parts / expected[:, None]

    rules = start._replace(
        box=box, orders=basis.orders, degree=degree, coefficients=update(start)[0]
    )
    residuals: list[float] = []
    step: Any = np.zeros_like(rules.coefficients)
    for _ in range(_MAX_STEPS):
        implied, ahead, shares = update(rules)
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
        weights = np.ascontiguousarray(ahead[..., SENSITIVITY:] * shares.repeat(2, axis=2))
        places = np.ascontiguousarray(ahead[..., PLACE : PLACE + 3])
        slopes = weighted_terms(basis.orders, degree, places, weights)
        fitted = (basis.fit @ slopes.reshape(len(slopes), -1)).reshape(-1, 2, size)
        jacobian = fitted.swapaxes(0, 1).reshape(size, size)
        step = np.linalg.solve(np.eye(size) - jacobian, gap.ravel()).reshape(gap.shape)
        rules = rules._replace(coefficients=rules.coefficients + step)
    raise failure("The expectations did not converge.")


def _states_at(box: Box, places: Floats) -> tuple[Floats, Floats, Floats]:
    log_a, gap = box.a_half * places[:, 0], box.k_half * places[:, 1]
    u = box.u_mid + box.u_half * places[:, 2]
    if box.stretch:
        u = box.stretch * np.sinh(u)
    level = u + box.centre + box.shear_a * log_a + box.shear_k * gap
    return log_a, np.exp(box.k_mid + gap), level * np.exp(box.trend_a * log_a + box.trend_k * gap)
