"""News shocks: our extension, since the paper's section on them is empty.

The path is one of perfect foresight, from the steady state, with both constraints in force. Each
month has its own linear expectations. A backward pass makes them tangent to the following month's
decisions, and a forward pass solves each month exactly. Together they are a Newton step.
"""

import numpy as np

from ...core.errors import ConvergenceError, Problem, shortfall
from ...core.parameters import Integer, Switch
from ...numerics.compile import Floats, kernel
from .decisions import CAPITAL, CAPITAL_VALUE, FIELDS, INVENTORIES, LAMBDA, PSI, Q, walk
from .economy import Economy, SteadyState
from .months import Months, linked
from .rules import Rules

LEAD = Integer(label="Months of notice", bounds=(0, 60))
ARRIVES = Switch(label="Whether the change arrives")

_SETTLING = 240  # months past the last one shown, after which the linear solution takes over
_TOLERANCE = 1e-9
_MAX_STEPS = 200
_UNDAMPED_STEPS = 12
_NUDGE = 1e-6


def news_path(
    e: Economy,
    steady: SteadyState,
    linear: Rules,
    lead: int,
    size: float,
    arrives: bool,
    horizon: int,
) -> Months:
    """One path, on which month 0 brings word of a shock of `size` s.d. in month `lead`."""
    since = np.arange(max(lead, horizon) + _SETTLING) - lead
    log_a = np.where(since >= 0, size * e.sigma * e.rho ** np.maximum(since, 0), 0.0)
    start = steady.capital, steady.inventories
    records = _foreseen(e, linear, log_a, *start)
    if not arrives:  # the truth is learned in the month when the change was due
        k, d = records[lead - 1, [CAPITAL, INVENTORIES]] if lead else start
        log_a = np.zeros_like(log_a)
        records[lead:] = _foreseen(e, linear, log_a[lead:], k, d)
    return linked(e, log_a[None, :horizon], *start, records[:horizon].T[:, None])


def _foreseen(e: Economy, linear: Rules, log_a: Floats, k: float, d: float) -> Floats:
    """records[month, field] when all of log_a is known from the start."""
    expectations = np.tile(linear.coefficients, (len(log_a), 1, 1))
    scratch = linear._replace(coefficients=linear.coefficients.copy())
    stocks = np.tile([k, d], (len(log_a), 1))
    least = np.inf
    for step in range(_MAX_STEPS):
        weight = 1.0 if step < _UNDAMPED_STEPS else 0.4  # full steps can cycle between regimes
        records = _sweep(e, scratch, expectations, log_a, stocks, weight)
        gap = np.abs(records[:-1, [PSI, Q]] - records[1:, [LAMBDA, CAPITAL_VALUE]]).max()
        if gap < _TOLERANCE:
            return records
        if np.isnan(gap):
            break
        least = min(least, gap)
        stocks[1:] = records[:-1, [CAPITAL, INVENTORIES]]
    message = (
        "No path was found for this news: expectations miss what follows by "
        f"{shortfall(least, _TOLERANCE)}. Try a smaller size or tfp_sd."
    )
    raise ConvergenceError(Problem(message, ("tfp_sd",)))


@kernel
def _sweep(
    e: Economy, rules: Rules, expectations: Floats, log_a: Floats, stocks: Floats, weight: float
) -> Floats:
    """Revise expectations[month] around opening stocks[month], then follow them forward.

    Each visit solves a month three times: as it opens, with ln k nudged, and with D nudged.
    """
    months = len(log_a)
    records = np.empty((months, FIELDS))
    a, k, d = np.empty((3, 1)), np.empty(3), np.empty(3)
    no_records = np.empty((0, 0, 0))
    capital, stock = stocks[0, 0], stocks[0, 1]
    for visit in range(1 - months, months):
        t, backward = abs(visit), visit < 0
        for function in range(2):
            for term in range(4):
                rules.coefficients[function, term] = expectations[t, function, term]
        for i in range(3):
            a[i, 0] = log_a[t]
            k[i] = (stocks[t, 0] if backward else capital) * np.exp(_NUDGE * (i == 1))
            d[i] = (stocks[t, 1] if backward else stock) + _NUDGE * (i == 2)
        found = walk(e, rules, a, k, d, False, no_records)
        if backward:
            for function in range(2):
                level = found[LAMBDA + function, 0, 0]
                by_k = (found[LAMBDA + function, 1, 0] - level) / _NUDGE
                by_d = (found[LAMBDA + function, 2, 0] - level) / _NUDGE
                tangent = (level - by_k * np.log(k[0]) - by_d * d[0], 0.0, by_k, by_d)
                for term in range(4):
                    old = expectations[t - 1, function, term]
                    expectations[t - 1, function, term] += weight * (tangent[term] - old)
        else:
            for field in range(FIELDS):
                records[t, field] = found[field, 0, 0]
            capital, stock = records[t, CAPITAL], records[t, INVENTORIES]
    return records
