"""The exact solution, by backward induction.

A share ι of output a is delivered at once, at a cost, and the rest arrives next period:

    c = (ι - w ι²) a + f        f' = (1 - ι) a        u'(c) (1 - 2 w ι) = β E u'(c')
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....numerics.compile import Floats, kernel
from .parameters import ThreePeriodCalibration

_HALVINGS = 60  # of a share's range, which leaves only rounding error


class Path(NamedTuple):
    """Periods 1 to 3. Inventories are those on their way at the end of the period."""

    output: Floats
    early_share: Floats
    consumption: Floats
    inventories: Floats
    delivery_spending: Floats


@dataclass(frozen=True)
class Plan:
    p: ThreePeriodCalibration

    @property
    def outputs(self) -> Floats:
        return np.array([self.p.tfp_low, self.p.tfp_middle, self.p.tfp_high])

    @property
    def chances(self) -> Floats:
        low, high = self.p.low_probability, self.p.high_probability
        return np.array([low, max(1 - low - high, 0), high])

    @cached_property
    def last_share(self) -> float:
        """With no tomorrow, goods are rushed until the last one costs itself."""
        return min(1.0, 1 / (2 * self.p.delivery_cost))

    @cached_property
    def first_share(self) -> float:
        from scipy.optimize import brentq  # slow to load

        a, f = self.p.tfp_middle, self.p.initial_inventories

        def gain(share: float) -> float:
            return _gain(self._tastes, share, a, f, self.sure_consumption((1 - share) * a))

        if gain(0.0) <= 0:
            return 0.0
        if gain(self.last_share) >= 0:
            return self.last_share
        return float(brentq(gain, 0, self.last_share, xtol=1e-15))

    def second_share(self, a: float, f: float) -> float:
        """Early delivery in period 2, with output a and inventories f arriving."""
        final = self._consumption(self.last_share, self.p.tfp_middle, 0.0)
        return _second_share(self._tastes, float(a), float(f), final, self.last_share)

    def sure_consumption(self, f: float) -> float:
        """The certain consumption in period 2 whose marginal utility is the expected one."""
        gamma = self.p.risk_aversion
        c = np.array([self._consumption(self.second_share(a, f), a, f) for a in self.outputs])
        return float((self.chances @ c**-gamma) ** (-1 / gamma))

    def path(self, second_output: float) -> Path:
        output = np.array([self.p.tfp_middle, second_output, self.p.tfp_middle])
        second = self.second_share(second_output, (1 - self.first_share) * output[0])
        shares = np.array([self.first_share, second, self.last_share])
        sent, spent = (1 - shares) * output, self.p.delivery_cost * shares**2 * output
        arriving = np.append(self.p.initial_inventories, sent[:2])
        return Path(output, shares, shares * output - spent + arriving, sent, spent)

    def rates(self, path: Path) -> Floats:
        """The gross risk-free rate in periods 1 and 2."""
        ahead = np.array([self.sure_consumption(path.inventories[0]), path.consumption[2]])
        growth: Floats = ahead / path.consumption[:2]
        return growth**self.p.risk_aversion / self.p.discount_factor

    def euler_errors(self, path: Path) -> Floats:
        """Relative errors in periods 1 and 2. At a bound only one sign is an error."""
        shares = path.early_share[:2]
        gap = self.rates(path) * (1 - 2 * self.p.delivery_cost * shares) - 1
        return np.where(np.where(gap > 0, shares < 1, shares > 0), np.abs(gap), 0.0)

    def _consumption(self, share: float, a: float, f: float) -> float:
        return (share - self.p.delivery_cost * share**2) * a + f

    @cached_property
    def _tastes(self) -> tuple[float, float, float]:
        p = self.p
        return float(p.delivery_cost), float(p.discount_factor), float(p.risk_aversion)


@kernel
def _gain(
    tastes: tuple[float, float, float], share: float, a: float, f: float, ahead: float
) -> float:
    """The Euler equation, given next period's consumption. It is finite when none is consumed."""
    w, beta, gamma = tastes
    kept = max(1 - 2 * w * share, 0.0) / beta
    return float(kept ** (1 / gamma) * ahead - ((share - w * share**2) * a + f))


@kernel
def _second_share(
    tastes: tuple[float, float, float], a: float, f: float, final: float, most: float
) -> float:
    """By bisection. Period 3 consumes `final`, and whatever is sent on."""
    if _gain(tastes, 0.0, a, f, final + a) <= 0:
        return 0.0
    if _gain(tastes, most, a, f, final + (1 - most) * a) >= 0:
        return most
    low, high = 0.0, most
    for _ in range(_HALVINGS):
        share = (low + high) / 2
        if _gain(tastes, share, a, f, final + (1 - share) * a) > 0:
            low = share
        else:
            high = share
    return (low + high) / 2
