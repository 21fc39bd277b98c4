"""The detrended economy, its steady state and its behaviour near that state.

Date-t quantities are per person and divided by technology z[t-1]. The state is the capital x
and inventories b brought into the quarter. Capital k and hours h are chosen before technology
grows by g = exp(s); consumption C and inventories J are chosen after.

    Y = g^(1-θ) n^(-θ) x^θ h^(1-θ)             C + k + J = Y + ((1-δ) x + b) / n        (6)
    x' = k / g        b' = J / g
"""

import math
from typing import NamedTuple

import numpy as np

from ...core.errors import NoEquilibriumError, Problem
from ...numerics.compile import Floats
from .parameters import SpeculationCalibration


class Economy(NamedTuple):
    """The parameters in the paper's symbols. Arrays run over the shocks, lowest first."""

    beta: float
    n: float
    delta: float
    theta: float
    gamma: float
    storable: bool
    s: Floats
    g: Floats
    probabilities: Floats
    productivity: Floats  # g^(1-θ) n^(-θ)

    @property
    def mu(self) -> float:
        return float(self.probabilities @ self.s)

    @property
    def sigma(self) -> float:
        return math.sqrt(self.probabilities @ (self.s - self.mu) ** 2)


class SteadyState(NamedTuple):
    """The economy when technology always grows at its mean rate."""

    opening_capital: float
    capital: float
    hours: float
    output: float
    consumption: float
    investment: float
    rate: float


class Linearised(NamedTuple):
    """Near the steady state, log x has this persistence and log C this elasticity to it."""

    persistence: float
    elasticity: float


def build_economy(calibration: SpeculationCalibration) -> Economy:
    s, probabilities = np.array(calibration.shock_distribution()).T.copy()
    n, theta = 1 + calibration.population_growth, calibration.capital_share
    economy = Economy(
        beta=calibration.discount_factor,
        n=n,
        delta=calibration.depreciation,
        theta=theta,
        gamma=calibration.leisure_weight,
        storable=calibration.allow_inventories,
        s=s,
        g=np.exp(s),
        probabilities=probabilities,
        productivity=np.exp((1 - theta) * s) * n**-theta,
    )
    _require_impatience(economy, calibration)
    return economy


def steady_state(economy: Economy) -> SteadyState:
    beta, n, delta, theta, gamma = economy[:5]
    g = math.exp(economy.mu)
    output_per_capital = (g / beta - (1 - delta) / n) / theta  # (A14)
    investment_share = (g - (1 - delta) / n) / output_per_capital
    hours = (1 - theta) / (gamma * (1 - investment_share))  # (A12)
    x = g * hours * (n**theta * output_per_capital) ** (-1 / (1 - theta))  # (2)
    output = output_per_capital * x
    return SteadyState(
        opening_capital=x,
        capital=g * x,
        hours=hours,
        output=output,
        consumption=(1 - investment_share) * output,
        investment=investment_share * output,
        rate=n * g / beta,  # (8)
    )


def linearise(economy: Economy, steady: SteadyState) -> Linearised:
    labor_ratio = (1 - economy.theta) / economy.theta
    rental_share = 1 - (1 - economy.delta) / steady.rate
    persistence = 1 / (1 + rental_share * labor_ratio)
    freed = (steady.capital * (1 - persistence) + steady.consumption) / steady.output
    return Linearised(persistence, freed / (labor_ratio + steady.consumption / steady.output))


def _require_impatience(economy: Economy, calibration: SpeculationCalibration) -> None:
    """Refuse an economy where merely keeping goods beats impatience, so wealth never settles."""
    kept = 1.0 if economy.storable else 1 - economy.delta
    reward = kept * float(economy.probabilities @ (1 / economy.g)) / economy.n
    if economy.beta * reward < 1:
        return
    asset = "inventories" if economy.storable else "capital"
    shocks = ("growth_values",) if calibration.growth_values else ("growth_mean", "growth_sd")
    raise NoEquilibriumError(
        Problem(
            f"No stationary equilibrium: households this patient would pile up {asset} without "
            f"limit. At these growth rates discount_factor must be below {1 / reward:.6f}; it is "
            f"{economy.beta:.6f}. Lower it, or raise population_growth or {shocks[0]}, or make "
            "the shocks smaller.",
            ("discount_factor", "population_growth", *shocks),
        )
    )
