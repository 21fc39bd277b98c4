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
VALUE, SLOPE = range(2)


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
def fill_polynomials(x: float, table: Floats, axis: int) -> None:
    """Put T_n(x) in table[axis, VALUE, n] and its slope in table[axis, SLOPE, n], for every n."""
    inside = min(max(x, -1.0), 1.0)
    value, slope, last_value, last_slope = 1.0, 0.0, inside, 1.0  # T_-1 is T_1
    for n in range(table.shape[2]):
        table[axis, VALUE, n], table[axis, SLOPE, n] = value + slope * (x - inside), slope
        slope, last_slope = 2 * (value + inside * slope) - last_slope, slope
        value, last_value = 2 * inside * value - last_value, value


@kernel
def weighted_terms(orders: Indices, degree: int, points: Floats, weights: Floats) -> Floats:
    """Sums[group, set, term] over points[axis, group, point] with weights[set, group, point]."""
    sets, groups, members = weights.shape
    sums = np.zeros((groups, sets, len(orders)))
    table, terms = np.empty((3, 2, degree + 1)), np.empty(len(orders))
    for group in range(groups):
        for member in range(members):
            for axis in range(3):
                fill_polynomials(points[axis, group, member], table, axis)
            for term in range(len(terms)):
                # Unsigned indices spare numba a check for negative ones.
                i, j = np.uint64(orders[term, 0]), np.uint64(orders[term, 1])
                k = np.uint64(orders[term, 2])
                terms[term] = table[0, VALUE, i] * table[1, VALUE, j] * table[2, VALUE, k]
            for which in range(sets):
                weight = weights[which, group, member]
                for term in range(len(terms)):
                    sums[group, which, term] += weight * terms[term]
    return sums
