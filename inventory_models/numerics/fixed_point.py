"""Fixed points by Anderson acceleration."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.errors import ConvergenceError, breakdown, shortfall
from .compile import Floats, inner_kernel, kernel

_PLAIN_STEPS = 2  # taken before accelerating, and again after a setback
_SETBACK = 3.0  # an accelerated step that multiplies the residual by this is taken back


class FixedPoint(NamedTuple):
    value: Floats
    residuals: tuple[float, ...]


def fixed_point(
    step: Callable[[Floats], Floats],
    start: Floats,
    *,
    tolerance: float,
    max_steps: int,
    memory: int = 12,
    patience: float = math.inf,
) -> FixedPoint:
    """Solve x = step(x) to `tolerance` in the largest element.

    `step` returns NaN where it cannot be evaluated. That is an error after a plain step; after
    an accelerated one, the search goes back and takes the plain step. It is also an error if
    `patience` steps in a row fail to halve the residual.
    """
    images, gaps = np.empty((2, memory + 1, start.size))  # rings of the latest steps
    stored = 0
    residuals: list[float] = []
    point = start.ravel()
    to_halve, halved_at, steps = math.inf, 0, 0
    while steps < min(max_steps, halved_at + patience):
        steps += 1
        image = step(point.reshape(start.shape)).ravel()
        residual = _largest_gap(image, point)
        if stored > _PLAIN_STEPS and not residual <= _SETBACK * residuals[-1]:
            point, stored = images[(stored - 1) % len(images)].copy(), 0
            continue
        if not math.isfinite(residual):
            raise ConvergenceError(breakdown(residuals, tolerance))
        residuals.append(residual)
        if residual < tolerance:
            return FixedPoint(image.reshape(start.shape), tuple(residuals))
        if residual < to_halve / 2:
            to_halve, halved_at = residual, steps
        stored += 1
        point = _store_and_mix(images, gaps, stored, image, point)
    raise ConvergenceError(
        f"After {steps} iterations the residual is {shortfall(residuals[-1], tolerance)}."
    )


@kernel
def _largest_gap(image: Floats, point: Floats) -> float:
    largest = 0.0
    for i in range(len(point)):
        gap = abs(image[i] - point[i])
        if gap > largest or math.isnan(gap):
            largest = gap
    return largest


@kernel
def _store_and_mix(images: Floats, gaps: Floats, stored: int, image: Floats, old: Floats) -> Floats:
    """The blend of the stored images whose blended gap is least, by Gram-Schmidt."""
    ring, size = gaps.shape
    newest = (stored - 1) % ring
    point, gap = np.empty(size), np.empty(size)
    for i in range(size):
        images[newest, i] = point[i] = image[i]
        gaps[newest, i] = gap[i] = image[i] - old[i]
    directions, moves, lengths = np.empty((ring, size)), np.empty((ring, size)), np.empty(ring)
    kept = 0
    for age in range(1, min(stored, ring) if stored > _PLAIN_STEPS else 0):
        direction, move, earlier = directions[kept], moves[kept], (newest - age) % ring
        for i in range(size):
            direction[i] = gaps[earlier, i] - gaps[newest, i]
            move[i] = images[earlier, i] - images[newest, i]
        before = _dot(direction, direction)
        for other in range(kept):
            overlap = _dot(direction, directions[other]) / lengths[other]
            _subtract(direction, overlap, directions[other])
            _subtract(move, overlap, moves[other])
        lengths[kept] = _dot(direction, direction)
        if lengths[kept] > 1e-20 * before:  # else this step says nothing new
            weight = _dot(gap, direction) / lengths[kept]
            _subtract(gap, weight, direction)
            _subtract(point, weight, move)
            kept += 1
    return point


@inner_kernel
def _dot(a: Floats, b: Floats) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


@inner_kernel
def _subtract(target: Floats, times: float, other: Floats) -> None:
    for i in range(len(target)):
        target[i] -= times * other[i]
