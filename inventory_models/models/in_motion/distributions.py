"""How often simulated months take each value."""

import numpy as np
import pandas as pd

from ...core.solution import table
from ...numerics.compile import Floats
from ...numerics.histograms import round_edges
from .months import Months

_TAIL = 5e-4  # the share of months at each end that does not set the range of the bins


def distribution_table(months: Months, variable: str, unit: str, bins: int) -> pd.DataFrame:
    """A row for each corner at which a constraint holds the variable, and then bins of the rest."""
    values = getattr(months, variable).ravel()
    corners = {"rate": [1 / (1 - months.economy.least_discount)], "early_delivery": [0.0, 1.0]}
    atoms = np.array([atom for atom in corners.get(variable, [0.0]) if atom in values])
    rest = values[~np.isin(values, atoms)]
    edges, counts = histogram(rest, bins) if len(rest) else (np.zeros(1), np.zeros(0))
    low, high = np.r_[atoms, edges[:-1]], np.r_[atoms, edges[1:]]
    chances = np.r_[(values == atoms[:, None]).sum(axis=1), counts] / len(values)
    return table(
        low=(low, unit),
        high=(high, unit),
        value=((low + high) / 2, unit),
        probability=(chances, "share of months"),
    )


def histogram(values: Floats, bins: int) -> tuple[Floats, Floats]:
    """Round edges, and the count between each pair. The end bins take in the rarest extremes."""
    # One sort serves for both the quantiles and the counts.
    ordered, last = np.sort(values), len(values) - 1
    low, high = np.interp([_TAIL * last, (1 - _TAIL) * last], np.arange(last + 1.0), ordered)
    edges = round_edges(low, high, bins)
    below = np.searchsorted(ordered, edges)
    below[0], below[-1] = 0, len(values)
    return edges, np.diff(below).astype(float)
