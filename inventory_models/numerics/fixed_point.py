"""Fixed points by Anderson acceleration."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.errors import ConvergenceError
from .compile import Floats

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
) -> FixedPoint:
    """Solve x = step(x) to `tolerance` in the largest element.

    `step` returns NaN where it cannot be evaluated. That is an error after a plain step; after
    an accelerated one, the search goes back and takes the plain step.
    """
    images: deque[Floats] = deque(maxlen=memory + 1)
    gaps: deque[Floats] = deque(maxlen=memory + 1)
    residuals: list[float] = []
    point, accelerated = start.ravel(), False
    for _ in range(max_steps):
        image = step(point.reshape(start.shape)).ravel()
        gap = image - point
        residual = float(np.abs(gap).max())
        if accelerated and not residual <= _SETBACK * residuals[-1]:
            point, accelerated = images[-1], False
            images.clear()
            gaps.clear()
            continue
        if not np.isfinite(residual):
            raise ConvergenceError(f"Iteration {len(residuals) + 1} gave no finite values.")
        residuals.append(residual)
        if residual < tolerance:
            return FixedPoint(image.reshape(start.shape), tuple(residuals))
        images.append(image)
        gaps.append(gap)
        point, accelerated = image, len(gaps) > _PLAIN_STEPS
        if accelerated:
            weights = np.linalg.lstsq((np.array(gaps)[:-1] - gap).T, gap, rcond=1e-10)[0]
            point = image - weights @ (np.array(images)[:-1] - image)
    raise ConvergenceError(
        f"After {max_steps} iterations the residual is {residuals[-1]:.1e}, "
        f"above the tolerance of {tolerance:.0e}."
    )
