"""Chebyshev polynomials in three variables, each scaled to [-1, 1].

Outside that range every polynomial continues along its tangent, so a state that strays from the
box meets no explosion.
"""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from .compile import Floats, Indices, inner_kernel, kernel

Triple = tuple[int, int, int]


class Basis(NamedTuple):
    """orders[term, variable] and nodes[node, variable]; `fit` @ values gives coefficients."""

    orders: Indices
    nodes: Floats
    fit: Floats


@cache
def chebyshev_basis(highest: Triple, total: int, points: Triple) -> Basis:
    """Terms up to `highest` in each variable and `total` in all, on a grid of Chebyshev zeros."""
    orders = np.array([o for o in product(*(range(n + 1) for n in highest)) if sum(o) <= total])
    angles = np.array(list(product(*((np.arange(n) + 0.5) * np.pi / n for n in points))))
    terms = np.cos(angles[:, None] * orders).prod(axis=2)
    # The terms are orthogonal on these nodes, so least squares needs no solve.
    return Basis(orders, np.cos(angles), terms.T / (terms**2).sum(axis=0)[:, None])


@inner_kernel
def fill_polynomials(x: float, degree: int, table: Floats, row: int) -> None:
    """Put T_0(x) to T_degree(x) in a row of the table, and their slopes in the next row."""
    inside = min(max(x, -1.0), 1.0)
    value, slope, last_value, last_slope = 1.0, 0.0, inside, 1.0  # T_-1 is T_1
    for n in range(degree + 1):
        table[row, n], table[row + 1, n] = value + slope * (x - inside), slope
        slope, last_slope = 2 * (value + inside * slope) - last_slope, slope
        value, last_value = 2 * inside * value - last_value, value


@kernel
def weighted_terms(orders: Indices, degree: int, points: Floats, weights: Floats) -> Floats:
    """Sums[group, set, term] over points[group, point, 3] with weights[group, point, set]."""
    groups, members, sets = weights.shape
    sums = np.zeros((groups, sets, len(orders)))
    table = np.zeros((6, degree + 1))
    for group in range(groups):
        for member in range(members):
            for axis in range(3):
                fill_polynomials(points[group, member, axis], degree, table, 2 * axis)
            for term in range(len(orders)):
                value = table[0, orders[term, 0]] * table[2, orders[term, 1]]
                value *= table[4, orders[term, 2]]
                for which in range(sets):
                    sums[group, which, term] += weights[group, member, which] * value
    return sums
