"""One quarter's equilibrium on the actual list of firms.

An inner search finds the Q at which orders equal suppliers' output. An outer one finds the p at
which suppliers, whose value (6) is linear in capital, are content to invest all the final goods
that households leave. Both are secant searches inside a bracket.
"""

import math
from typing import NamedTuple

from ....numerics.compile import Floats, inner_kernel
from ....numerics.roots import within_bracket
from ..firms import order_chance
from .choices import keep_without_order, mark_thresholds
from .setting import LOG_P, LOG_Q, Constants, Grids, forecast, revenue_scale, sales_per_capital
from .values import order

# The rows of `firms`, whose columns are groups with one history. The first three are the state.
STOCK, MASS, AGE, KEPT, WAITING, HAZARD = range(6)
FIRM_ROWS = 6

_SECANT_STEPS = 10  # then bisection, which also closes in on a jump
_MAX_STEPS = 100
_STRIDE = 0.05  # in a log price, while the bracket is open


class Orders(NamedTuple):
    """The materials market. A `high_share` of those who order carry `high`, the rest `low`."""

    log_Q: float
    slope: float  # of excess supply in log Q, to start the next search
    supply: float
    error: float
    mass: float
    use: float
    low: float
    high: float
    high_share: float


class Quarter(NamedTuple):
    """Aggregates in the symbols of equations.py. K and S are those chosen for next quarter."""

    p: float
    expected_p: float
    gross: float
    M: float
    K: float
    S: float
    order_hours: float
    error: float
    orders: Orders


@inner_kernel
def clear_markets(
    c: Constants,
    grids: Grids,
    rules: Floats,
    chances: Floats,
    curve: Floats,
    firms: Floats,
    log_z: float,
    capital: float,
    log_p: float,
    log_Q: float,
) -> Quarter:
    """Search from these prices, and leave each group's decisions in `firms`.

    `chances` are those of next quarter's productivity, and `curve` is the worth of stock.
    """
    low, high = -math.inf, math.inf
    slope, order_slope = 1.15, 20.0  # first guesses, which each secant step revises
    last_log_p = last_gap = 0.0
    for step in range(_MAX_STEPS):
        p = math.exp(log_p)
        revenue = revenue_scale(c, p)
        if c.xi_bar > 0:
            _wait(c, grids.knots, curve, firms, p, revenue)
        orders = _clear_materials(
            c, grids.knots, curve, firms, log_z, capital, p, revenue, log_Q, order_slope
        )
        log_Q, order_slope = orders.log_Q, orders.slope
        gross, M, S, order_hours = _add_up(c, firms, orders, p, revenue)
        K = (1 - c.delta) * capital + gross - c.sigma * S - 1 / p  # consumption is 1/p
        if K > 0:
            payoff, expected_p = _look_ahead(c, grids, rules, chances, K, S)
            gap = log_p - math.log(c.beta * payoff)  # the first-order condition of (6)
        else:  # households must consume less
            gap, expected_p = -math.inf, math.nan
        low, high = (low, log_p) if gap > 0 else (log_p, high)
        if not abs(gap) > 1e-9 or high - low < 1e-12:
            break
        if step > 0:
            slope = (gap - last_gap) / (log_p - last_log_p)
        last_log_p, last_gap = log_p, gap
        proposal = log_p - gap / slope if step < _SECANT_STEPS else math.nan
        log_p = within_bracket(proposal, low, high, _STRIDE)
    error = abs(orders.error) if abs(orders.error) > abs(gap) else abs(gap)
    return Quarter(p, expected_p, gross, M, K, S, order_hours, error, orders)


@inner_kernel
def _wait(
    c: Constants, knots: Floats, curve: Floats, firms: Floats, p: float, revenue: float
) -> None:
    """What each group would carry forward, and be worth, if it did not order."""
    mark_thresholds(knots, curve, revenue, c.theta, p * c.sigma)
    for j in range(firms.shape[1]):
        firms[KEPT, j], firms[WAITING, j] = keep_without_order(
            knots, curve, revenue, c.theta, p * c.sigma, firms[STOCK, j]
        )


@inner_kernel
def _clear_materials(
    c: Constants,
    knots: Floats,
    curve: Floats,
    firms: Floats,
    log_z: float,
    capital: float,
    p: float,
    revenue: float,
    log_Q: float,
    slope: float,
) -> Orders:
    """Where demand jumps over supply, two order sizes are equally good, and firms divide."""
    low, high = -math.inf, math.inf
    last_log_Q = last_gap = most = least = 0.0
    for step in range(_MAX_STEPS):
        Q = math.exp(log_Q)
        supply = capital * sales_per_capital(c, log_z, log_Q) / Q
        use, kept, ordering = order(c, knots, curve, p, revenue, Q)
        mass = demand = 0.0
        for j in range(firms.shape[1]):
            cutoff = (ordering + Q * firms[STOCK, j] - firms[WAITING, j]) / c.eta  # (10)
            firms[HAZARD, j] = order_chance(cutoff, c.xi_bar)  # (11)
            mass += firms[MASS, j] * firms[HAZARD, j]
            demand += firms[MASS, j] * firms[HAZARD, j] * (use + kept - firms[STOCK, j])  # (14)
        gap = 1 - demand / supply
        if not abs(gap) > 1e-10:
            break
        if gap > 0:
            high, least = log_Q, kept
        else:
            low, most = log_Q, kept
        if high - low < 1e-13 and most > least:
            wanted = kept + (supply - demand) / mass
            share = min(max((wanted - least) / (most - least), 0.0), 1.0)
            gap = mass * (wanted - least - share * (most - least)) / supply
            return Orders(log_Q, slope, supply, gap, mass, use, least, most, share)
        if 0 < step < _SECANT_STEPS and (gap - last_gap) * (log_Q - last_log_Q) > 0:
            slope = (gap - last_gap) / (log_Q - last_log_Q)
        last_log_Q, last_gap = log_Q, gap
        move = min(max(gap / slope, -_STRIDE), _STRIDE) if step < _SECANT_STEPS else math.nan
        log_Q = within_bracket(log_Q - move, low, high, _STRIDE)
    return Orders(log_Q, slope, supply, gap, mass, use, kept, kept, 0.0)


@inner_kernel
def _add_up(
    c: Constants, firms: Floats, orders: Orders, p: float, revenue: float
) -> tuple[float, float, float, float]:
    """Final goods made, materials used, stock carried forward and hours spent on orders."""
    scaled_use, M = orders.mass * orders.use**c.theta, orders.mass * orders.use
    S = orders.mass * (orders.low + orders.high_share * (orders.high - orders.low))
    hours = 0.0
    for j in range(firms.shape[1]):
        waiting, use = firms[MASS, j] * (1 - firms[HAZARD, j]), firms[STOCK, j] - firms[KEPT, j]
        scaled_use += waiting * use**c.theta
        M += waiting * use
        S += waiting * firms[KEPT, j]
        hours += firms[MASS, j] * c.xi_bar / 2 * firms[HAZARD, j] ** 2
    return revenue / p * scaled_use / (1 - c.theta_n), M, S, hours  # (15)-(17)


@inner_kernel
def _look_ahead(
    c: Constants, grids: Grids, rules: Floats, chances: Floats, K: float, S: float
) -> tuple[float, float]:
    """The expected payoff of a unit of capital, and the expected p, at the K and S chosen."""
    k, s = math.log(K / c.K), math.log(S / c.S) if c.S > 0 else 0.0
    payoff = expected_p = 0.0
    for state in range(len(chances)):
        log_p = forecast(rules, LOG_P, state, k, s)
        log_Q = math.log(c.p * c.q) + log_p + forecast(rules, LOG_Q, state, k, s)
        expected_p += chances[state] * c.p * math.exp(log_p)
        payoff += chances[state] * c.alpha * sales_per_capital(c, grids.levels[state], log_Q)
    return payoff + (1 - c.delta) * expected_p, expected_p
