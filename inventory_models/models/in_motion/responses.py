"""Generalised impulse responses, and the table that sets any two sets of paths apart."""

import numpy as np

from ...core.cycle import RESPONDING
from ...core.model import Period
from ...core.solution import Columns
from ...numerics.compile import Floats
from .months import Months, along, productivity
from .rules import Rules

_STARTS = 48
_IN_PERCENT = ("tfp", "gdp", "sales", "output", "consumption", "investment", "hours", "capital")
_OF_OUTPUT = ("inventories", "inventory_investment", "storage")


def impulse_responses(
    rules: Rules, ergodic: Months, size: float, horizon: int, seed: int
) -> Columns:
    return differences(*_paths(rules, ergodic, size, horizon, seed), "months after the shock")


def quarterly_responses(rules: Rules, ergodic: Months, quarters: int, seed: int) -> Floats:
    """[quarter, RESPONDING] after a shock of 1 s.d., for each 1% of first-quarter productivity."""
    shocked, plain = _paths(rules, ergodic, 1.0, 3 * quarters, seed)

    def total(months: Months, name: str) -> Floats:
        return np.asarray(getattr(months, name).mean(axis=0).reshape(quarters, 3).sum(axis=1))

    def change(name: str) -> Floats:
        base = total(plain, "gdp" if name == "inventory_investment" else name)
        return (total(shocked, name) - total(plain, name)) / base

    return np.asarray(np.column_stack([change(name) for name in RESPONDING]) / change("tfp")[0])


def _paths(
    rules: Rules, ergodic: Months, size: float, horizon: int, seed: int
) -> tuple[Months, Months]:
    """Shocked and unshocked paths, on shared draws, from months of the ergodic sample."""
    e = ergodic.economy
    spread = np.linspace(0, ergodic.log_tfp.size - 1, _STARTS).astype(int)
    starts = ergodic[np.unravel_index(spread, ergodic.log_tfp.shape)]
    # Drawn month by month, so that a longer horizon leaves the early months as they were.
    half = np.random.default_rng([seed, 1]).standard_normal((horizon, _STARTS // 2)).T
    log_a = productivity(e, starts.log_tfp, np.vstack([half, -half]))
    impulse = size * e.sigma * e.rho ** np.arange(horizon)
    shocked, plain = (
        along(e, rules, path, starts.capital, starts.inventories)
        for path in (log_a + impulse, log_a)
    )
    return shocked, plain


def differences(shocked: Months, plain: Months, period_unit: str) -> Columns:
    """The gap between two sets of paths' means, month by month."""

    def gap(name: str) -> Floats:
        return np.asarray((getattr(shocked, name) - getattr(plain, name)).mean(axis=0))

    def percent(name: str, of: str) -> Floats:
        base = getattr(plain, of).mean(axis=0)
        return np.asarray(100 * gap(name) / np.where(base > 0, base, np.nan))

    rates = Period.MONTH.annual_percent(shocked.rate) - Period.MONTH.annual_percent(plain.rate)
    return {
        "period": (np.arange(plain.log_tfp.shape[1]), period_unit),
        **{name: (percent(name, name), "%") for name in _IN_PERCENT},
        **{name: (percent(name, "output"), "% of a month's output") for name in _OF_OUTPUT},
        "early_delivery": (100 * gap("early_delivery"), "percentage points of output"),
        "rate": (rates.mean(axis=0), "percentage points a year"),
    }
