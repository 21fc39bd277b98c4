"""Months of the economy as named series: along paths, at given states, and one month ahead."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ...core.errors import ConvergenceError, Problem, shortfall
from ...numerics.compile import Floats, kernel
from ...numerics.quadrature import Quadrature, evenly_spaced
from . import decisions
from .decisions import CAPITAL_VALUE, LAMBDA, PLACE, PSI, Q, walk
from .economy import Economy, SteadyState
from .rules import Rules

SAMPLE_MONTHS, BURN_IN = 3000, 300
ADVICE = "Lower tfp_sd, tfp_persistence or investment_cost."
NO_RECORDS = np.empty((0, 0, 0))
# Shocks in an Euler error. At a kink the coarser rule can itself be out by 1e-5, which would hide
# what a high degree gains.
_CHECK_POINTS, _FINE_CHECK_POINTS, _HIGH_DEGREE = 31, 91, 8


def advised(what: str) -> Problem:
    return Problem(f"{what} {ADVICE}", ("tfp_sd", "tfp_persistence", "investment_cost"))


def failure(what: str, distance: float, tolerance: float) -> ConvergenceError:
    """`what` ends in "is" or "by", so that the distance can follow it."""
    return ConvergenceError(advised(f"{what} {shortfall(distance, tolerance)}."))


class _Field:
    """One field of the records, as an attribute."""

    def __init__(self, index: int) -> None:
        self.index = index

    def __get__(self, months: "Months", owner: object) -> Floats:
        return np.asarray(months.records[self.index])


@dataclass(frozen=True)
class Months:
    """Every series is by [path, month]. Stocks are closing ones unless they say otherwise."""

    economy: Economy
    log_tfp: Floats
    opening_capital: Floats
    opening_inventories: Floats
    records: Floats  # [field, path, month]

    capital = _Field(decisions.CAPITAL)
    inventories = _Field(decisions.INVENTORIES)
    hours = _Field(decisions.HOURS)
    output = _Field(decisions.OUTPUT)
    consumption = _Field(decisions.CONSUMPTION)
    early_delivery = _Field(decisions.DELIVERY)
    storage = _Field(decisions.STORAGE)
    rate = _Field(decisions.RATE)

    def __getitem__(self, where: Any) -> "Months":
        where = np.index_exp[where]
        log_a, k, d = (series[where] for series in self._states)
        return Months(self.economy, log_a, k, d, self.records[:, *where])

    def beside(self, other: "Months") -> "Months":
        """These paths, and then the other's. Only decisions are kept, not the solver's fields."""
        log_a, k, d = map(np.concatenate, zip(self._states, other._states, strict=True))
        decided = np.hstack([self.records[:LAMBDA], other.records[:LAMBDA]])
        return Months(self.economy, log_a, k, d, decided)

    @property
    def _states(self) -> tuple[Floats, ...]:
        return self.log_tfp, self.opening_capital, self.opening_inventories

    @property
    def tfp(self) -> Floats:
        return np.exp(self.log_tfp)

    @cached_property
    def investment(self) -> Floats:
        return self.capital - (1 - self.economy.delta) * self.opening_capital

    @cached_property
    def sales(self) -> Floats:
        return self.consumption + self.investment

    @cached_property
    def inventory_investment(self) -> Floats:
        return self.inventories - self.opening_inventories

    @property
    def gdp(self) -> Floats:
        return self.sales + self.inventory_investment  # (16)

    @property
    def capital_product(self) -> Floats:
        return (1 - self.economy.alpha) * self.output / self.opening_capital  # (11)

    @property
    def places(self) -> Floats:
        """[axis, path, month]: where in the solver's box the expectations were read."""
        return self.records[PLACE : PLACE + 3]

    @cached_property
    def outside(self) -> Floats:
        """How far each month lies from the centre of the solver's box. Its edge is at 1."""
        return np.asarray(np.abs(self.places).max(axis=0))


def along(e: Economy, rules: Rules, log_a: Floats, k: Any, d: Any) -> Months:
    """Paths under log_a[path, month], from opening stocks k and d."""
    k, d = (np.full(len(log_a), stock, dtype=float) for stock in (k, d))
    return linked(
        e, log_a, k, d, walk(e, rules, np.ascontiguousarray(log_a), k, d, True, NO_RECORDS)
    )


def linked(e: Economy, log_a: Floats, k: Any, d: Any, records: Floats) -> Months:
    """Consecutive months, each opening with the stocks that closed the one before."""
    _require_solved(records, decisions.PATH_TOLERANCE)
    opening_k = np.column_stack([k, records[decisions.CAPITAL, :, :-1]])
    opening_d = np.column_stack([d, records[decisions.INVENTORIES, :, :-1]])
    return Months(e, log_a, opening_k, opening_d, records)


def at_states(
    e: Economy, rules: Rules, log_a: Any, k: Any, d: Any, *, strict: bool = True
) -> Months:
    """One month at each state, as series by [state]. Unless `strict`, a failed one is NaN."""
    log_a, k, d = (np.array(x, dtype=float) for x in np.broadcast_arrays(log_a, k, d))
    records = walk(e, rules, log_a.reshape(-1, 1), k, d, False, NO_RECORDS)[..., 0]
    if strict:
        _require_solved(records, decisions.TOLERANCE)
    return Months(e, log_a, k, d, records)


def one_month_on(
    e: Economy,
    rules: Rules,
    log_a: Floats,
    k: Floats,
    d: Floats,
    shocks: Quadrature,
    near: Floats = NO_RECORDS,
) -> Floats:
    """records[field, state, shock] of the month after these closing states.

    It is quicker given `near`, the result for the same states and shocks under similar rules.
    """
    following = e.rho * log_a[:, None] + e.sigma * shocks.nodes
    return walk(e, rules, following, k.copy(), d.copy(), False, near)


def euler_errors(months: Months, rules: Rules) -> Floats:
    """The larger relative gap between Ψ or Q as used and as it turns out, for months by [state]."""
    shocks = evenly_spaced(_CHECK_POINTS if rules.degree < _HIGH_DEGREE else _FINE_CHECK_POINTS)
    state = months.log_tfp, months.capital, months.inventories
    ahead = one_month_on(months.economy, rules, *state, shocks)
    ratios = np.exp(ahead[[LAMBDA, CAPITAL_VALUE]] - months.records[[PSI, Q], :, None])
    return np.asarray(np.abs(ratios @ shocks.weights - 1).max(axis=0))


def samples(e: Economy, steady: SteadyState, rules: Rules, count: int, seed: int) -> Months:
    """Samples of the paper's length, with two more months so that quarters can start in any."""
    log_a = productivity(e, np.zeros(count), _balanced_draws(count, seed))
    return along(e, rules, log_a, steady.capital, steady.inventories)[:, BURN_IN:]


def productivity(e: Economy, previous: Floats, draws: Floats) -> Floats:
    """ln a[path, month] under standard normal draws[path, month]. Equation 9."""
    return _autoregression(e.rho, previous.copy(), np.ascontiguousarray(e.sigma * draws))


@kernel
def _autoregression(rho: float, previous: Floats, shocks: Floats) -> Floats:
    for path in range(len(shocks)):
        level = previous[path]
        for t in range(shocks.shape[1]):
            shocks[path, t] = level = rho * level + shocks[path, t]
    return shocks


@lru_cache(maxsize=8)
def _balanced_draws(count: int, seed: int) -> Floats:
    """Normal draws, rescaled to have exactly the variance of white noise at every frequency.

    Second moments of anything linear in them then have next to no sampling error. Each sample's
    burn-in is its own end, which closes the circle that the Fourier transform assumes.
    """
    spectrum = np.fft.rfft(np.random.default_rng(seed).standard_normal((count, SAMPLE_MONTHS)))
    spectrum[:, 0] = (-1.0) ** np.arange(count)  # the samples' means cancel in pairs
    draws = np.fft.irfft(spectrum / np.abs(spectrum)) * SAMPLE_MONTHS**0.5
    return np.asarray(draws[:, np.arange(-BURN_IN, SAMPLE_MONTHS + 2) % SAMPLE_MONTHS])


def _require_solved(records: Floats, tolerance: float) -> None:
    gaps = records[decisions.LEAST_GAP][np.isnan(records[CAPITAL_VALUE])]
    if gaps.size:
        what = "In one state no decision could be found: the nearest misses its conditions by"
        raise failure(what, gaps[0], tolerance)
