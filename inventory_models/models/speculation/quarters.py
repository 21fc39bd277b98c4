"""Decisions at many states, and along paths."""

import math
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from ...core.errors import ConvergenceError, shortfall
from ...numerics.compile import Floats, Indices, kernel
from .decisions import TOLERANCE, Rules, decide_by_rules, store_goods
from .economy import Economy


@dataclass(frozen=True)
class Quarters:
    """Everything that happens in a set of quarters. The arrays share one shape."""

    economy: Economy
    opening_capital: Floats
    opening_inventories: Floats
    growth: Floats
    capital: Floats
    hours: Floats
    output: Floats
    consumption: Floats
    inventories: Floats
    rate: Floats
    marginal_utility: Floats  # Λ
    capital_value: Floats  # Vx

    def at(self, index: Any) -> "Quarters":
        """The quarters that a numpy index picks."""
        return Quarters(self.economy, *(getattr(self, f.name)[index] for f in fields(self)[1:]))

    @cached_property
    def investment(self) -> Floats:
        return self.capital - (1 - self.economy.delta) * self.opening_capital / self.economy.n

    @cached_property
    def inventory_investment(self) -> Floats:
        return self.inventories - self.opening_inventories / self.economy.n

    @cached_property
    def next_state(self) -> tuple[Floats, Floats]:
        shrink = np.exp(-self.growth)
        return self.capital * shrink, self.inventories * shrink

    @cached_property
    def next_coordinates(self) -> tuple[Floats, Floats]:
        """Next quarter's u = log(x + b) and v = b / (x + b)."""
        assets = self.capital + self.inventories
        return np.log(assets) - self.growth, self.inventories / assets


_FIELDS = len(fields(Quarters)) - 1  # a kernel's records: all but the economy, in order


def at_states(
    economy: Economy, rules: Rules, x: Floats, b: Floats, impulse: float | Floats = 0.0
) -> Quarters:
    """The quarter that follows each state, with a new last axis for the shock.

    An impulse is extra technology growth that nobody saw coming.
    """
    impulses = np.full(x.size, impulse, dtype=float)
    records = _at_states(economy, rules, x.flatten(), b.flatten(), impulses)
    return _unpack(economy, records.reshape(-1, *x.shape, len(economy.s)))


def along_path(economy: Economy, rules: Rules, x: float, b: float, shocks: Indices) -> Quarters:
    """The quarters that follow one state under these shock numbers."""
    return _unpack(economy, _along_path(economy, rules, x, b, shocks))


def draw_shocks(economy: Economy, uniforms: Floats) -> Indices:
    """Shock numbers from uniform draws, so that a small change of odds changes few of them."""
    shocks = np.zeros(uniforms.shape, dtype=np.int64)
    for edge in np.cumsum(economy.probabilities)[:-1]:  # shocks are few, so this beats a search
        shocks += uniforms >= edge
    return shocks


def euler_errors(economy: Economy, rules: Rules, x: Floats, b: Floats) -> Floats:
    """The larger relative error in (A14) and (8) at each state.

    Next quarter's decisions are solved for again, so the splines are not their own judge.
    """
    now = at_states(economy, rules, x, b)
    following = at_states(economy, rules, *now.next_state)
    value = economy.beta * (following.capital_value[..., 0] / economy.g) @ economy.probabilities
    gap = value / now.marginal_utility[..., 0] - 1
    capital_error = np.where(now.capital[..., 0] > 0, np.abs(gap), np.maximum(gap, 0))
    spending = economy.beta * now.consumption * following.marginal_utility[..., 0]
    rate_error = np.abs(economy.n * economy.g / spending / now.rate - 1).max(axis=-1)
    return np.asarray(np.maximum(capital_error, rate_error))


def _unpack(economy: Economy, records: Floats) -> Quarters:
    quarters = Quarters(economy, *records)
    if np.isnan(records[3:].sum()):
        misses = quarters.capital_value[np.isnan(quarters.capital)]  # as `decide` leaves them
        worst = float(np.fmax.reduce(misses, initial=np.nan))
        raise ConvergenceError(
            "At some of the states reached, decisions miss the equilibrium conditions by "
            f"{shortfall(worst, TOLERANCE)}. A shock may leave nothing to consume. Try smaller "
            "shocks."
        )
    return quarters


@kernel
def _at_states(economy: Economy, rules: Rules, xs: Floats, bs: Floats, impulses: Floats) -> Floats:
    records = np.empty((_FIELDS, len(xs), len(economy.s)))
    outcome = np.zeros((len(economy.s), 4))
    for state in range(len(xs)):
        x, b, impulse = xs[state], bs[state], impulses[state]
        k, i, lam, vx = decide_by_rules(economy, rules, x, b, outcome)
        h = x * math.exp(i)
        for shock in range(len(economy.s)):
            s, (y, c, j, rate) = economy.s[shock] + impulse, outcome[shock]
            if impulse != 0:
                windfall = y * math.expm1((1 - economy.theta) * impulse)  # (2)
                y, goods = y + windfall, c + j + windfall
                j, rate = store_goods(economy, rules, goods, k, s, j)[:2]
                c = goods - j
            for field, value in enumerate((x, b, s, k, h, y, c, j, rate, lam, vx)):
                records[field, state, shock] = value
    return records


@kernel
def _along_path(economy: Economy, rules: Rules, x: float, b: float, shocks: Indices) -> Floats:
    records = np.empty((_FIELDS, len(shocks)))
    outcome = np.zeros((len(economy.s), 4))
    for t, shock in enumerate(shocks):
        k, i, lam, vx = decide_by_rules(economy, rules, x, b, outcome)
        s, h, (y, c, j, rate) = economy.s[shock], x * math.exp(i), outcome[shock]
        for field, value in enumerate((x, b, s, k, h, y, c, j, rate, lam, vx)):
            records[field, t] = value
        x, b = k / economy.g[shock], j / economy.g[shock]
    return records
