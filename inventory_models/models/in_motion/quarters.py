"""Months summed into quarters, and the quarterly cycle on the definitions that models share."""

import numpy as np
import pandas as pd

from ...core.cycle import LOGGED, RATIOS, Cycle, common_series
from ...numerics.compile import Floats
from ...numerics.filters import Moments
from .months import SAMPLE_MONTHS, Months


def in_month(series: Floats, month: int) -> Floats:
    """A month (0 to 2) of each quarter, by [quarter, sample], from a series by [path, month].

    A path can be cut into quarters in three ways, and so gives three samples.
    """
    return series[:, month : month + SAMPLE_MONTHS].T.reshape(SAMPLE_MONTHS // 3, -1)


def summed(series: Floats) -> Floats:
    """A flow's total in each quarter, by [quarter, sample]."""
    return in_month(series[:, :-2] + series[:, 1:-1] + series[:, 2:], 0)


def path_in_quarters(path: pd.DataFrame) -> Floats:
    """The `common_series` of a table of consecutive months."""
    flows = {name: path[name].to_numpy().reshape(-1, 3).sum(axis=1) for name in LOGGED}
    return common_series(**flows, inventories=path["inventories"].to_numpy()[2::3])


def common_cycle(months: Months) -> Cycle:
    """Moments averaged over the samples."""
    levels = {name: summed(getattr(months, name)) for name in LOGGED}
    levels["inventories"] = in_month(months.inventories, 2)
    names = (*LOGGED, *RATIOS)
    series = np.array(
        [
            common_series(**{name: level[:, sample] for name, level in levels.items()})
            for sample in range(levels["gdp"].shape[1])
        ]
    )
    each = [Moments.of_sample(names, sample) for sample in series]
    moments = Moments(
        names,
        np.mean([one.covariances for one in each], axis=0),
        np.mean([one.autocovariances for one in each], axis=0),
    )
    means = dict(zip(names, series.mean(axis=(0, 1)) / 100, strict=True))
    return Cycle(moments, float(means["inventory_sales"]), float(means["inventory_investment"]))
