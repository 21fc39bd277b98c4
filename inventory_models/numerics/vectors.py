"""Vector arithmetic inside kernels."""

from .compile import Floats, inner_kernel


@inner_kernel
def dot(a: Floats, b: Floats) -> float:
    """Summed in four strands, since each addition to a single sum must wait for the last."""
    first = second = third = fourth = 0.0
    fours = len(a) // 4
    for i in range(fours):
        first += a[4 * i] * b[4 * i]
        second += a[4 * i + 1] * b[4 * i + 1]
        third += a[4 * i + 2] * b[4 * i + 2]
        fourth += a[4 * i + 3] * b[4 * i + 3]
    for i in range(4 * fours, len(a)):
        first += a[i] * b[i]
    return (first + second) + (third + fourth)
