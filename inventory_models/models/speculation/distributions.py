"""Ergodic histograms, with point masses kept apart from the bins."""

from typing import NamedTuple

import numpy as np

from ...numerics.compile import Floats
from ...numerics.histograms import round_edges, spread_over_bins, weighted_quantiles
from .ergodic import LongRun

_TAIL = 1e-4
_NEGLIGIBLE = 1e-7


class Histogram(NamedTuple):
    """Chances bins[shock, bin] between the edges, and atoms[shock] at the point mass."""

    edges: Floats
    bins: Floats
    atoms: Floats

    @property
    def centres(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @property
    def width(self) -> float:
        return float(self.edges[1] - self.edges[0])


def histogram(
    ergodic: LongRun, values: Floats, at_atom: Floats | float, bins: int, tail: float = _TAIL
) -> Histogram:
    """The distribution of values[..., shock], given each state's share that sits at the atom.

    The end bins take in the extremes: `tail` of the mass at the top, and at most _TAIL below.
    """
    atoms = (ergodic.weights * at_atom).reshape(-1, values.shape[-1]).sum(axis=0)
    mass = ergodic.weights * (1 - at_atom)
    if mass.sum() < _NEGLIGIBLE:
        return Histogram(np.array([0.0, 1.0]), np.zeros((len(atoms), 1)), atoms / atoms.sum())
    low, high = ergodic.extent(values)
    first, last = weighted_quantiles(values, mass, [min(tail, _TAIL), 1 - tail])
    edges = round_edges(first, last, bins)
    by_shock = [
        spread_over_bins(low[..., i].ravel(), high[..., i].ravel(), mass[..., i].ravel(), edges)
        for i in range(len(atoms))
    ]
    return Histogram(edges, np.array(by_shock), atoms)
