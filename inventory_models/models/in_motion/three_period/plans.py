"""The exact solution, by backward induction.

A share ι of output a is delivered at once, at a cost, and the rest arrives next period:

    c = (ι - w ι²) a + f        f' = (1 - ι) a        u'(c) (1 - 2 w ι) = β E u'(c')
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....numerics.compile import Floats
from .parameters import ThreePeriodCalibration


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

    @property
    def last_share(self) -> float:
        """With no tomorrow, goods are rushed until the last one costs itself."""
        return min(1.0, 1 / (2 * self.p.delivery_cost))

    @cached_property
    def first_share(self) -> float:
        a, f = self.p.tfp_middle, self.p.initial_inventories
        return self._best_share(a, f, self.sure_consumption)

    def second_share(self, a: float, f: float) -> float:
        """Early delivery in period 2, with output a and inventories f arriving."""

        def final(sent: float) -> float:
            return self._consumption(self.last_share, self.p.tfp_middle, sent)

        return self._best_share(a, f, final)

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

    def _best_share(self, a: float, f: float, next_consumption: Callable[[float], float]) -> float:
        from scipy.optimize import brentq  # slow to load

        def gain(share: float) -> float:
            """The Euler equation, in a form that is finite when nothing is consumed."""
            kept = max(1 - 2 * self.p.delivery_cost * share, 0) / self.p.discount_factor
            ahead = kept ** (1 / self.p.risk_aversion) * next_consumption((1 - share) * a)
            return float(ahead - self._consumption(share, a, f))

        if gain(0) <= 0:
            return 0.0
        if gain(self.last_share) >= 0:
            return self.last_share
        return float(brentq(gain, 0, self.last_share, xtol=1e-15))
