"""The stock that a final-goods firm carries forward, given what stock will be worth.

That worth is a cubic spline in x = √stock, which tames its infinite slope at an empty shelf. It
is not concave, so both searches visit every cell and compare all the peaks they find.
"""

import math

from ....numerics.compile import Floats, inner_kernel
from ....numerics.roots import within_bracket
from ....numerics.splines import fit_slopes

# The rows of a `curve`, whose columns are knots. The first four are each cell's polynomial.
VALUE, SLOPE, SQUARE, CUBE, THRESHOLD = range(5)
CURVE_ROWS = 5


@inner_kernel
def fit_curve(knots: Floats, curve: Floats) -> None:
    """Fill in the polynomials from the values."""
    fit_slopes(knots, curve[VALUE], curve[SLOPE], curve[CUBE])
    curve[SLOPE, 0] = 0.0  # or the last crumb of stock has infinite worth, and is never used
    for i in range(len(knots) - 1):
        width = knots[i + 1] - knots[i]
        rise = (curve[VALUE, i + 1] - curve[VALUE, i]) / width
        curve[SQUARE, i] = (3 * rise - 2 * curve[SLOPE, i] - curve[SLOPE, i + 1]) / width
        curve[CUBE, i] = (curve[SLOPE, i] + curve[SLOPE, i + 1] - 2 * rise) / (width * width)


@inner_kernel
def keep_after_order(knots: Floats, curve: Floats, cost: float) -> tuple[float, float]:
    """The best stock to carry at a constant unit cost, and its net worth: part of (9).

    The objective is a cubic in each cell, so its peaks have a closed form.
    """
    last = len(knots) - 1
    root, best = 0.0, curve[VALUE, 0]
    if curve[VALUE, last] - cost * knots[last] ** 2 > best:
        root, best = knots[last], curve[VALUE, last] - cost * knots[last] ** 2
    for i in range(last):
        a, b = 3 * curve[CUBE, i], 2 * (curve[SQUARE, i] - cost)
        c = curve[SLOPE, i] - 2 * cost * knots[i]
        discriminant = b * b - 4 * a * c
        if discriminant > 0:
            spread = math.sqrt(discriminant)
            offset = 2 * c / (spread - b) if b < 0 else -(spread + b) / (2 * a)
            if -1e-12 <= offset <= knots[i + 1] - knots[i] + 1e-12:
                x = knots[i] + offset
                value = _worth(curve, i, offset)[0] - cost * x * x
                if value > best:
                    root, best = x, value
    return root * root, best


@inner_kernel
def mark_thresholds(
    knots: Floats, curve: Floats, revenue: float, theta: float, storage: float
) -> None:
    """For each knot, the opening stock above which a firm would rather carry a little more."""
    for i in range(len(knots)):
        worth = (curve[SLOPE, i] / (2 * knots[i]) if i > 0 else curve[SQUARE, 0]) - storage
        use = (worth / (theta * revenue)) ** (1 / (theta - 1)) if worth > 0 else math.inf
        curve[THRESHOLD, i] = knots[i] ** 2 + use


@inner_kernel
def keep_without_order(
    knots: Floats, curve: Floats, revenue: float, theta: float, storage: float, stock: float
) -> tuple[float, float]:
    """The best part of `stock` to carry, and the firm's value (7). Needs `mark_thresholds`."""
    last = len(knots) - 1
    kept, best = 0.0, revenue * stock**theta + curve[VALUE, 0]
    for i in range(last):
        below, above = curve[THRESHOLD, i], curve[THRESHOLD, i + 1]
        if not (below < stock and (stock <= above or i == last - 1)):
            continue
        low, high = knots[i], min(knots[i + 1], math.sqrt(stock))
        x = low + (high - low) * (stock - below) / (above - below)
        x = within_bracket(x, low, high, 0.0)
        for _ in range(60):
            worth, slope, bend = _worth(curve, i, x - knots[i])
            use = stock - x * x
            earned = revenue * use**theta
            marginal = theta * earned / use
            value = earned - storage * x * x + worth
            gain = slope - 2 * x * (marginal + storage)
            step = gain / (
                2 * (marginal + storage) + 4 * x * x * (1 - theta) * marginal / use - bend
            )
            low, high = (x, high) if gain > 0 else (low, x)
            if abs(step) < 1e-11 or high - low < 1e-11:
                break
            x = within_bracket(x + step, low, high, 0.0)
        if value > best:
            kept, best = x * x, value
    return kept, best


@inner_kernel
def _worth(curve: Floats, cell: int, offset: float) -> tuple[float, float, float]:
    """The spline and its first two derivatives, at an offset from a cell's first knot."""
    b, c, d = curve[SLOPE, cell], curve[SQUARE, cell], curve[CUBE, cell]
    value = curve[VALUE, cell] + offset * (b + offset * (c + offset * d))
    return value, b + offset * (2 * c + 3 * offset * d), 2 * c + 6 * offset * d
