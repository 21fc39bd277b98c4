"""A quarterly business cycle on definitions that every model shares.

They are Khan and Thomas's. Series are HP-filtered (1600), in percent, and in logs but for two
ratios: inventory investment over GDP, and the closing stock over the quarter's sales.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

LOGGED = ("gdp", "sales", "consumption", "investment", "hours")
RATIOS = ("inventory_investment", "inventory_sales")
RESPONDING = ("gdp", "sales", "consumption", "hours", "inventory_investment")


class SecondMoments(Protocol):
    def sd(self, name: str) -> float: ...

    def correlation(self, first: str, second: str) -> float: ...

    def autocorrelation(self, name: str) -> float: ...


@dataclass(frozen=True)
class Cycle:
    """Moments of LOGGED and RATIOS, and the ratios' means. A series with no log has a NaN s.d."""

    moments: SecondMoments
    inventory_sales: float  # in quarters of sales
    inventory_investment: float  # as a share of GDP


def common_series(
    *,
    gdp: NDArray[np.float64],
    sales: NDArray[np.float64],
    consumption: NDArray[np.float64],
    investment: NDArray[np.float64],
    hours: NDArray[np.float64],
    inventories: NDArray[np.float64],
    log_trend: NDArray[np.float64] | float = 0.0,
) -> NDArray[np.float64]:
    """[quarter, LOGGED + RATIOS] from quarterly levels. Goods may be divided by a common trend."""

    def logged(level: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.log(level) if level.min() > 0 else np.full(len(level), np.nan)

    def ratio(top: NDArray[np.float64], bottom: NDArray[np.float64]) -> NDArray[np.float64]:
        return top / bottom if bottom.min() > 0 else np.full(len(top), np.nan)

    goods = [logged(level) + log_trend for level in (gdp, sales, consumption, investment)]
    ratios = ratio(gdp - sales, gdp), ratio(inventories, sales)
    return 100 * np.column_stack([*goods, logged(hours), *ratios])
