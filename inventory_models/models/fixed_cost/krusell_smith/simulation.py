"""The economy through time, with both markets cleared in every quarter."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from ....core.errors import ConvergenceError
from ....numerics.compile import Floats, inner_kernel, kernel
from ..dynamics import SERIES
from ..steady_state import SteadyState
from .choices import CURVE_ROWS, VALUE, fit_curve
from .markets import AGE, FIRM_ROWS, HAZARD, KEPT, MASS, STOCK, Orders, clear_markets
from .setting import LOG_P, LOG_Q, NEXT_K, NEXT_S, Constants, Grids, forecast
from .values import add_worth, expected_surfaces

LEAST_INVESTMENT = 0.1  # of its steady state; nearer zero, its logarithm means little
_MOST_GROUPS = 160


class Position(NamedTuple):
    """The start of a quarter. `firms` has the rows STOCK, MASS and AGE, and may end in zeros."""

    capital: float
    firms: Floats

    @classmethod
    def at(cls, steady: SteadyState) -> Self:
        ages = np.arange(1, len(steady.mass) + 1)
        return cls(steady.K, np.array([steady.opening_stock, steady.mass, ages]))


class History(NamedTuple):
    """Levels by quarter. `by_age` sums mass, mass × stock and mass × hazard over the quarters."""

    opening_K: Floats
    opening_S: Floats
    K: Floats
    S: Floats
    p: Floats
    q: Floats
    expected_p: Floats
    gross: Floats  # final goods, before storage costs
    X: Floats
    M: Floats
    order_hours: Floats
    error: Floats  # the larger of the two markets' relative gaps
    largest_stock: Floats
    divided: Floats  # 1 where ordering firms chose two sizes
    by_age: Floats

    @classmethod
    def joined(cls, parts: list[Self]) -> Self:
        *columns, by_age = zip(*parts, strict=True)
        return cls._make([*map(np.concatenate, columns), np.sum(by_age, axis=0)])


_RECORDED = len(History._fields) - 1  # those by quarter


@dataclass(frozen=True)
class Simulator:
    """An economy whose agents hold these rules, and the value function that goes with them."""

    constants: Constants
    grids: Grids
    rules: Floats
    values: Floats

    @cached_property
    def surfaces(self) -> Floats:
        return expected_surfaces(self.constants, self.grids, self.values)

    def run(self, start: Position, log_z: Floats, weights: Floats) -> tuple[History, Position]:
        """Follow a path of productivity. weights[quarter, state] places it among the states."""
        firms = np.zeros((FIRM_ROWS, _MOST_GROUPS))
        count = int(np.count_nonzero(start.firms[MASS]))
        firms[:3, :count] = start.firms[:, start.firms[MASS] > 0]
        record = np.full((_RECORDED, len(log_z)), np.nan)
        by_age = np.zeros((3, self.constants.oldest))
        beliefs = self.constants, self.grids, self.rules, self.surfaces
        path = np.ascontiguousarray(log_z), np.ascontiguousarray(weights)
        count = _simulate(*beliefs, *path, float(start.capital), firms, count, record, by_age)
        if count < 0:
            raise ConvergenceError(f"Firms came to hold over {_MOST_GROUPS} different stocks.")
        if not np.isfinite(record).all():
            raise ConvergenceError("In one simulated quarter no prices cleared the markets.")
        history = History._make([*record, by_age])
        return history, Position(history.K[-1], firms[:3, :count])

    def investment(self, history: History) -> Floats:
        """Gross investment over its steady state. Nothing in the model keeps it positive."""
        c = self.constants
        return (history.K - (1 - c.delta) * history.opening_K) / (c.delta * c.K)

    def series(self, history: History, steady: SteadyState, *, log_investment: bool) -> Floats:
        """SERIES by [quarter, series], as equations.measured defines them.

        Investment is a percentage gap if not logged. Its logarithm is continued along the tangent
        below LEAST_INVESTMENT, for the rare path or response that goes there.
        """
        c, h = self.constants, history
        sales, change = h.gross - c.sigma * h.S, h.q * (h.X - h.M)
        investment = self.investment(h)
        logged = np.maximum(investment, LEAST_INVESTMENT) if log_investment else np.ones_like(sales)
        supplier_hours = (1 - c.alpha) * h.p * h.q * h.X / c.eta
        final_hours = c.theta_n * h.p * h.gross / c.eta
        ratios = {
            "gdp": (sales + change) / steady.Y,
            "sales": sales / steady.Y,
            "consumption": c.p / h.p,
            "capital": h.opening_K / c.K,
            "orders": h.X / steady.X,
            "materials": h.M / steady.M,
            "price": h.q / c.q,
            "hours": (supplier_hours + final_hours + h.order_hours) / steady.N,
            "supplier_hours": supplier_hours / steady.L,
            "final_hours": h.p * h.gross / (c.p * (steady.Y + c.sigma * c.S)),
            "rate": h.p / h.expected_p,
            "inventories": h.S / c.S if c.S > 0 else np.ones_like(sales),
        }
        if min(ratio.min() for ratio in ratios.values()) <= 0:
            raise ConvergenceError("Output or inventories fell to zero in one simulated quarter.")
        columns = {name: np.log(ratio) for name, ratio in ratios.items()}
        columns["investment"] = np.log(logged) + investment / logged - 1
        columns["inventory_investment"] = change / (sales + change) * (c.S > 0)
        columns["inventory_sales"] = h.q * h.S / sales - c.q * c.S / steady.Y
        return np.column_stack([100 * columns[name] for name in SERIES])


@kernel
def _simulate(
    c: Constants,
    grids: Grids,
    rules: Floats,
    surfaces: Floats,
    log_z: Floats,
    weights: Floats,
    capital: float,
    firms: Floats,
    count: int,
    record: Floats,
    by_age: Floats,
) -> int:
    """Fill `record` up to any quarter that fails. Returns the groups left, or -1 for too many."""
    states = len(grids.levels)
    curve, chances = np.zeros((CURVE_ROWS, len(grids.knots))), np.zeros(states)
    aged = np.zeros((3, firms.shape[1]))
    for t in range(len(log_z)):
        if count + 2 > firms.shape[1]:
            return -1
        stock = 0.0
        for j in range(count):
            stock += firms[MASS, j] * firms[STOCK, j]
        k, s = math.log(capital / c.K), math.log(stock / c.S) if c.S > 0 else 0.0
        log_p, log_q = math.log(c.p), math.log(c.q)
        for i in range(len(grids.knots)):
            curve[VALUE, i] = 0.0
        for ahead in range(states):
            chances[ahead] = 0.0
        for state in range(states):
            weight = weights[t, state]
            if weight != 0:
                log_p += weight * forecast(rules, LOG_P, state, k, s)
                log_q += weight * forecast(rules, LOG_Q, state, k, s)
                next_k = forecast(rules, NEXT_K, state, k, s)
                next_s = forecast(rules, NEXT_S, state, k, s)
                add_worth(grids, surfaces, state, next_k, next_s, weight, curve)
                for ahead in range(states):
                    chances[ahead] += weight * grids.transition[state, ahead]
        fit_curve(grids.knots, curve)

        present = firms[:, :count]
        now = clear_markets(
            c, grids, rules, chances, curve, present, log_z[t], capital, log_p, log_p + log_q
        )
        if not math.isfinite(now.error):
            break
        orders = now.orders
        row = (  # in the order of History
            capital,
            stock,
            now.K,
            now.S,
            now.p,
            math.exp(orders.log_Q) / now.p,
            now.expected_p,
            now.gross,
            orders.supply,
            now.M,
            now.order_hours,
            now.error,
            orders.high,
            1.0 if orders.high - orders.low > 1e-6 * orders.high else 0.0,
        )
        for field in range(_RECORDED):
            record[field, t] = row[field]
        for j in range(count):
            age = int(firms[AGE, j]) - 1
            by_age[0, age] += firms[MASS, j]
            by_age[1, age] += firms[MASS, j] * firms[STOCK, j]
            by_age[2, age] += firms[MASS, j] * firms[HAZARD, j]
        capital, count = now.K, _age(c, present, orders, aged)
        for j in range(count):
            for field in range(3):
                firms[field, j] = aged[field, j]
    return count


@inner_kernel
def _age(c: Constants, firms: Floats, orders: Orders, aged: Floats) -> int:
    """Write next quarter's groups, youngest first, and count them. Old empty ones are pooled."""
    count = _append(aged, 0, orders.low, orders.mass * (1 - orders.high_share), 1.0)
    count = _append(aged, count, orders.high, orders.mass * orders.high_share, 1.0)
    empty = 0.0
    for j in range(firms.shape[1]):
        mass, age = firms[MASS, j] * (1 - firms[HAZARD, j]), min(firms[AGE, j] + 1, c.oldest)
        if age == c.oldest and firms[KEPT, j] == 0:
            empty += mass
        else:
            count = _append(aged, count, firms[KEPT, j], mass, age)
    return _append(aged, count, 0.0, empty, float(c.oldest))


@inner_kernel
def _append(groups: Floats, count: int, stock: float, mass: float, age: float) -> int:
    if mass <= 0:
        return count
    groups[STOCK, count], groups[MASS, count], groups[AGE, count] = stock, mass, age
    return count + 1
