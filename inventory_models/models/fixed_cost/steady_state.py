"""The balanced growth path: one root, in the price of materials."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ...core.errors import ConvergenceError, NoEquilibriumError, Problem, shortfall
from ...numerics.compile import Floats, kernel
from .economy import Economy
from .firms import Market, Policy, best_policy, settle

_CLEARED = 1e-9  # excess supply of final goods, against consumption
_SETTLED = 1e-11  # hazards carry rounding noise of about 1e-13
_MOST_POLICIES = 8
_PRICE_STEP = 1.02  # in the search for a bracket
_MOST_PRICE_STEPS = 400


@dataclass(frozen=True)
class SteadyState:
    """Aggregates in the symbols of equations.py. `mass` is ω over vintages 1 to J+1.

    `value_lost` is zero unless no pure policy is best at its own market-clearing price.
    """

    market: Market
    policy: Policy
    mass: Floats
    C: float
    I: float  # noqa: E741
    K: float
    L: float
    M: float
    N: float
    S: float
    X: float
    Y: float
    value_lost: float = 0.0

    @property
    def vintages(self) -> int:
        """J, the number of vintages that hold stock."""
        return len(self.mass) - 1

    @property
    def excess_supply(self) -> float:
        return (self.Y - self.I) / self.C - 1

    @property
    def order_up_to(self) -> float:
        """Khan and Thomas's s*: what an ordering firm uses, and what it keeps."""
        return float(self.policy.use[0] + self.policy.stock[1])

    @property
    def opening_stock(self) -> Floats:
        """The stock of vintages 1 to J+1, against this quarter's trend."""
        return self.policy.stock[1:] / self.market.g_x


def find_steady_state(economy: Economy) -> SteadyState:
    """Clear the market on one policy, then look for a better policy at that price, and repeat.

    Where the search goes round in a circle, firms would mix between two policies. The one that
    loses them less is returned, with that loss.
    """
    price = control_price(economy)
    policy = best_policy(_market(economy, price), economy.max_vintages)
    cleared: list[SteadyState] = []  # each on a policy that is not the best at its price
    for _ in range(_MOST_POLICIES):
        steady = _clear_market(economy, policy.hazard, price)
        price, policy = steady.market.P, steady.policy
        if not abs(steady.excess_supply) < _CLEARED:
            continue
        policy = best_policy(steady.market, economy.max_vintages)
        lost = (policy.value - steady.policy.value) / abs(policy.value)
        if lost < 1e-9:
            return steady
        if any(abs(price / other.market.P - 1) < 1e-9 for other in cleared):
            break
        cleared.append(replace(steady, value_lost=lost))
    if cleared:
        return min(cleared, key=lambda candidate: candidate.value_lost)
    if math.isnan(steady.policy.value):
        moves = shortfall(steady.policy.last_move, _SETTLED)
        message = f"Firms' chances of ordering still move by {moves}. Move max_order_cost a little."
        raise ConvergenceError(Problem(message, ("max_order_cost",)))
    raise NoEquilibriumError(
        Problem(
            "No steady state was found in which all firms follow one ordering policy: they would "
            "mix two, and neither alone clears the goods market. The last misses by "
            f"{shortfall(abs(steady.excess_supply), _CLEARED)}. Move max_order_cost a little, "
            "or lower materials_share or labor_share.",
            ("max_order_cost", "materials_share", "labor_share"),
        )
    )


def control_price(economy: Economy) -> float:
    """The price of materials when orders are free, in closed form."""
    alpha, theta_m, theta_n, r = economy.alpha, economy.theta_m, economy.theta_n, economy.r
    wage_at_one = (1 - alpha) * (alpha / r) ** (alpha / (1 - alpha))
    invested = alpha * theta_m * (economy.g_y - 1 + economy.delta) / r
    output = wage_at_one * _consumption_per_wage(economy) / (1 - invested)
    scale = theta_m**theta_m * (theta_n / wage_at_one) ** theta_n
    power = theta_m + (1 - theta_m) / (1 - alpha)
    return float((scale * output ** (theta_m + theta_n - 1)) ** (1 / power))


def _clear_market(economy: Economy, hazards: Floats, price: float) -> SteadyState:
    """The price at which the local optimum that these hazards lead to clears the market.

    If that optimum vanishes first, this returns the economy just beyond, which does not clear.
    """
    from scipy.optimize import brentq  # slow to load

    @cache
    def at(trial: float) -> SteadyState:
        market = _market(economy, trial)
        return _aggregate(economy, market, settle(market, hazards, _SETTLED))

    # Dearer materials mean less output and higher wages, so excess supply falls in the price.
    first = at(price).excess_supply
    step = _PRICE_STEP if first > 0 else 1 / _PRICE_STEP
    for _ in range(_MOST_PRICE_STEPS):
        if abs(first) < 1e-13 or math.isnan(first):
            break
        beyond = at(price * step).excess_supply
        if first * beyond <= 0:
            with suppress(ValueError):  # hazards that never settle, at some price in between
                ends = price, price * step
                root = brentq(lambda p: at(p).excess_supply, *ends, xtol=1e-12 * price)
                if abs(at(root).excess_supply) < _CLEARED:
                    return at(root)
            return at(price * step)
        price, first = price * step, beyond
    return at(price)


def _market(economy: Economy, P: float) -> Market:
    alpha, theta_n = economy.alpha, economy.theta_n
    W = (1 - alpha) * P * (alpha * P / economy.r) ** (alpha / (1 - alpha))  # (7), (12), (15)
    R = (1 - theta_n) * (theta_n / W) ** (theta_n / (1 - theta_n))  # (44)
    return Market(P, W, R, economy.theta, economy.beta, economy.sigma, economy.xi_bar, economy.g_x)


def _aggregate(economy: Economy, market: Market, policy: Policy) -> SteadyState:
    holding = np.count_nonzero(policy.stock[1:])
    if holding < len(policy.stock) - 2:  # a vintage has emptied, so it is not one
        policy = settle(
            market, np.append(policy.hazard[: holding + 1], policy.hazard[-1]), _SETTLED
        )
    P, W, R, theta = market[:4]
    mass, scaled_use, M, S, order_hours = _sum_over_firms(
        policy.hazard, policy.use, policy.stock, theta, economy.xi_bar
    )
    gross, g_y, r = R * scaled_use / (1 - economy.theta_n), economy.g_y, economy.r
    X = M + S * (1 - 1 / market.g_x)  # (42)
    K = g_y * economy.alpha * P * X / r  # (12)
    L = (1 - economy.alpha) * P * X / W  # (15)
    return SteadyState(
        market=market,
        policy=policy,
        mass=mass,
        C=W * _consumption_per_wage(economy),
        I=K * (1 - (1 - economy.delta) / g_y),  # (11)
        K=K,
        L=L,
        M=M,
        N=L + economy.theta_n * gross / W + order_hours,  # (39)
        S=S,
        X=X,
        Y=gross - economy.sigma * S if math.isfinite(policy.value) else math.nan,  # (43)
    )


@kernel
def _sum_over_firms(
    H: Floats, m: Floats, s: Floats, theta: float, xi_bar: float
) -> tuple[Floats, float, float, float, float]:
    """The masses of vintages 1 to J+1, and the totals of m^θ, m, s and hours spent on orders."""
    vintages = len(H) - 1
    mass = np.empty(vintages)
    reaching = 1.0  # of the firms that order, the share that go j quarters without another
    firms = orders = scaled_use = M = S = hours = 0.0
    for j in range(vintages):
        reaching *= 1 - H[j]
        mass[j] = reaching * H[-1] if j < vintages - 1 else reaching  # (29)-(31), up to scale
        firms += mass[j]
        orders += mass[j] * H[j + 1]
        scaled_use += reaching * m[j] ** theta
        M += reaching * m[j]  # (41)
        S += mass[j] * s[j + 1]  # (40)
        hours += mass[j] * xi_bar * H[j + 1] ** 2 / 2  # (39)
    for j in range(vintages):
        mass[j] /= firms
    return mass, scaled_use * orders / firms, M * orders / firms, S / firms, hours / firms


def _consumption_per_wage(economy: Economy) -> float:
    g_y, chi = economy.g_y, economy.chi
    return (g_y - economy.beta * chi) / (g_y - chi) / economy.eta  # (4), (5)
