"""What stays fixed while the rules are revised: parameters, grids and the productivity chain."""

import math
from typing import NamedTuple, Self

import numpy as np

from ....numerics.compile import Floats, Indices, inner_kernel
from ....numerics.markov import Chain, rouwenhorst, tauchen
from ..economy import Economy
from ..steady_state import SteadyState

STATES = 9
QUARTERS = 10_000
BURN_IN = 500
_TAUCHEN_WIDTH = 2.0
_STOCK_KNOTS = 40
_STOCK_REACH = 1.75  # times the steady state's order-up-to level
_AGGREGATE_KNOTS = 5
_AGGREGATE_MARGIN = 0.3  # of the range expected, on each side

# Rules are held by [rule, productivity state, term]; the terms are 1, log K and log S.
RULES = ("next_capital", "next_inventories", "marginal_utility", "materials_price")
NEXT_K, NEXT_S, LOG_P, LOG_Q = range(4)


class Constants(NamedTuple):
    """The economy's parameters, and the steady state from which the rules measure."""

    beta: float
    eta: float
    alpha: float
    theta: float
    theta_n: float
    delta: float
    sigma: float
    xi_bar: float
    K: float
    S: float
    p: float
    q: float
    oldest: int  # ages are counted up to this one

    @classmethod
    def of(cls, economy: Economy, steady: SteadyState) -> Self:
        return cls(
            beta=economy.beta,
            eta=economy.eta,
            alpha=economy.alpha,
            theta=economy.theta,
            theta_n=economy.theta_n,
            delta=economy.delta,
            sigma=economy.sigma,
            xi_bar=economy.xi_bar,
            K=steady.K,
            S=steady.S,
            p=1 / steady.C,
            q=steady.market.P,
            oldest=steady.vintages + 1,
        )


class Grids(NamedTuple):
    levels: Floats  # log z
    transition: Floats  # by [state now, state next quarter]
    capital: Floats  # log K
    inventories: Floats  # log S
    knots: Floats  # the square root of one firm's stock


def make_chain(economy: Economy, kind: str) -> Chain:
    persistence, sd = economy.persistence["tfp"], economy.sd["tfp"]
    if kind == "tauchen":
        return tauchen(STATES, persistence=persistence, innovation_sd=sd, width=_TAUCHEN_WIDTH)
    return rouwenhorst(STATES, persistence=persistence, innovation_sd=sd)


def draw_states(chain: Chain, periods: int, seed: int) -> Indices:
    """The burn-in and `periods` more quarters. A longer history extends a shorter one."""
    return chain.walk(np.random.default_rng(seed).random(BURN_IN + periods))


def make_grids(chain: Chain, steady: SteadyState, capital: Floats, inventories: Floats) -> Grids:
    """Grids that cover these paths of log K and log S with room to spare."""
    top = math.sqrt(_STOCK_REACH * steady.order_up_to)
    knots = top * np.linspace(0, 1, _STOCK_KNOTS) ** 1.25  # closer where values bend most
    return Grids(*chain, _covering(capital), _covering(inventories), knots)


def _covering(path: Floats) -> Floats:
    margin = _AGGREGATE_MARGIN * np.ptp(path) + 0.01
    return np.linspace(path.min() - margin, path.max() + margin, _AGGREGATE_KNOTS)


@inner_kernel
def forecast(rules: Floats, rule: int, state: int, k: float, s: float) -> float:
    """One rule's forecast at log K = k and log S = s, as a log against the steady state."""
    value: float = rules[rule, state, 0] + rules[rule, state, 1] * k + rules[rule, state, 2] * s
    return value


@inner_kernel
def revenue_scale(c: Constants, p: float) -> float:
    """p R, where R m^θ is a final-goods firm's revenue net of wages."""
    return p * (1 - c.theta_n) * math.pow(c.theta_n * p / c.eta, c.theta_n / (1 - c.theta_n))


@inner_kernel
def sales_per_capital(c: Constants, log_z: float, log_Q: float) -> float:
    """Q X / K, once suppliers have chosen their labour in (6)."""
    log_hours = (math.log((1 - c.alpha) / c.eta) + log_z + log_Q) / c.alpha  # for a unit of capital
    return c.eta / (1 - c.alpha) * math.exp(log_hours)
