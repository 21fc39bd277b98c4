"""Generalised impulse responses: shocked minus unshocked paths from the ergodic distribution.

Both sets of paths meet the same later shocks. The average over those shocks is taken exactly,
by moving the whole distribution forward, so the responses have no sampling noise.
"""

import numpy as np
import pandas as pd

from ...core.model import Period
from ...core.solution import table
from ...numerics.compile import Floats
from ...numerics.stationary import expectations_ahead
from .decisions import Rules
from .ergodic import Box, Ergodic, destinations, states_of
from .quarters import Quarters, at_states

_GOODS = ("output", "consumption", "capital", "investment", "inventories", "inventory_investment")
_NAMES = (*_GOODS, "hours", "rate")


def impulse_responses(rules: Rules, ergodic: Ergodic, size: float, horizon: int) -> pd.DataFrame:
    """The effect of `size` standard deviations of extra technology growth in quarter 0.

    Levels include the trend, which the shock shifts for good.
    """
    economy = ergodic.quarters.economy
    impulse = size * economy.sigma
    states = states_of(ergodic.u_grid, ergodic.v_grid)
    impacts = [at_states(economy, rules, *states, extra) for extra in (impulse, 0.0)]

    # The shock can carry the economy off the ergodic grid, so later quarters get a wider one.
    highest_v = max(float(impact.next_coordinates[1].max()) for impact in impacts)
    box = Box(
        ergodic.u_grid[0] - max(impulse, 0),
        ergodic.u_grid[-1] - min(impulse, 0),
        max(highest_v, ergodic.v_grid[-1]),
    )
    u_points, v_points = ergodic.mass.shape
    grids = box.grids(u_points, v_points if box.v_high < 0.05 else max(v_points, 21))
    later = at_states(economy, rules, *states_of(*grids))
    moves = destinations(later, *grids)
    values = (_measured(later) @ economy.probabilities).reshape(len(_NAMES), -1)

    def mean_paths(impact: Quarters, shift: float) -> dict[str, Floats]:
        targets, chances = destinations(impact, *grids)
        moved = (chances * ergodic.mass.reshape(-1, 1)).ravel()
        mass = np.bincount(targets.ravel(), moved, values.shape[1]).astype(float)
        ahead = expectations_ahead(*moves, mass, values, horizon - 1)
        ahead[: len(_GOODS)] *= np.exp(shift)
        first = (_measured(impact) * ergodic.weights).sum(axis=(1, 2, 3))
        return dict(zip(_NAMES, np.column_stack([first, ahead]), strict=True))

    shocked, plain = mean_paths(impacts[0], impulse), mean_paths(impacts[1], 0.0)

    def log_change(name: str) -> tuple[Floats, str]:
        return 100 * np.log(shocked[name] / plain[name]), "% (log difference)"

    def of_output(name: str) -> tuple[Floats, str]:
        return 100 * (shocked[name] - plain[name]) / plain["output"], "% of a quarter's output"

    # Investment can turn negative, which rules out logs, and can average nothing.
    usual = np.where(plain["investment"] > 0.005 * plain["output"], plain["investment"], np.nan)
    return table(
        period=(np.arange(horizon), "quarters after the shock"),
        technology=(np.full(horizon, 100 * impulse), "% (log difference)"),
        **{name: log_change(name) for name in ("output", "consumption", "hours", "capital")},
        investment=(100 * (shocked["investment"] - plain["investment"]) / usual, "%"),
        inventories=of_output("inventories"),
        inventory_investment=of_output("inventory_investment"),
        rate=(shocked["rate"] - plain["rate"], "percentage points a year"),
    )


def _measured(quarters: Quarters) -> Floats:
    goods = [getattr(quarters, name) for name in _GOODS]
    return np.array([*goods, quarters.hours, Period.QUARTER.annual_percent(quarters.rate)])
