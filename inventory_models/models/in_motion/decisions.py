"""One month's decisions, given rules for what is expected of the next month.

There are two unknowns. One is the log odds of hours. The other, `urgency`, runs through the
regimes: it is the discount m = 1 - 1/R down to the floor at which storage pays, and below that
floor it measures storage. Everything else follows from these two, so both constraints hold exactly.

A name that starts with d_ is a pair of derivatives, held as one complex number: the real part is
in the log odds of hours, and the imaginary part in urgency.
"""

import math

import numpy as np

from ...numerics.compile import Floats, inner_kernel, kernel
from .economy import Economy
from .rules import (
    Expected,
    Rules,
    Tables,
    expect_on_closing,
    expect_on_opening,
    fix_productivity,
    tabulate,
)

# A month's record. Stocks are closing ones, and marginal values are in logs.
CAPITAL, INVENTORIES, HOURS, OUTPUT, CONSUMPTION, DELIVERY, STORAGE, RATE = range(8)
LAMBDA, CAPITAL_VALUE, PSI, Q = range(8, 12)
_ODDS, _URGENCY = range(12, 14)
PLACE = 14  # three numbers: where in the box the expectations were read
SENSITIVITY = 17  # four numbers: of LAMBDA and then CAPITAL_VALUE, to shifts in PSI and Q
FIELDS = 21
LEAST_GAP = _URGENCY  # all that a failed month records: how near its conditions came to holding

TOLERANCE = 1e-10
PATH_TOLERANCE = 1e-7  # nothing is fitted to a simulated path, so it can stop a step sooner
_MAX_STEPS = 60
_UNDAMPED_STEPS = 20
_LONGEST_STEP = 0.5  # in the log odds of hours
_PAST_KINK = 1e-13


@kernel
def walk(
    e: Economy, rules: Rules, log_a: Floats, k: Floats, d: Floats, carry: bool, near: Floats
) -> Floats:
    """records[field, path, month] under log_a[path, month], from stocks k[path] and d[path].

    Without `carry`, every month opens with those same stocks. A failed month is NaN. `near` is
    empty, or else the records of these months under similar rules, from which the searches start.
    """
    paths, months = log_a.shape
    records, tables = np.empty((FIELDS, paths, months)), tabulate(rules)
    tolerance = PATH_TOLERANCE if carry else TOLERANCE
    fixed = capital = stock = math.nan
    # Months that are not linked are taken across paths, since a grid's nodes share productivity.
    for outer in range(paths if carry else months):
        for inner in range(months if carry else paths):
            path, t = (outer, inner) if carry else (inner, outer)
            if t == 0 or not carry:
                capital, stock = k[path], d[path]
            if log_a[path, t] != fixed:
                fixed = log_a[path, t]
                fix_productivity(tables, fixed / rules.box.a_half)
            start = math.nan, math.nan
            if near.size:
                start = near[_ODDS, path, t], near[_URGENCY, path, t]
            record = records[:, path, t]
            _decide(e, rules, tables, (fixed, capital, stock), start, tolerance, record)
            capital, stock = record[CAPITAL], record[INVENTORIES]
    return records


@inner_kernel
def _decide(
    e: Economy,
    rules: Rules,
    tables: Tables,
    state: tuple[float, float, float],
    start: tuple[float, float],
    tolerance: float,
    record: Floats,
) -> None:
    """Fill in the record of a month that opens in state (ln a, k, D), by Newton's method."""
    (log_a, k, d), (odds, urgency) = state, start
    log_k, x_a = math.log(k), log_a / rules.box.a_half
    log_beta, log_alpha_over_b = math.log(e.beta), math.log(e.alpha / e.b)
    expected = Expected(0.0, 0j, 0.0, 0j, 0.0, 0.0)
    if rules.opening:
        expected = expect_on_opening(e, rules.box, tables, log_k, d)

    if math.isnan(odds):
        g = rules.guess
        odds = g[0, 0] + g[0, 1] * log_a + g[0, 2] * log_k + g[0, 3] * d
        urgency = min(g[1, 0] + g[1, 1] * log_a + g[1, 2] * log_k + g[1, 3] * d, 0.5)
    odds_step, urgency_step = -0.2, 0.0  # so that an infeasible guess retreats to longer hours
    least_gap = math.inf
    for attempt in range(_MAX_STEPS if k > 0 else 0):
        (m, d_m), (iota, d_iota), (s, d_s) = _regime(e, urgency, rules.storage_unit)
        arrives = iota - e.w * iota**2  # ι - J(ι)
        worth, d_worth = arrives + (1 - m) * (1 - iota), (iota - 1) * d_m  # of output: p / λ

        # Hours give output, and by (5) marginal utility λ and so consumption.
        ratio = math.exp(odds)
        n, log_leisure = ratio / (1 + ratio), -math.log(1 + ratio)
        log_n = odds + log_leisure
        log_y = log_a + e.alpha * log_n + (1 - e.alpha) * log_k
        y = math.exp(log_y)
        d_y = complex(e.alpha * (1 - n) * y)
        log_lambda = log_n - log_y - e.eta * log_leisure - log_alpha_over_b - math.log(worth)
        log_lambda += e.overlooked_tfp * log_a
        d_lambda = (1 - e.alpha) * (1 - n) + e.eta * n - d_worth * (1 / worth)
        c = math.exp(-1 / e.gamma * log_lambda)

        # By (8), what is left is Ξk + χΞ²/2: a quadratic in the investment rate Ξ.
        spare = arrives * y + d - c - s
        d_spare = arrives * d_y + (1 - 2 * e.w * iota) * y * d_iota + c / e.gamma * d_lambda - d_s
        square = 1 + 2 * e.chi / k**2 * spare
        price = math.sqrt(max(square, 0.0))  # of capital, 1 + χΞ/k
        xi, d_xi = 2 * spare / (k * (1 + price)), d_spare * (1 / (k * price))
        growth = 1 - e.delta + xi  # k'/k, by (12)
        if not (square > 0 and growth > 0 and m < 1):  # infeasible: go half of the way back
            odds, urgency = odds - odds_step / 2, urgency - urgency_step / 2
            if urgency_step != 0:
                odds_step, urgency_step = odds_step / 2, urgency_step / 2
            continue
        closing = (1 - iota) * y + (1 - e.v) * s  # D'
        d_closing = (1 - iota) * d_y - y * d_iota + (1 - e.v) * d_s

        # Two conditions remain: λ/R = βΨ, and (4), which is λ(1 + χΞ/k) = βQ.
        if not rules.opening:
            log_k_next, d_k_next = log_k + math.log(growth), d_xi * (1 / growth)
            expected = expect_on_closing(
                rules.box, tables, log_a, log_k_next, d_k_next, closing, d_closing
            )
        psi_gap = log_lambda + math.log(1 - m) - log_beta - expected.log_psi
        q_gap = log_lambda + math.log(price) - log_beta - expected.log_q
        d_psi = d_lambda - d_m * (1 / (1 - m)) - expected.d_log_psi
        d_q = d_lambda + e.chi / (k * price) * d_xi - expected.d_log_q
        inverse = 1 / _cross(d_psi, d_q)

        gap = abs(psi_gap) + abs(q_gap)
        if gap < tolerance:
            # V_k / λ, where V_k is what last month's (4) takes the expectation of.
            value = worth * (1 - e.alpha) * y / k + 1 - e.delta + e.chi * xi * growth / k
            d_value = (1 - e.alpha) * (worth * d_y + y * d_worth) + e.chi * (growth + xi) * d_xi
            d_log_v_k = d_lambda + d_value * (1 / (k * value))
            record[CAPITAL], record[INVENTORIES], record[HOURS] = k * growth, closing, n
            record[OUTPUT], record[CONSUMPTION], record[DELIVERY] = y, c, iota
            record[STORAGE], record[RATE], record[LAMBDA] = s, 1 / (1 - m), log_lambda
            record[CAPITAL_VALUE] = log_lambda + math.log(value)
            record[_ODDS], record[_URGENCY] = odds, urgency
            record[PSI], record[Q] = expected.log_psi, expected.log_q
            record[PLACE], record[PLACE + 1], record[PLACE + 2] = x_a, expected.x_k, expected.x_u
            record[SENSITIVITY] = _cross(d_lambda, d_q) * inverse
            record[SENSITIVITY + 1] = _cross(d_psi, d_lambda) * inverse
            record[SENSITIVITY + 2] = _cross(d_log_v_k, d_q) * inverse
            record[SENSITIVITY + 3] = _cross(d_psi, d_log_v_k) * inverse
            return

        least_gap = gap if gap < least_gap else least_gap
        odds_step = (q_gap * d_psi.imag - psi_gap * d_q.imag) * inverse
        urgency_step = (psi_gap * d_q.real - q_gap * d_psi.real) * inverse
        odds_step, target = _shortened(e, urgency, odds_step, urgency_step, attempt)
        odds, urgency, urgency_step = odds + odds_step, target, target - urgency
    for field in range(FIELDS):
        record[field] = math.nan
    record[LEAST_GAP] = least_gap


@inner_kernel
def _regime(
    e: Economy, urgency: float, storage_unit: float
) -> tuple[tuple[float, complex], tuple[float, complex], tuple[float, complex]]:
    """The discount m, early delivery ι and storage s', each with its derivatives."""
    m, d_m, s, d_s = urgency, 1j, 0.0, 0j
    if urgency < e.least_discount:  # (7) and (14)
        m, d_m = e.least_discount, 0j
        s, d_s = (m - urgency) * storage_unit, -1j * storage_unit
    iota, d_iota = e.fixed_delivery, 0j
    if e.managed and m > 0:  # (6) and (13)
        iota, d_iota = (m / (2 * e.w), 0.5j / e.w) if m < 2 * e.w else (1.0, 0j)
    return (m, d_m), (iota, d_iota), (s, d_s)


@inner_kernel
def _shortened(
    e: Economy, urgency: float, odds_step: float, urgency_step: float, attempt: int
) -> tuple[float, float]:
    """As much of a Newton step as is safe: the step in the odds, and the urgency reached."""
    share = 1.0 if attempt < _UNDAMPED_STEPS else 0.5
    if share * abs(odds_step) > _LONGEST_STEP:
        share = _LONGEST_STEP / abs(odds_step)
    target = urgency + share * urgency_step
    if e.managed:  # a step that leaps a kink can cycle, so it stops just beyond it
        for kink in (e.least_discount, 0.0, 2 * e.w):
            if (urgency - kink) * (target - kink) < 0:
                target = kink + math.copysign(_PAST_KINK, urgency_step)
                share = (target - urgency) / urgency_step
    return share * odds_step, target


@inner_kernel
def _cross(a: complex, b: complex) -> float:
    """The determinant whose rows are two pairs of derivatives."""
    return a.real * b.imag - a.imag * b.real
