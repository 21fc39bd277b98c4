"""Small linear systems with many right sides, on which LAPACK's set-up outweighs the work."""

import numpy as np

from .compile import Floats, inner_kernel, kernel


def solve(matrix: Floats, *right_sides: Floats) -> Floats:
    """As `np.linalg.solve`, with the right sides set side by side."""
    rows = np.ascontiguousarray(np.concatenate([matrix, *right_sides], axis=1))
    if not _eliminate(rows):
        raise np.linalg.LinAlgError("Singular matrix")
    return rows[:, len(matrix) :]


@kernel
def _eliminate(rows: Floats) -> bool:
    """Gaussian elimination with partial pivoting, in place. False if the matrix is singular."""
    size, width = rows.shape
    for k in range(size):
        pivot = k
        for i in range(k + 1, size):
            if abs(rows[i, k]) > abs(rows[pivot, k]):
                pivot = i
        if rows[pivot, k] == 0:
            return False
        scale = 1 / rows[pivot, k]
        for j in range(k, width):
            rows[pivot, j], rows[k, j] = rows[k, j], scale * rows[pivot, j]
        for i in range(k + 1, size):
            _clear(rows, i, k, k + 1)
    for k in range(size - 1, 0, -1):
        for i in range(k):
            _clear(rows, i, k, size)
    return True


@inner_kernel
def _clear(rows: Floats, i: int, k: int, first: int) -> None:
    """Subtract the multiple of row k that clears rows[i, k], from column `first` on."""
    times = rows[i, k]
    if times != 0:  # most are zero in a model's equations
        target, source = rows[i, first:], rows[k, first:]
        for j in range(len(target)):
            target[j] -= times * source[j]
