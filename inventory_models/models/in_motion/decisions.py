"""One month's decisions, given functions for what is expected of the next month.

The expectations are Ψ = E λ' and Q = E V_k', the marginal values of goods and of capital. There
are two unknowns. One is the log odds of hours. The other, `urgency`, runs through the regimes:
it is the discount m = 1 - 1/R down to the floor at which storage pays, and below that floor it
measures storage. Everything else follows from these two, so both constraints hold exactly.
"""

import math
from typing import NamedTuple

import numpy as np

from ...numerics.chebyshev import fill_polynomials
from ...numerics.compile import Floats, Indices, inner_kernel, kernel
from .economy import Economy

# A month's record. Stocks are closing ones, and marginal values are in logs.
CAPITAL, INVENTORIES, HOURS, OUTPUT, CONSUMPTION, DELIVERY, STORAGE, RATE = range(8)
LAMBDA, CAPITAL_VALUE, PSI, Q = range(8, 12)
PLACE = 12  # three numbers: where in the box the expectations were read
SENSITIVITY = 15  # four numbers: of LAMBDA and then CAPITAL_VALUE, to shifts in PSI and Q
FIELDS = 19

_TOLERANCE = 1e-10
_PATH_TOLERANCE = 1e-7  # nothing is fitted to a simulated path, so it can stop a step sooner
_MAX_STEPS = 60
_PAST_KINK = 1e-13

_Reading = tuple[float, float, float]  # a value, and its slopes along the second and third axes


class Box(NamedTuple):
    """Maps (ln a, ln k, D) to [-1, 1]³.

    Inventories follow output closely, so the third axis is what is left of them:
    u = D exp(-trend · x) - shear · x - centre, with x = (ln a, ln k - k_mid). A positive `stretch`
    replaces u by asinh(u / stretch), which makes room for a long tail of storage.
    """

    a_half: float = 1.0
    k_mid: float = 0.0
    k_half: float = 1.0
    u_mid: float = 0.0
    u_half: float = 1.0
    trend_a: float = 0.0
    trend_k: float = 0.0
    shear_a: float = 0.0
    shear_k: float = 0.0
    centre: float = 0.0
    stretch: float = 0.0


class Rules(NamedTuple):
    """coefficients[function, term] give ln Ψ and ln Q on the closing state.

    With `opening`, they are the paper's ln Ψ, ln Ω and ln Θ on the opening state, and the third
    axis is ln D. guess[unknown] is linear in (1, ln a, ln k, D).
    """

    box: Box
    orders: Indices
    degree: int
    coefficients: Floats
    guess: Floats
    storage_unit: float
    opening: bool


@kernel
def walk(e: Economy, rules: Rules, log_a: Floats, k: Floats, d: Floats, carry: bool) -> Floats:
    """records[field, path, month] under log_a[path, month], from stocks k[path] and d[path].

    Without `carry`, every month opens with those same stocks. A failed month is NaN.
    """
    paths, months = log_a.shape
    records = np.empty((FIELDS, paths, months))
    table, plane = (
        np.empty((6, rules.degree + 1)),
        np.empty((3, rules.degree + 1, rules.degree + 1)),
    )
    tolerance = _PATH_TOLERANCE if carry else _TOLERANCE
    for path in range(paths):
        capital, stock = k[path], d[path]
        for t in range(months):
            record = records[:, path, t]
            _decide(e, rules, log_a[path, t], capital, stock, tolerance, table, plane, record)
            if carry:
                capital, stock = record[CAPITAL], record[INVENTORIES]
    return records


@inner_kernel
def _decide(
    e: Economy,
    rules: Rules,
    log_a: float,
    k: float,
    d: float,
    tolerance: float,
    table: Floats,
    plane: Floats,
    record: Floats,
) -> None:
    """Newton's method. A name that starts with d_ is a pair of derivatives, held as one complex
    number: the real part is in the log odds of hours, and the imaginary part in urgency.
    """
    box, g, log_k = rules.box, rules.guess, math.log(k)
    per_k, per_u = 1 / box.k_half, 1 / box.u_half  # multiplying is quicker than dividing
    x_a, x_k, x_u = log_a / box.a_half, 0.0, 0.0
    _fix_productivity(rules, x_a, table, plane)
    fit_psi = fit_q = 0.0
    d_fit_psi = d_fit_q = 0j
    if rules.opening:
        x_k = (log_k - box.k_mid) / box.k_half
        x_u = (math.log(d) - box.u_mid) / box.u_half if e.fixed_delivery < 1 else 0.0
        fill_polynomials(x_k, rules.degree, table, 2)
        fill_polynomials(x_u, rules.degree, table, 4)
        omega, theta = _read(plane, 1, table)
        fit_psi = _read(plane, 0, table)[0][0]
        fit_q = math.log(math.exp(omega[0]) + e.beta * math.exp(theta[0]))

    odds = g[0, 0] + g[0, 1] * log_a + g[0, 2] * log_k + g[0, 3] * d
    urgency = min(g[1, 0] + g[1, 1] * log_a + g[1, 2] * log_k + g[1, 3] * d, 0.5)
    odds_step, urgency_step = -0.2, 0.0  # so that an infeasible guess retreats to longer hours
    log_beta, log_wage = math.log(e.beta), math.log(e.alpha / e.b)
    for attempt in range(_MAX_STEPS if k > 0 else 0):
        m, d_m, s, d_s = urgency, 1j, 0.0, 0j
        if urgency < e.least_discount:  # (7)
            m, d_m = e.least_discount, 0j
            s, d_s = (m - urgency) * rules.storage_unit, -1j * rules.storage_unit
        iota, d_iota = e.fixed_delivery, 0j
        if e.managed and m > 0:  # (6)
            iota, d_iota = (m / (2 * e.w), 0.5j / e.w) if m < 2 * e.w else (1.0, 0j)
        arrives = iota - e.w * iota**2
        worth, d_worth = arrives + (1 - m) * (1 - iota), (iota - 1) * d_m

        ratio = math.exp(odds)
        n, log_leisure = ratio / (1 + ratio), -math.log(1 + ratio)
        log_n = odds + log_leisure
        log_y = log_a + e.alpha * log_n + (1 - e.alpha) * log_k
        y = math.exp(log_y)
        d_y = complex(e.alpha * (1 - n) * y)
        log_lambda = log_n - log_y - e.eta * log_leisure - log_wage - math.log(worth)  # (5)
        d_lambda = (1 - e.alpha) * (1 - n) + e.eta * n - d_worth * (1 / worth)
        c = math.exp(-1 / e.gamma * log_lambda)

        spare = arrives * y + d - c - s  # (8): what is left for investment and its cost
        d_spare = arrives * d_y + (1 - 2 * e.w * iota) * y * d_iota + c / e.gamma * d_lambda - d_s
        square = 1 + 2 * e.chi / k**2 * spare
        price = math.sqrt(max(square, 0.0))  # of capital, 1 + χΞ/k
        xi, d_xi = 2 * spare / (k * (1 + price)), d_spare * (1 / (k * price))
        growth = 1 - e.delta + xi
        if not (square > 0 and growth > 0 and m < 1):
            odds, urgency = odds - odds_step / 2, urgency - urgency_step / 2
            if urgency_step != 0:
                odds_step, urgency_step = odds_step / 2, urgency_step / 2
            continue
        closing = (1 - iota) * y + (1 - e.v) * s

        if not rules.opening:
            gap, d_gap = log_k + math.log(growth) - box.k_mid, d_xi * (1 / growth)
            scale = math.exp(-box.trend_a * log_a - box.trend_k * gap)
            u = closing * scale - box.shear_a * log_a - box.shear_k * gap - box.centre
            d_u = scale * ((1 - iota) * d_y - y * d_iota + (1 - e.v) * d_s)
            d_u -= (closing * scale * box.trend_k + box.shear_k) * d_gap
            if box.stretch > 0:
                root = math.sqrt(u**2 + box.stretch**2)
                u = math.copysign(math.log((abs(u) + root) / box.stretch), u)  # asinh, but faster
                d_u *= 1 / root
            x_k, d_x_k = gap * per_k, d_gap * per_k
            x_u, d_x_u = (u - box.u_mid) * per_u, d_u * per_u
            fill_polynomials(x_k, rules.degree, table, 2)
            fill_polynomials(x_u, rules.degree, table, 4)
            psi, q = _read(plane, 0, table)
            fit_psi, d_fit_psi = psi[0], psi[1] * d_x_k + psi[2] * d_x_u
            fit_q, d_fit_q = q[0], q[1] * d_x_k + q[2] * d_x_u

        psi_gap = log_lambda + math.log(1 - m) - log_beta - fit_psi
        q_gap = log_lambda + math.log(price) - log_beta - fit_q  # (4)
        d_psi = d_lambda - d_m * (1 / (1 - m)) - d_fit_psi
        d_q = d_lambda + e.chi / (k * price) * d_xi - d_fit_q
        inverse = 1 / _cross(d_psi, d_q)
        if abs(psi_gap) + abs(q_gap) < tolerance:
            value = worth * (1 - e.alpha) * y / k + 1 - e.delta + e.chi * xi * growth / k
            d_value = (1 - e.alpha) * (worth * d_y + y * d_worth) + e.chi * (growth + xi) * d_xi
            d_value = d_lambda + d_value * (1 / (k * value))
            record[CAPITAL], record[INVENTORIES], record[HOURS] = k * growth, closing, n
            record[OUTPUT], record[CONSUMPTION], record[DELIVERY] = y, c, iota
            record[STORAGE], record[RATE], record[LAMBDA] = s, 1 / (1 - m), log_lambda
            record[CAPITAL_VALUE] = log_lambda + math.log(value)
            record[PSI], record[Q] = fit_psi, fit_q
            record[PLACE], record[PLACE + 1], record[PLACE + 2] = x_a, x_k, x_u
            record[SENSITIVITY] = _cross(d_lambda, d_q) * inverse
            record[SENSITIVITY + 1] = _cross(d_psi, d_lambda) * inverse
            record[SENSITIVITY + 2] = _cross(d_value, d_q) * inverse
            record[SENSITIVITY + 3] = _cross(d_psi, d_value) * inverse
            return

        odds_step = (q_gap * d_psi.imag - psi_gap * d_q.imag) * inverse
        urgency_step = (psi_gap * d_q.real - q_gap * d_psi.real) * inverse
        share = 1.0 if attempt < 20 else 0.5
        if share * abs(odds_step) > 0.5:
            share = 0.5 / abs(odds_step)
        target = urgency + share * urgency_step
        if e.managed:  # a step that leaps a kink can cycle, so it stops just beyond it
            for kink in (e.least_discount, 0.0, 2 * e.w):
                if (urgency - kink) * (target - kink) < 0:
                    target = kink + math.copysign(_PAST_KINK, urgency_step)
                    share = (target - urgency) / urgency_step
        odds_step, urgency_step = share * odds_step, target - urgency
        odds, urgency = odds + odds_step, target
    for field in range(FIELDS):
        record[field] = math.nan


@inner_kernel
def _fix_productivity(rules: Rules, x_a: float, table: Floats, plane: Floats) -> None:
    """Reduce each function to plane[function, order in k, order in u], once for the month."""
    fill_polynomials(x_a, rules.degree, table, 0)
    orders, coefficients = rules.orders, rules.coefficients
    for entry in range(plane.size):
        plane.flat[entry] = 0.0
    for term in range(len(orders)):
        # Unsigned indices spare numba a check for negative ones.
        in_a = np.uint64(orders[term, 0])
        i, j = np.uint64(orders[term, 1]), np.uint64(orders[term, 2])
        plane[0, i, j] += coefficients[0, term] * table[0, in_a]
        plane[1, i, j] += coefficients[1, term] * table[0, in_a]
        if rules.opening:
            plane[2, i, j] += coefficients[2, term] * table[0, in_a]


@inner_kernel
def _read(plane: Floats, first: int, table: Floats) -> tuple[_Reading, _Reading]:
    """Function `first` and the one after it, f and g, which share one pass over the terms."""
    size = table.shape[1]
    f = f_k = f_u = g = g_k = g_u = 0.0
    for i in range(size):
        f_level = f_slope = g_level = g_slope = 0.0
        for j in range(size - i):
            f_level += plane[first, i, j] * table[4, j]
            f_slope += plane[first, i, j] * table[5, j]
            g_level += plane[first + 1, i, j] * table[4, j]
            g_slope += plane[first + 1, i, j] * table[5, j]
        f, g = f + f_level * table[2, i], g + g_level * table[2, i]
        f_k, g_k = f_k + f_level * table[3, i], g_k + g_level * table[3, i]
        f_u, g_u = f_u + f_slope * table[2, i], g_u + g_slope * table[2, i]
    return (f, f_k, f_u), (g, g_k, g_u)


@inner_kernel
def _cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real
