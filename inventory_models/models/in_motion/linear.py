"""The first-order solution, from which the nonlinear ones start."""

from typing import Any

import numpy as np

from ...numerics.compile import Floats
from ...numerics.perturbation import COMPLEX_STEP, Derivatives, solve_first_order
from .decisions import Box, Rules
from .economy import Economy, SteadyState

_AFFINE = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]])
_STATES, _ODDS, _DISCOUNT, _LAMBDA, _VALUE = 3, 3, 4, 5, 6


def linear_rules(e: Economy, steady: SteadyState) -> Rules:
    """Expectations that are linear in (ln a, ln k, D), valid while the regime does not change."""
    k, n = steady.capital, steady.hours
    log_lambda = -e.gamma * np.log(steady.consumption)
    log_value = log_lambda + np.log((1 + e.chi * e.delta / k) / e.beta)
    point = np.array(
        [0, np.log(k), steady.inventories, np.log(n / (1 - n)), 1 - e.beta, log_lambda, log_value]
    )
    size = len(point)
    moved = np.r_[point, point, point, 0][:, None] + 1j * COMPLEX_STEP * np.eye(3 * size + 1)
    ends = size * np.arange(1, 4)
    slopes = _equations(e, steady, *np.split(moved, ends)).imag / COMPLEX_STEP
    itself = np.eye(size, 3 * size + 1, size)
    equations, measured = (Derivatives.of_columns(m, size) for m in (slopes, itself))
    equations.past[0, 0] = min(-e.rho, -1e-30)  # keeps productivity a state when ρ is zero
    system = solve_first_order(equations, measured).system

    def affine(rows: list[int], slopes: Floats) -> Floats:
        return np.column_stack([point[rows] - slopes[rows] @ point[:_STATES], slopes[rows]])

    on_opening_state = np.column_stack([system.direct, system.loading[:, 1:]])
    return Rules(
        box=Box(),
        orders=_AFFINE,
        degree=1,
        coefficients=np.ascontiguousarray(affine([_LAMBDA, _VALUE], system.loading)),
        guess=np.ascontiguousarray(affine([_ODDS, _DISCOUNT], on_opening_state)),
        storage_unit=steady.output / (2 * e.w) if e.managed else 0.0,
        opening=False,
    )


def _equations(e: Economy, steady: SteadyState, past: Any, now: Any, ahead: Any, shock: Any) -> Any:
    log_a, log_k, closing, odds, m, log_lambda, log_value = now
    k, n = np.exp(past[1]), 1 / (1 + np.exp(-odds))
    iota = m / (2 * e.w) if 0 < steady.early_delivery < 1 else steady.early_delivery
    y = np.exp(log_a) * n**e.alpha * k ** (1 - e.alpha)
    xi = np.exp(log_k) / k - 1 + e.delta
    arrives = iota - e.w * iota**2
    worth = arrives + (1 - m) * (1 - iota)
    value = worth * (1 - e.alpha) * y / k + 1 - e.delta + e.chi * xi * np.exp(log_k) / k**2
    return np.array(
        [
            log_a - e.rho * past[0] - shock[0],  # (9)
            np.exp(-log_lambda / e.gamma) + xi * k + e.chi * xi**2 / 2 - arrives * y - past[2],
            closing - (1 - iota) * y,
            log_lambda + np.log(worth * e.alpha * y / n / e.b) + e.eta * np.log(1 - n),  # (5)
            log_lambda + np.log((1 - m) / e.beta) - ahead[_LAMBDA],
            log_lambda + np.log((1 + e.chi * xi / k) / e.beta) - ahead[_VALUE],  # (4)
            log_value - log_lambda - np.log(value),
        ]
    )
