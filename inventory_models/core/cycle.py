"""A quarterly business cycle on definitions that every model, and any data, can share.

They are Khan and Thomas's. Series are HP-filtered (1600), in percent, and in logs but for two
ratios: inventory investment over GDP, and the closing stock over the quarter's sales. Other
authors log that second ratio, so it is kept both ways, under two names.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

LOGGED = ("gdp", "sales", "consumption", "investment", "hours")
RATIOS = ("inventory_investment", "inventory_sales", "log_inventory_sales")
RESPONDING = ("gdp", "sales", "consumption", "hours", "inventory_investment")

Series = NDArray[np.float64]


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
    gdp: Series,
    sales: Series,
    consumption: Series,
    investment: Series,
    hours: Series,
    inventories: Series,
    inventory_investment: Series | None = None,
    log_trend: Series | float = 0.0,
) -> Series:
    """[quarter, LOGGED + RATIOS] from quarterly levels. Goods may be divided by a common trend.

    Inventory investment is GDP less sales unless it is given, as chained data require.
    """

    def logged(level: Series) -> Series:
        return np.log(level) if level.min() > 0 else np.full(len(level), np.nan)

    def ratio(top: Series, bottom: Series) -> Series:
        return top / bottom if bottom.min() > 0 else np.full(len(top), np.nan)

    change = gdp - sales if inventory_investment is None else inventory_investment
    goods = [logged(level) + log_trend for level in (gdp, sales, consumption, investment)]
    cover = ratio(inventories, sales)
    columns = [*goods, logged(hours), ratio(change, gdp), cover, logged(cover)]
    return np.asarray(100 * np.column_stack(columns))
