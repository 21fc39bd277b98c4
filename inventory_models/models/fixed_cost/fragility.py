"""Whether ordinary shocks reach a change in firms' behaviour that first order cannot see.

There are two: a vintage's chance of ordering stops at 100%, and firms jump to another order size.
Distances are in standard deviations of the first-order solution, so they grow as shocks shrink.
benchmarks/fragility.py tests the thresholds against Krusell-Smith.
"""

from typing import NamedTuple

import numpy as np

from .firms import best_policy, settle
from .linear import LinearEconomy

_NEAR_KINK = 5.0
_EXPOSED = 0.005  # of all firms: a vintage of 13% within 5 s.d., or one of 5% within 3
_NEAR_JUMP = 2.0
_JUMP = 0.01  # the least difference between two policies, as a share of the order-up-to level
_SETTLED = 1e-6


class Kink(NamedTuple):
    """A vintage's distance from the cut-off cost at which it always orders."""

    distance: float
    mass: float
    hazard: float


class Fragility(NamedTuple):
    kink: Kink | None
    near_jump: bool

    def warning(self) -> str | None:
        if self.kink:
            distance, mass, hazard = self.kink
            cause = (
                f"{mass:.0%} of firms order with a chance of {hazard:.0%}, only {distance:.1f} "
                "s.d. from the kink where ordering becomes certain"
            )
        elif self.near_jump:
            cause = (
                f"a change of {_NEAR_JUMP:.0f} s.d. in the cost of carrying stock would make "
                "firms jump to another order size"
            )
        else:
            return None
        return f"Fragile: {cause}. First order ignores that, and may misstate volatility."


def assess_fragility(linear: LinearEconomy) -> Fragility:
    if linear.economy.xi_bar == 0:
        return Fragility(None, near_jump=False)
    return Fragility(_near_kink(linear), _near_jump(linear))


def _near_kink(linear: LinearEconomy) -> Kink | None:
    """The vintage with most firms exposed to the kink, if there are enough to matter.

    At z s.d., the chance of crossing is at most 1 / (1 + z²) (Cantelli). Normal tails would be too
    thin: (35) divides by 1 - H, so stocks respond nonlinearly well short of the kink.
    """
    steady, sd = linear.steady, linear.cutoff_sd()
    z = np.abs(steady.policy.cutoff[1:] - linear.economy.xi_bar) / np.maximum(sd, 1e-100)
    exposed = (z < _NEAR_KINK) * steady.mass / (1 + z**2)
    j = exposed.argmax()
    if exposed[j] <= _EXPOSED:
        return None
    return Kink(z[j], steady.mass[j], steady.policy.hazard[j + 1])


def _near_jump(linear: LinearEconomy) -> bool:
    """Whether the steady state's policy, adapted to a lasting change in that cost, is beaten."""
    steady, market = linear.steady, linear.steady.market
    change = _NEAR_JUMP * market.P * linear.carrying_cost_sd()
    # A firm that could carry stock for nothing would have no best order.
    least = -0.5 * market.P * (1 - market.beta / market.g_x)
    for sigma in (max(market.sigma - change, least), market.sigma + change):
        shifted = market._replace(sigma=sigma)
        adapted = settle(shifted, steady.policy.hazard, _SETTLED)
        best = best_policy(shifted, linear.economy.max_vintages)
        if abs(best.stock[1] - adapted.stock[1]) > _JUMP * steady.order_up_to:
            return True
    return False
