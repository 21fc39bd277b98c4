"""Generalised impulse responses: shocked minus unshocked paths from the ergodic distribution.

Both sets of paths meet the same later shocks. The average over those shocks is taken exactly,
by moving the whole distribution forward, so the responses have no sampling noise.
"""

import numpy as np

from ...core.model import Period
from ...core.solution import Columns
from ...numerics.compile import Floats, Indices
from ...numerics.stationary import expectations_ahead
from .ergodic import LongRun
from .quarters import Quarters

_GOODS = ("output", "consumption", "capital", "investment", "inventories", "inventory_investment")
_NAMES = (*_GOODS, "hours", "rate")


def mean_paths(
    first: LongRun,
    mass: Floats,
    later: Quarters,
    moves: tuple[Indices, Floats],
    impulse: float,
    horizon: int,
) -> dict[str, Floats]:
    """Means from quarter 0, which leaves this mass on the states of `later`.

    Levels include the trend, which the impulse shifts for good.
    """
    values = (_measured(later) @ later.economy.probabilities).reshape(len(_NAMES), -1)
    ahead = expectations_ahead(*moves, mass, values, horizon - 1)
    ahead[: len(_GOODS)] *= np.exp(impulse)
    impact = [first.mean(values) for values in _measured(first.quarters)]
    return dict(zip(_NAMES, np.column_stack([impact, ahead]), strict=True))


def response_columns(
    shocked: dict[str, Floats], plain: dict[str, Floats], impulse: float
) -> Columns:
    horizon = len(plain["output"])

    def log_change(name: str) -> tuple[Floats, str]:
        return 100 * np.log(shocked[name] / plain[name]), "% (log difference)"

    def of_output(name: str) -> tuple[Floats, str]:
        return 100 * (shocked[name] - plain[name]) / plain["output"], "% of a quarter's output"

    # Investment can turn negative, which rules out logs, and can average nothing.
    usual = np.where(plain["investment"] > 0.005 * plain["output"], plain["investment"], np.nan)
    return {
        "period": (np.arange(horizon), "quarters after the shock"),
        "technology": (np.full(horizon, 100 * impulse), "% (log difference)"),
        **{name: log_change(name) for name in ("output", "consumption", "hours", "capital")},
        "investment": (100 * (shocked["investment"] - plain["investment"]) / usual, "%"),
        "inventories": of_output("inventories"),
        "inventory_investment": of_output("inventory_investment"),
        "rate": (shocked["rate"] - plain["rate"], "percentage points a year"),
    }


def _measured(quarters: Quarters) -> Floats:
    goods = [getattr(quarters, name) for name in _GOODS]
    return np.array([*goods, quarters.hours, Period.QUARTER.annual_percent(quarters.rate)])
