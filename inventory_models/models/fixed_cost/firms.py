"""A final-goods firm's ordering policy at constant prices.

Vintage j last ordered j quarters ago, and opens with stock s[j]; vintage J+1 has none. It orders
if its cost is below the cut-off ξ[j], which happens with chance H[j]. Index 0 is a firm that has
just ordered. With D = (1-β) Va and the carrying cost c = σ + P (1 - β/gX), equations (32)-(38)
of Wang, Wen and Xu become

    μ[j-1] + σ = β/gX (H[j] P + (1 - H[j]) μ[j])        μ = θ R m^(θ-1), and μ[0] = P
    W ξ[j] = D + P m[j] - R m[j]^θ + c s[j+1] + β W Φ[j+1]        and ξ[0] = 0

where Φ = E min(cost, ξ).
"""

import math
from typing import NamedTuple

import numpy as np

from ...numerics.compile import Floats, inner_kernel, kernel

NEGLIGIBLE_STOCK = 1e-6  # of an ordering firm's use; no vintage is added after one this small
_MAX_ROUNDS = 20_000
_ROUGHLY = 1e-9  # hazards this settled give the value, which is flat in them, to rounding
_NEARLY = 1e-4  # once hazards move by less, they have chosen their local optimum


class Market(NamedTuple):
    """What a firm takes as given. R m^θ is its revenue net of wages."""

    P: float
    W: float
    R: float
    theta: float
    beta: float
    sigma: float
    xi_bar: float
    g_x: float


class Policy(NamedTuple):
    """Arrays over vintages 0 to J+1. `value` is D, and NaN if the hazards did not settle.

    `last_move` is the most that a hazard moved in the last round.
    """

    value: float
    use: Floats
    stock: Floats
    cutoff: Floats
    hazard: Floats
    last_move: float


@kernel
def best_policy(market: Market, max_vintages: int) -> Policy:
    """The best of the locally optimal policies. The problem is not concave, so there are several.

    Vintages are added one at a time, each tried at its two neighbours' hazards.
    """
    best = latest = settle(market, np.zeros(2), _ROUGHLY)
    if market.xi_bar == 0:
        return best
    for count in range(1, max_vintages + 1):
        shorter, extended = latest, False
        for neighbour in (count - 1, count):
            hazards = np.empty(count + 2)
            for j in range(count):
                hazards[j] = shorter.hazard[j]
            hazards[count], hazards[count + 1] = shorter.hazard[neighbour], shorter.hazard[count]
            tried = settle(market, hazards, _ROUGHLY)
            holds_stock = tried.stock[count] > 0 and not math.isnan(tried.value)
            if holds_stock and (not extended or tried.value > latest.value):
                latest, extended = tried, True
        # A tie, to rounding, goes to the longer policy.
        if extended and latest.value > best.value - 1e-13 * abs(best.value):
            best = latest
        if not extended or latest.stock[count] < NEGLIGIBLE_STOCK * latest.use[0]:
            break
    return best


@kernel
def settle(market: Market, start: Floats, tolerance: float) -> Policy:
    """Alternate between the best stocks given the hazards, and the best hazards given stocks.

    Near the end the moves shrink by a steady ratio, so their sum is taken at once (Aitken).
    """
    P, W, R, theta, beta, sigma, xi_bar, g_x = market
    empty = len(start) - 1
    hazard = start.copy()
    use, stock, cutoff = np.zeros(empty + 1), np.zeros(empty + 2), np.zeros(empty + 1)
    loss = np.zeros(empty + 1)  # a vintage's ξ before D and Φ, in hours
    carry = sigma + P * (1 - beta / g_x)
    value = 0.0  # D / W
    moves, ratio, change = np.zeros(empty + 1), math.nan, math.nan
    for _ in range(_MAX_ROUNDS):
        worth = P  # μ
        for j in range(empty):
            if j > 0:
                ahead = (worth + sigma) * g_x / beta - hazard[j] * P
                worth = ahead / (1 - hazard[j]) if hazard[j] < 1 else math.inf
            use[j] = (worth / (theta * R)) ** (1 / (theta - 1))
            loss[j] = use[j] * (P - worth / theta) / W if use[j] > 0 else 0.0
        for j in range(empty - 1, -1, -1):
            stock[j] = g_x * (use[j] + stock[j + 1])
            loss[j] += carry * stock[j + 1] / W

        for _ in range(100):  # Newton on ξ[0] = 0, which is increasing and concave in D
            cutoff[empty] = _empty_cutoff(value, beta, xi_bar)
            slope = 1 / (1 - beta * (1 - order_chance(cutoff[empty], xi_bar)))
            for j in range(empty - 1, -1, -1):
                cutoff[j] = value + loss[j] + beta * expected_cost(cutoff[j + 1], xi_bar)
                slope = 1 + beta * (1 - order_chance(cutoff[j + 1], xi_bar)) * slope
            value -= cutoff[0] / slope
            if abs(cutoff[0]) <= 1e-14 * (abs(loss[0]) + abs(value) + xi_bar):
                break

        change = overlap = last_size = 0.0
        for j in range(1, empty + 1):
            chance = order_chance(cutoff[j], xi_bar)
            move = chance - hazard[j]
            overlap, last_size = overlap + move * moves[j], last_size + moves[j] ** 2
            change, moves[j], hazard[j] = max(change, abs(move)), move, chance
        if change < tolerance:
            return Policy(W * value, use, stock[:-1], cutoff, hazard, change)
        last_ratio, ratio = ratio, overlap / last_size
        if change < _NEARLY and 0 < ratio < 0.95 and abs(ratio - last_ratio) < 0.01 * (1 - ratio):
            for j in range(1, empty + 1):
                hazard[j] = min(max(hazard[j] + moves[j] * ratio / (1 - ratio), 0.0), 1.0)
            ratio = math.nan
    return Policy(math.nan, use, stock[:-1], cutoff, hazard, change)


@kernel
def policy_curve(market: Market, value: float, top: float, points: int) -> tuple[Floats, Floats]:
    """The hazard, and the use of a firm that does not order, at even steps of stock up to `top`.

    A search over the stock carried forward. That is never more than the stock held, so one
    pass upward solves the firm's problem, with no first-order condition.
    """
    P, W, R, theta, beta, sigma, xi_bar, g_x = market
    step = top / (points - 1)
    carry = sigma + P * (1 - beta / g_x)
    hazard, use, cost = np.empty(points), np.zeros(points), np.empty(points)
    # The parts of ξ that depend on the units used, and on the units kept.
    now, later = np.empty(points), np.empty(points)
    for i in range(points):
        now[i] = (P * i * step - R * (i * step) ** theta) / W
        cutoff = _empty_cutoff(value / W, beta, xi_bar)
        if i > 0:
            cutoff = math.inf
            for kept in range(i):
                if value / W + now[i - kept] + later[kept] < cutoff:
                    cutoff, use[i] = value / W + now[i - kept] + later[kept], (i - kept) * step
        hazard[i], cost[i] = order_chance(cutoff, xi_bar), expected_cost(cutoff, xi_bar)
        below = min(int(i / g_x), max(i - 1, 0))  # growth shrinks what is carried
        share = i / g_x - below
        expected = cost[below] * (1 - share) + cost[min(below + 1, i)] * share
        later[i] = carry * i * step / W + beta * expected
    return hazard, use


@inner_kernel
def order_chance(cutoff: float, xi_bar: float) -> float:
    return min(max(cutoff / xi_bar, 0.0), 1.0) if xi_bar > 0 else 1.0


@inner_kernel
def expected_cost(cutoff: float, xi_bar: float) -> float:
    """Φ: the mean of the lesser of the order cost and the cut-off."""
    chance = order_chance(cutoff, xi_bar)
    return cutoff * (1 - chance) + xi_bar * chance**2 / 2


@inner_kernel
def _empty_cutoff(value: float, beta: float, xi_bar: float) -> float:
    """The root of ξ = D/W + β Φ(ξ). D may be negative during the search: a floor stalls it."""
    if value >= xi_bar * (1 - beta / 2) or xi_bar == 0:
        return value + beta * xi_bar / 2
    if value <= 0:
        return value / (1 - beta)
    return 2 * value / (1 - beta + math.sqrt((1 - beta) ** 2 + 2 * beta * value / xi_bar))
