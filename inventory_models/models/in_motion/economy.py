"""The economy in the paper's symbols, and its steady state."""

import math
from typing import Any, NamedTuple

import numpy as np

from ...core.errors import NoEquilibriumError, Problem
from .parameters import InMotionCalibration

_SCAN = np.geomspace(1e-2, 1e7, 400)  # levels of capital that bracket the steady state


class Economy(NamedTuple):
    """The pipeline is the case ι = 0, and the RBC economy is ι = 1 at no cost.

    The discount on next month's goods, m = 1 - 1/R, cannot fall below `least_discount`, at which
    storage breaks even. Rates are monthly, and `parameters` describes each symbol.
    """

    beta: float
    gamma: float
    eta: float
    b: float
    alpha: float
    delta: float
    chi: float
    w: float
    v: float
    rho: float
    sigma: float  # the s.d. of the innovation to ln a
    managed: bool  # whether goods can be rushed and stored
    fixed_delivery: float  # ι where it is not chosen
    least_discount: float
    overlooked_tfp: float = 0.0  # 1 leaves productivity out of (5), for a conjecture on the paper

    @property
    def log_tfp_sd(self) -> float:
        """Of ln a itself, in the long run."""
        return self.sigma / math.sqrt(1 - self.rho**2)

    @property
    def has_delay(self) -> bool:
        """Whether there can be inventories at all."""
        return self.fixed_delivery < 1


class SteadyState(NamedTuple):
    capital: float
    inventories: float
    hours: float
    output: float
    consumption: float
    investment: float
    gdp: float
    early_delivery: float
    rate: float


def build_economy(calibration: InMotionCalibration) -> Economy:
    managed, v = calibration.variant == "baseline", calibration.storage_cost
    return Economy(
        beta=calibration.discount_factor,
        gamma=calibration.risk_aversion,
        eta=calibration.leisure_curvature,
        b=calibration.leisure_weight,
        alpha=calibration.labor_share,
        delta=calibration.depreciation,
        chi=calibration.investment_cost,
        w=calibration.delivery_cost if managed else 0.0,
        v=v,
        rho=calibration.tfp_persistence,
        sigma=calibration.tfp_sd,
        managed=managed,
        fixed_delivery=float(calibration.variant == "rbc"),
        least_discount=-v / (1 - v) if managed else -math.inf,
    )


def steady_state(e: Economy) -> SteadyState:
    """Equations 18 to 22, reduced to one in capital."""
    from scipy.optimize import brentq

    iota = min((1 - e.beta) / (2 * e.w), 1.0) if e.managed else e.fixed_delivery  # (18)
    worth = iota - e.w * iota**2 + e.beta * (1 - iota)  # of a unit of output, in goods today
    interest = 1 / e.beta - 1

    def allocation(k: Any) -> tuple[Any, Any, Any]:
        """Output by (20), the hours that make it, and consumption by (21)."""
        y = ((interest + e.delta) * k + e.chi * e.delta * interest) / (worth * (1 - e.alpha))
        c = (1 - e.w * iota**2) * y - e.delta * k - e.chi * e.delta**2 / 2
        return y, k * (y / k) ** (1 / e.alpha), c

    def overwork(k: Any) -> Any:
        """The log of the two sides' ratio in (19): an hour's cost over its reward."""
        y, n, c = allocation(k)
        leisure, c = np.maximum(1 - n, 1e-300), np.maximum(c, 1e-300)
        return e.gamma * np.log(c) - e.eta * np.log(leisure) - np.log(worth * e.alpha * y / n / e.b)

    # The adjustment cost does not shrink with capital, which can add a second, unstable root.
    gaps = overwork(_SCAN)
    crossings = np.flatnonzero((gaps[:-1] < 0) & (gaps[1:] >= 0))
    if len(crossings):
        k = float(brentq(overwork, _SCAN[crossings[-1]], _SCAN[crossings[-1] + 1], xtol=1e-13))
        y, n, c = allocation(k)
        if c > 1e-6 * y and n < 1 - 1e-6:
            return SteadyState(
                capital=k,
                inventories=(1 - iota) * y,  # (22)
                hours=n,
                output=y,
                consumption=c,
                investment=e.delta * k,
                gdp=c + e.delta * k,
                early_delivery=iota,
                rate=1 / e.beta,
            )
    raise NoEquilibriumError(
        Problem(
            "There is no steady state: replacing worn-out capital costs more than households "
            "will work for. Lower investment_cost or depreciation.",
            ("investment_cost", "depreciation"),
        )
    )
