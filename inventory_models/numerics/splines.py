"""Not-a-knot cubic splines in Hermite form, continued linearly beyond their knots."""

import numpy as np

from .compile import Floats, inner_kernel, kernel

Weights = tuple[float, float, float, float]
Basis = tuple[int, Weights, Weights]
"""A cell, and the weights on (value, slope) at its two ends for the spline and its derivative."""


@kernel
def fit_surfaces(x_knots: Floats, y_knots: Floats, values: Floats) -> Floats:
    """Tensor splines through values[x, y, layer]. The new last axis is (f, f_x, f_y, f_xy)."""
    nx, ny, layers = values.shape
    surfaces = np.empty((nx, ny, layers, 4))
    scratch = np.empty(max(nx, ny))
    for layer in range(layers):
        for j in range(ny):
            for i in range(nx):
                surfaces[i, j, layer, 0] = values[i, j, layer]
            fit_slopes(x_knots, surfaces[:, j, layer, 0], surfaces[:, j, layer, 1], scratch)
        for i in range(nx):
            fit_slopes(y_knots, surfaces[i, :, layer, 0], surfaces[i, :, layer, 2], scratch)
            fit_slopes(y_knots, surfaces[i, :, layer, 1], surfaces[i, :, layer, 3], scratch)
    return surfaces


@inner_kernel
def fit_slopes(knots: Floats, values: Floats, slopes: Floats, scratch: Floats) -> None:
    """Fill in the spline's slopes at its knots, of which there are two, or four or more."""
    n = len(knots)
    if n == 2:
        slopes[0] = slopes[1] = (values[1] - values[0]) / (knots[1] - knots[0])
        return
    # A tridiagonal system, eliminated as its rows are built.
    for i in range(n):
        centre = min(max(i, 1), n - 2)
        left, right = knots[centre] - knots[centre - 1], knots[centre + 1] - knots[centre]
        rise_left = (values[centre] - values[centre - 1]) / left
        rise_right = (values[centre + 1] - values[centre]) / right
        both = left + right
        if i == 0:
            below, diagonal, above = 0.0, right, both
            target = ((left + 2 * both) * right * rise_left + left**2 * rise_right) / both
        elif i == n - 1:
            below, diagonal, above = both, left, 0.0
            target = (right**2 * rise_left + (right + 2 * both) * left * rise_right) / both
        else:
            below, diagonal, above = right, 2 * both, left
            target = 3 * (right * rise_left + left * rise_right)
        if i > 0:
            diagonal -= below * scratch[i - 1]
            target -= below * slopes[i - 1]
        scratch[i], slopes[i] = above / diagonal, target / diagonal
    for i in range(n - 2, -1, -1):
        slopes[i] -= scratch[i] * slopes[i + 1]


@inner_kernel
def find_cell(knots: Floats, x: float) -> int:
    """The i with knots[i] <= x < knots[i + 1], or the end cell for a point outside."""
    low, high = 0, len(knots) - 1
    while high - low > 1:
        middle = (low + high) // 2
        if knots[middle] <= x:
            low = middle
        else:
            high = middle
    return low


@inner_kernel
def basis_at(knots: Floats, x: float) -> Basis:
    i = find_cell(knots, x)
    width = knots[i + 1] - knots[i]
    t = (x - knots[i]) / width
    if t <= 0:
        return i, (1.0, t * width, 0.0, 0.0), (0.0, 1.0, 0.0, 0.0)
    if t >= 1:
        return i, (0.0, 0.0, 1.0, (t - 1) * width), (0.0, 0.0, 0.0, 1.0)
    s = 1 - t
    share, pace = t * t * (3 - 2 * t), 6 * t * s / width
    weights = (1 - share, width * t * s * s, share, -width * t * t * s)
    return i, weights, (-pace, s * (1 - 3 * t), pace, t * (3 * t - 2))


@inner_kernel
def surface_at(surfaces: Floats, layer: int, x: Basis, y: Basis) -> tuple[float, float, float]:
    """One layer's value and its derivatives in x and y."""
    i, wx, dx = x
    j, wy, dy = y
    value = by_x = by_y = 0.0
    for term in range(4):
        column, part = j + term // 2, 2 * (term % 2)
        a, b = surfaces[i, column, layer, part], surfaces[i, column, layer, part + 1]
        c, d = surfaces[i + 1, column, layer, part], surfaces[i + 1, column, layer, part + 1]
        along_x = wx[0] * a + wx[1] * b + wx[2] * c + wx[3] * d
        value += wy[term] * along_x
        by_x += wy[term] * (dx[0] * a + dx[1] * b + dx[2] * c + dx[3] * d)
        by_y += dy[term] * along_x
    return value, by_x, by_y
