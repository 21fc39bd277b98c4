"""The first-order solution, from which the nonlinear ones start."""

from typing import Any

import numpy as np

from ...numerics.compile import Floats
from ...numerics.perturbation import COMPLEX_STEP, Derivatives, solve_first_order
from .economy import Economy, SteadyState
from .rules import Box, Rules

_AFFINE = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]])
# The variables: the closing state (ln a, ln k', D'), the two unknowns of a month, ln λ and ln V_k.
_VARIABLES, _STATES = 7, 3
_ODDS, _DISCOUNT, _LAMBDA, _VALUE = range(_STATES, _VARIABLES)
# Rows are the variables last month, now and next month, and the shock. Each column moves one.
_MOVES = np.eye(3 * _VARIABLES + 1)


def linear_rules(e: Economy, steady: SteadyState) -> Rules:
    """Expectations that are linear in (ln a, ln k, D), valid while the regime does not change."""
    k, n = steady.capital, steady.hours
    log_lambda = -e.gamma * np.log(steady.consumption)
    log_value = log_lambda + np.log((1 + e.chi * e.delta / k) / e.beta)
    point = np.array(
        [0, np.log(k), steady.inventories, np.log(n / (1 - n)), 1 - e.beta, log_lambda, log_value]
    )
    nudges = 1j * COMPLEX_STEP * _MOVES
    past, now, ahead = point[:, None] + nudges[:-1].reshape(3, _VARIABLES, -1)
    slopes = _equations(e, steady, past, now, ahead, nudges[-1]).imag / COMPLEX_STEP
    equations = Derivatives.of_columns(slopes, _VARIABLES)
    measured = Derivatives.of_columns(_MOVES[_VARIABLES : 2 * _VARIABLES], _VARIABLES)
    equations.past[0, 0] = min(-e.rho, -1e-30)  # keeps productivity a state when ρ is zero
    system = solve_first_order(equations, measured).system

    def affine(rows: list[int], slopes: Floats) -> Floats:
        constants = point[rows] - slopes[rows] @ point[:_STATES]
        return np.ascontiguousarray(np.column_stack([constants, slopes[rows]]))

    on_opening_state = np.column_stack([system.direct, system.loading[:, 1:]])
    return Rules(
        box=Box(),
        orders=_AFFINE,
        degree=1,
        coefficients=affine([_LAMBDA, _VALUE], system.loading),
        guess=affine([_ODDS, _DISCOUNT], on_opening_state),
        storage_unit=steady.output / (2 * e.w) if e.managed else 0.0,
        opening=False,
    )


def _equations(e: Economy, steady: SteadyState, past: Any, now: Any, ahead: Any, shock: Any) -> Any:
    """Residuals in the steady state's regime, with the names that `decisions` uses."""
    log_a, log_k_next, closing, odds, m, log_lambda, log_value = now
    past_log_a, k, d = past[0], np.exp(past[1]), past[2]
    n, c = 1 / (1 + np.exp(-odds)), np.exp(-log_lambda / e.gamma)
    iota = m / (2 * e.w) if 0 < steady.early_delivery < 1 else steady.early_delivery  # (6)
    y = np.exp(log_a) * n**e.alpha * k ** (1 - e.alpha)
    growth = np.exp(log_k_next) / k
    xi = growth - (1 - e.delta)  # (12)
    arrives = iota - e.w * iota**2
    worth = arrives + (1 - m) * (1 - iota)
    value = worth * (1 - e.alpha) * y / k + 1 - e.delta + e.chi * xi * growth / k
    log_wage = np.log(worth * e.alpha * y / n) - e.overlooked_tfp * log_a
    return np.array(
        [
            log_a - e.rho * past_log_a - shock,  # (9)
            c + xi * k + e.chi * xi**2 / 2 - arrives * y - d,  # (8)
            closing - (1 - iota) * y,
            log_lambda + log_wage - np.log(e.b) + e.eta * np.log(1 - n),  # (5)
            log_lambda + np.log((1 - m) / e.beta) - ahead[_LAMBDA],  # λ/R = βΨ
            log_lambda + np.log((1 + e.chi * xi / k) / e.beta) - ahead[_VALUE],  # (4)
            log_value - log_lambda - np.log(value),
        ]
    )
