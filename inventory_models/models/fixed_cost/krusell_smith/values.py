"""Final-goods firms' value function (7)-(9), given the forecasting rules.

No choice depends on the value of ordering itself, so values are held net of it:
U(s) = Q s - η Φ(ξ(s)), where Φ = E min(cost, ξ). Iteration on U converges at the pace at which
firms forget their stock, which is far quicker than discounting.
"""

import math
from collections.abc import Callable

import numpy as np

from ....core.errors import ConvergenceError, shortfall
from ....numerics.compile import Floats, inner_kernel, kernel
from ....numerics.splines import basis_at, fit_surfaces, surface_at
from ..firms import expected_cost, order_chance
from .choices import (
    CURVE_ROWS,
    VALUE,
    fit_curve,
    keep_after_order,
    keep_without_order,
    mark_thresholds,
)
from .setting import LOG_P, LOG_Q, NEXT_K, NEXT_S, Constants, Grids, forecast, revenue_scale

_TOLERANCE = 1e-9
_MAX_STEPS = 3000


def solve_values(
    c: Constants, grids: Grids, rules: Floats, values: Floats, tick: Callable[[], None]
) -> Floats:
    """U by [K, S, productivity, stock], iterated from `values`."""
    if c.xi_bar == 0:
        return values
    for _ in range(_MAX_STEPS):
        updated = _bellman_step(
            c, grids, rules, expected_surfaces(c, grids, values), grids.knots**2
        )
        change = np.ptp(updated - values, axis=-1).max()  # a shift common to all stocks is idle
        if change < _TOLERANCE:
            return updated
        if not np.isfinite(change):
            break
        values = updated
        tick()
    raise ConvergenceError(f"Firms' values were still changing by {shortfall(change, _TOLERANCE)}.")


def expected_surfaces(c: Constants, grids: Grids, values: Floats) -> Floats:
    """Splines in next quarter's K and S of β E U, with a layer for each (productivity, stock)."""
    expected = c.beta * grids.transition @ values
    return fit_surfaces(grids.capital, grids.inventories, expected.reshape(*values.shape[:2], -1))


@inner_kernel
def add_worth(
    grids: Grids, surfaces: Floats, state: int, k: float, s: float, weight: float, curve: Floats
) -> None:
    """Add to the curve's values the worth of each stock, if K and S will be `k` and `s`."""
    across, along = basis_at(grids.capital, k), basis_at(grids.inventories, s)
    count = len(grids.knots)
    for i in range(count):
        curve[VALUE, i] += weight * surface_at(surfaces, state * count + i, across, along)[0]


@inner_kernel
def order(
    c: Constants, knots: Floats, curve: Floats, p: float, revenue: float, Q: float
) -> tuple[float, float, float]:
    """An ordering firm's use, the stock it carries forward, and its value (9)."""
    use = math.pow(Q / (c.theta * revenue), 1 / (c.theta - 1))
    kept, worth = keep_after_order(knots, curve, Q + p * c.sigma) if c.xi_bar > 0 else (0.0, 0.0)
    return use, kept, Q * use * (1 / c.theta - 1) + worth


@kernel
def decisions(
    c: Constants,
    grids: Grids,
    rules: Floats,
    surfaces: Floats,
    node: tuple[int, float, float],
    stocks: Floats,
) -> tuple[Floats, float, float]:
    """At the prices forecast for a node (productivity state, log K, log S), what firms do.

    Returns the rows (U, hazard, use without an order) over `stocks`, then the use and the stock
    carried forward after an order.
    """
    state, k, s = node
    knots = grids.knots
    p = c.p * math.exp(forecast(rules, LOG_P, state, k, s))
    Q = p * c.q * math.exp(forecast(rules, LOG_Q, state, k, s))
    next_k, next_s = forecast(rules, NEXT_K, state, k, s), forecast(rules, NEXT_S, state, k, s)
    revenue, storage = revenue_scale(c, p), p * c.sigma
    curve, rows = np.zeros((CURVE_ROWS, len(knots))), np.zeros((3, len(stocks)))
    add_worth(grids, surfaces, state, next_k, next_s, 1.0, curve)
    fit_curve(knots, curve)
    mark_thresholds(knots, curve, revenue, c.theta, storage)
    use, target, ordering = order(c, knots, curve, p, revenue, Q)
    for i in range(len(stocks)):
        kept, waiting = keep_without_order(knots, curve, revenue, c.theta, storage, stocks[i])
        cutoff = (ordering + Q * stocks[i] - waiting) / c.eta  # (10)
        rows[0, i] = Q * stocks[i] - c.eta * expected_cost(cutoff, c.xi_bar)  # (8)
        rows[1, i], rows[2, i] = order_chance(cutoff, c.xi_bar), stocks[i] - kept
    return rows, use, target


@kernel
def _bellman_step(
    c: Constants, grids: Grids, rules: Floats, surfaces: Floats, stocks: Floats
) -> Floats:
    values = np.empty((len(grids.capital), len(grids.inventories), len(grids.levels), len(stocks)))
    for i in range(len(grids.capital)):
        for j in range(len(grids.inventories)):
            for state in range(len(grids.levels)):
                node = state, grids.capital[i], grids.inventories[j]
                rows = decisions(c, grids, rules, surfaces, node, stocks)[0]
                for knot in range(len(stocks)):
                    values[i, j, state, knot] = rows[0, knot]
    return values
