"""Decisions at many states, and along paths."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.errors import ConvergenceError
from ...numerics.compile import Floats, Indices, kernel
from .decisions import INVENTORIES, OUTPUT, RATE, Rules, decide_by_rules, store_goods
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


def at_states(economy: Economy, rules: Rules, x: Floats, b: Floats) -> Quarters:
    """The quarter that follows each state, with a new last axis for the shock."""
    shocks = len(economy.s)
    records = _at_states(economy, rules, x.flatten(), b.flatten())
    return _unpack(economy, records.reshape(-1, *x.shape, shocks))


def along_paths(
    economy: Economy, rules: Rules, x: Floats, b: Floats, shocks: Indices, impulses: Floats
) -> Quarters:
    """Paths from each state under shocks[path, quarter], adding an impulse to the first shock."""
    records = _along_paths(economy, rules, x.flatten(), b.flatten(), shocks, impulses)
    return _unpack(economy, records)


def draw_shocks(economy: Economy, uniforms: Floats) -> Indices:
    """Shock numbers from uniform draws, so that a small change of odds changes few of them."""
    return np.searchsorted(np.cumsum(economy.probabilities)[:-1], uniforms, side="right")


def euler_errors(rules: Rules, now: Quarters) -> Floats:
    """The larger relative error in (A14) and (8) at each of the states given to `at_states`.

    Next quarter's decisions are solved for again, so the splines are not their own judge.
    """
    economy = now.economy
    following = at_states(economy, rules, *now.next_state)
    value = economy.beta * (following.capital_value[..., 0] / economy.g) @ economy.probabilities
    gap = value / now.marginal_utility[..., 0] - 1
    capital_error = np.where(now.capital[..., 0] > 0, np.abs(gap), np.maximum(gap, 0))
    spending = economy.beta * now.consumption * following.marginal_utility[..., 0]
    rate_error = np.abs(economy.n * economy.g / spending / now.rate - 1).max(axis=-1)
    return np.asarray(np.maximum(capital_error, rate_error))


def _unpack(economy: Economy, records: Floats) -> Quarters:
    if np.isnan(records[3:].sum()):
        raise ConvergenceError(
            "No decisions satisfy the equilibrium conditions at some of the states reached. "
            "Try smaller shocks."
        )
    return Quarters(economy, *records)


@kernel
def _at_states(economy: Economy, rules: Rules, xs: Floats, bs: Floats) -> Floats:
    records = np.empty((11, len(xs), len(economy.s)))
    outcome = np.zeros((len(economy.s), 4))
    for state in range(len(xs)):
        x, b = xs[state], bs[state]
        k, i, lam, vx = decide_by_rules(economy, rules, x, b, outcome)
        h = x * math.exp(i)
        for shock in range(len(economy.s)):
            y, c, j, rate = outcome[shock]
            for field, value in enumerate((x, b, economy.s[shock], k, h, y, c, j, rate, lam, vx)):
                records[field, state, shock] = value
    return records


@kernel
def _along_paths(
    economy: Economy, rules: Rules, xs: Floats, bs: Floats, shocks: Indices, impulses: Floats
) -> Floats:
    paths, quarters = shocks.shape
    records = np.empty((11, paths, quarters))
    outcome = np.zeros((len(economy.s), 4))
    for path in range(paths):
        x, b = xs[path], bs[path]
        for t in range(quarters):
            k, i, lam, vx = decide_by_rules(economy, rules, x, b, outcome)
            shock = shocks[path, t]
            s, g, y = economy.s[shock], economy.g[shock], outcome[shock, OUTPUT]
            j, rate = outcome[shock, INVENTORIES], outcome[shock, RATE]
            unspent = ((1 - economy.delta) * x + b) / economy.n - k
            if t == 0 and impulses[path] != 0:
                s += impulses[path]
                g, y = math.exp(s), y * math.exp((1 - economy.theta) * impulses[path])
                j, rate = store_goods(economy, rules, y + unspent, k, s, j)[:2]
            h, c = x * math.exp(i), y + unspent - j  # (6)
            for field, value in enumerate((x, b, s, k, h, y, c, j, rate, lam, vx)):
                records[field, path, t] = value
            x, b = k / g, j / g
    return records
