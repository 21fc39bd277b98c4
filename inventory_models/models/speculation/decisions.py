"""One quarter's decisions, given the marginal values of next quarter's state.

With Λ = E[1/C], and Vx = θγ/(1-θ) h/x + (1-δ) Λ/n the marginal value of capital:

    hours         γ h = (1-θ) E[Y/C]                                          (A12)
    capital       Λ >= β E[Vx'/g], with equality if k > 0                     (A14)
    inventories   R = n g / (β C Λ') >= 1, with equality if J > 0             (8), (9)

Only log Λ and log Vx are interpolated, over u = log(x + b) and v = b / (x + b). The decisions
are solved for at every state, so their kinks are exact.
"""

import math
from typing import NamedTuple

from ...numerics.compile import Floats, inner_kernel
from ...numerics.roots import within_bracket
from ...numerics.splines import basis_at, surface_at
from .economy import Economy

# Layers of Rules.surfaces. The last two only give the Newton search its start.
LOG_LAMBDA, LOG_VX, CAPITAL_SHARE, LOG_INTENSITY = range(4)
# Columns of an outcome, which has a row for each shock.
OUTPUT, CONSUMPTION, INVENTORIES, RATE = range(4)

TOLERANCE = 1e-10
_MAX_STEPS = 300
_FREE_STEPS = 5  # joint Newton steps before the slower, bracketed search takes over


class Rules(NamedTuple):
    u_knots: Floats
    v_knots: Floats
    surfaces: Floats


@inner_kernel
def store_goods(
    economy: Economy, rules: Rules, goods: float, k: float, s: float, start: float
) -> tuple[float, float, float, float, float, float, float]:
    """Split the goods left after investment between consumption and inventories.

    Returns J, R and Vx', then dJ/d(goods), dJ/dk, and the slopes of log Vx' in k and in J.
    """
    low, high = 0.0, goods
    may_be_zero = k > 0 or not economy.storable  # something must be carried forward
    j = start if economy.storable and 0 < start < goods else 0.0
    if j == 0 and not may_be_zero:
        j = goods / 2
    discount = math.log(economy.beta / economy.n) - s
    for _ in range(_MAX_STEPS):
        assets, c = k + j, goods - j
        u = basis_at(rules.u_knots, math.log(assets) - s)
        v = basis_at(rules.v_knots, j / assets)
        v_by_k, v_by_j = -j / assets**2, k / assets**2
        log_lambda, lambda_u, lambda_v = surface_at(rules.surfaces, LOG_LAMBDA, u, v)
        gain = discount + log_lambda + math.log(c)  # -log R, by (8)
        gain_by_j = lambda_u / assets + lambda_v * v_by_j - 1 / c

        at_corner = j == 0 and (gain <= 0 or not economy.storable)
        if at_corner or abs(gain) < TOLERANCE / 10:
            log_vx, vx_u, vx_v = surface_at(rules.surfaces, LOG_VX, u, v)
            vx_by_k, vx_by_j = vx_u / assets + vx_v * v_by_k, vx_u / assets + vx_v * v_by_j
            if at_corner:
                return 0.0, math.exp(-gain), math.exp(log_vx), 0.0, 0.0, vx_by_k, vx_by_j
            j_by_k = -(lambda_u / assets + lambda_v * v_by_k) / gain_by_j
            return j, 1.0, math.exp(log_vx), -1 / (c * gain_by_j), j_by_k, vx_by_k, vx_by_j

        if gain > 0:
            low, may_be_zero = j, False
        else:
            high = j
        j -= gain / gain_by_j
        j = 0.0 if may_be_zero and j <= 0 else within_bracket(j, low, high, goods)
    return math.nan, math.nan, math.nan, 0.0, 0.0, 0.0, 0.0


@inner_kernel
def _conditions(
    economy: Economy, rules: Rules, x: float, wealth: float, k: float, i: float, outcome: Floats
) -> tuple[float, float, float, float, float, float, float]:
    """Λ, then the hours and capital conditions, each with its slopes in k and i = log(h/x)."""
    labor_share = 1 - economy.theta
    effort = math.exp(labor_share * i)
    lam = lam_k = lam_i = 0.0  # E[1/C]
    wage = wage_k = wage_i = 0.0  # E[(Y/x) / C]
    value = value_k = value_i = 0.0  # E[Vx'/g]
    for shock in range(len(economy.s)):
        chance, y = economy.probabilities[shock], economy.productivity[shock] * effort
        goods, goods_i = x * y + wealth - k, labor_share * x * y
        j, rate, vx, j_by_goods, j_by_k, vx_by_k, vx_by_j = store_goods(
            economy, rules, goods, k, economy.s[shock], outcome[shock, INVENTORIES]
        )
        c = goods - j
        outcome[shock, OUTPUT], outcome[shock, CONSUMPTION] = x * y, c
        outcome[shock, INVENTORIES], outcome[shock, RATE] = j, rate

        j_k, j_i = j_by_k - j_by_goods, j_by_goods * goods_i
        term = chance / c
        term_k, term_i = term * (1 + j_k) / c, term * (j_i - goods_i) / c
        lam, lam_k, lam_i = lam + term, lam_k + term_k, lam_i + term_i
        wage, wage_k = wage + y * term, wage_k + y * term_k
        wage_i += y * (term_i + labor_share * term)
        term = chance * vx / economy.g[shock]
        value += term
        value_k += term * (vx_by_k + vx_by_j * j_k)
        value_i += term * vx_by_j * j_i
    return (
        lam,
        math.log(labor_share * wage / economy.gamma) - i,  # (A12)
        wage_k / wage,
        wage_i / wage - 1,
        math.log(economy.beta * value / lam),  # (A14)
        value_k / value - lam_k / lam,
        value_i / value - lam_i / lam,
    )


@inner_kernel
def _worst_goods(economy: Economy, x: float, wealth: float, k: float, i: float) -> float:
    return float(x * economy.productivity[0] * math.exp((1 - economy.theta) * i) + wealth - k)


@inner_kernel
def decide(
    economy: Economy, rules: Rules, x: float, b: float, k: float, i: float, outcome: Floats
) -> tuple[float, float, float, float]:
    """Solve for capital k and i = log(h/x), from guesses of them, and fill in the outcome.

    Returns k, i, Λ and Vx. On failure the first three are NaN, and the last is how far the
    conditions were from holding. Unlike h, the ratio h/x has a meaning when production has stopped.
    """
    wealth = ((1 - economy.delta) * x + b) / economy.n
    resources = _worst_goods(economy, x, wealth, 0.0, i)
    if not (0 < k < resources or (k == 0 and economy.storable)):
        k = 0.8 * resources
    goods = resources - k
    k_low, k_high, i_low, i_high = 0.0, math.inf, -math.inf, math.inf
    may_be_zero, miss = economy.storable, math.nan
    for step in range(_MAX_STEPS):
        lam, hours, hours_k, hours_i, capital, capital_k, capital_i = _conditions(
            economy, rules, x, wealth, k, i, outcome
        )
        if math.isnan(hours + capital):
            break
        at_corner = k == 0 and capital <= 0
        miss = max(abs(hours), 0.0 if at_corner else abs(capital))
        if miss < TOLERANCE:
            rent = economy.theta * economy.gamma / (1 - economy.theta) * math.exp(i)
            return k, i, lam, rent + (1 - economy.delta) * lam / economy.n

        # The capital condition as it will stand once hours have adjusted.
        gap = capital - capital_i * hours / hours_i
        trusted = abs(hours) < max(TOLERANCE, 0.05 * abs(gap))
        if (trusted or step < _FREE_STEPS) and not at_corner:
            if trusted and gap > TOLERANCE:
                k_low, may_be_zero = k, False
            elif trusted and gap < -TOLERANCE:
                k_high = k
            # In a glut capital and inventories are near-perfect substitutes, and the slope is nil.
            target = k - gap / min(capital_k - capital_i * hours_k / hours_i, -1e-9 / resources)
            if may_be_zero and target <= 0:
                target = 0.0
            elif target != k:
                target = within_bracket(min(target, k + goods), k_low, k_high, k - k_low + goods)
            dk = target - k
            di = -(hours + hours_k * dk) / hours_i
            i_low, i_high = -math.inf, math.inf
        else:
            i_low, i_high = (i, i_high) if hours > 0 else (i_low, i)
            dk, di = 0.0, within_bracket(i - hours / hours_i, i_low, i_high, 1.0) - i

        # Shorten the step until plenty is left to consume after the worst shock.
        length, floor = 1 / max(1.0, abs(di)), 0.1 * goods
        for _ in range(60):
            goods = _worst_goods(economy, x, wealth, k + length * dk, i + length * di)
            if goods > floor:
                break
            length /= 2
        k, i = k + length * dk, i + length * di
    return math.nan, math.nan, math.nan, miss


@inner_kernel
def decide_by_rules(
    economy: Economy, rules: Rules, x: float, b: float, outcome: Floats
) -> tuple[float, float, float, float]:
    """As `decide`, starting from the decisions at the nearby nodes."""
    u, v = basis_at(rules.u_knots, math.log(x + b)), basis_at(rules.v_knots, b / (x + b))
    k = (x + b) * max(surface_at(rules.surfaces, CAPITAL_SHARE, u, v)[0], 0.0)
    i = surface_at(rules.surfaces, LOG_INTENSITY, u, v)[0]
    return decide(economy, rules, x, b, k, i, outcome)
