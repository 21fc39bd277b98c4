"""Generalised impulse responses: shocked minus unshocked paths, on shared draws."""

from functools import lru_cache

import numpy as np
import pandas as pd

from ...core.model import Period
from ...core.solution import table
from ...numerics.compile import Floats
from .decisions import Rules
from .ergodic import Ergodic
from .quarters import Quarters, along_paths, draw_shocks

_STARTS = 96


def impulse_responses(
    rules: Rules, ergodic: Ergodic, size: float, horizon: int, seed: int
) -> pd.DataFrame:
    """The effect of `size` standard deviations of extra technology growth in quarter 0.

    Paths start across the ergodic distribution, and each start meets every first shock, so the
    impact has no sampling error. Levels include the trend, which the shock shifts for good.
    """
    economy = ergodic.quarters.economy
    outcomes = len(economy.s)
    x, b = (np.repeat(start, outcomes) for start in ergodic.representative_states(_STARTS))
    shocks = np.repeat(draw_shocks(economy, _uniforms(seed, horizon)), outcomes, axis=0)
    shocks[:, 0] = np.tile(np.arange(outcomes), _STARTS)
    weights = economy.probabilities[shocks[:, 0]] / _STARTS

    def mean_paths(impulse: float) -> dict[str, Floats]:
        paths = along_paths(economy, rules, x, b, shocks, np.full(len(x), impulse))
        return {name: weights @ path for name, path in _in_levels(paths).items()}

    shocked, plain = mean_paths(size * economy.sigma), mean_paths(0.0)

    def percent(name: str) -> tuple[Floats, str]:
        return 100 * np.log(shocked[name] / plain[name]), "% (log difference)"

    def of_output(name: str) -> tuple[Floats, str]:
        return 100 * (shocked[name] - plain[name]) / plain["output"], "% of a quarter's output"

    return table(
        period=(np.arange(horizon), "quarters after the shock"),
        **{n: percent(n) for n in ("technology", "output", "consumption", "hours", "capital")},
        # Mean investment can be near zero, which rules out logs.
        investment=(100 * (shocked["investment"] / plain["investment"] - 1), "%"),
        inventories=of_output("inventories"),
        inventory_investment=of_output("inventory_investment"),
        rate=(shocked["rate"] - plain["rate"], "percentage points a year"),
    )


def _in_levels(paths: Quarters) -> dict[str, Floats]:
    # Growth that both paths share after the shock only adds noise, so it stays divided out.
    trend = np.ones_like(paths.growth)
    trend[:, 1:] = np.exp(paths.growth[:, :1])
    goods = ("output", "consumption", "capital", "investment", "inventories")
    return {
        **{name: getattr(paths, name) * trend for name in (*goods, "inventory_investment")},
        "technology": np.broadcast_to(np.exp(paths.growth[:, :1]), trend.shape),
        "hours": paths.hours,
        "rate": Period.QUARTER.annual_percent(paths.rate),
    }


@lru_cache(maxsize=2)
def _uniforms(seed: int, horizon: int) -> Floats:
    """Draws by [start, quarter], stratified so that each quarter has its due share of shocks."""
    generator = np.random.default_rng(seed)
    strata = [generator.permutation(_STARTS) + generator.random() for _ in range(horizon)]
    return np.array(strata).T / _STARTS
