"""Root finding inside kernels."""

import math

from .compile import inner_kernel


@inner_kernel
def within_bracket(proposal: float, low: float, high: float, stride: float) -> float:
    """A Newton proposal if it lies inside the bracket, else a point that does.

    That point is the middle, or one stride from the known end while the other is infinite.
    """
    if low < proposal < high:
        return proposal
    if math.isinf(high):
        return low + stride
    if math.isinf(low):
        return high - stride
    return (low + high) / 2
