"""Expectations over a standard normal shock."""

from functools import cache
from typing import NamedTuple

import numpy as np

from .compile import Floats

_REACH = 4.5  # standard deviations; 7 draws in a million lie beyond


class Quadrature(NamedTuple):
    nodes: Floats
    weights: Floats


@cache
def gauss_hermite(points: int) -> Quadrature:
    """Exact for polynomials of degree below twice the number of points."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(points)
    return Quadrature(nodes, weights / weights.sum())


@cache
def evenly_spaced(points: int) -> Quadrature:
    """The trapezoid rule, scaled to unit variance. It beats Gauss-Hermite on a kinked function."""
    nodes = np.linspace(-_REACH, _REACH, points)
    weights = np.exp(-(nodes**2) / 2)
    weights /= weights.sum()
    return Quadrature(nodes / np.sqrt(weights @ nodes**2), weights)
