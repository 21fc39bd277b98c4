"""What is expected of next month, as polynomials on a box of states.

The expectations are Ψ = E λ' and Q = E V_k', the marginal values of goods and of capital. In the
paper's equations (23) to (25), Q = Ω + βΘ. A name that starts with d_ is a pair of derivatives,
as in `decisions`.
"""

import math
from typing import NamedTuple

import numpy as np

from ...numerics.chebyshev import SLOPE, VALUE, fill_polynomials
from ...numerics.compile import Floats, Indices, inner_kernel, kernel
from .economy import Economy

_A, _K, _U = range(3)  # the box's axes


class Box(NamedTuple):
    """Maps (ln a, ln k, D) to [-1, 1]³.

    Inventories follow output closely, so the third axis is what is left of them:
    u = D exp(-trend · x) - shear · x - centre, with x = (ln a, ln k - k_mid). A positive `stretch`
    replaces u by asinh(u / stretch), which makes room for a long tail of storage.
    """

    a_half: float = 1.0
    k_mid: float = 0.0
    k_half: float = 1.0
    u_mid: float = 0.0
    u_half: float = 1.0
    trend_a: float = 0.0
    trend_k: float = 0.0
    shear_a: float = 0.0
    shear_k: float = 0.0
    centre: float = 0.0
    stretch: float = 0.0

    def states_at(self, places: Floats) -> tuple[Floats, Floats, Floats]:
        """(ln a, k, D) at places[point, axis]: the map in reverse."""
        log_a, gap = self.a_half * places[:, _A], self.k_half * places[:, _K]
        u = self.u_mid + self.u_half * places[:, _U]
        if self.stretch:
            u = self.stretch * np.sinh(u)
        level = u + self.centre + self.shear_a * log_a + self.shear_k * gap
        trend = self.trend_a * log_a + self.trend_k * gap
        return log_a, np.exp(self.k_mid + gap), level * np.exp(trend)


class Rules(NamedTuple):
    """coefficients[function, term] give ln Ψ and ln Q on the closing state.

    With `opening`, they are the paper's ln Ψ, ln Ω and ln Θ on the opening state, and the third
    axis is ln D. A term's orders[term, axis] add up to `degree` at most. The search for a month's
    decisions starts from guess[unknown], which is linear in (1, ln a, ln k, D), and in it a unit
    of urgency stands for `storage_unit` goods.
    """

    box: Box
    orders: Indices
    degree: int
    coefficients: Floats
    guess: Floats
    storage_unit: float
    opening: bool


class Expected(NamedTuple):
    """ln Ψ and ln Q, and where on the box's second and third axes they were read."""

    log_psi: float
    d_log_psi: complex
    log_q: float
    d_log_q: complex
    x_k: float
    x_u: float


class Tables(NamedTuple):
    """The polynomials, laid out to be read one axis at a time."""

    cube: Floats  # coefficients[function, order in k, order in u, order in a]
    plane: Floats  # the same, summed over the last axis at this month's productivity
    polynomials: Floats  # [axis, value or slope, order]


@kernel
def tabulate(rules: Rules) -> Tables:
    functions, size = len(rules.coefficients), rules.degree + 1
    cube = np.zeros((functions, size, size, size))
    for term in range(len(rules.orders)):
        in_a, in_k, in_u = rules.orders[term, _A], rules.orders[term, _K], rules.orders[term, _U]
        for function in range(functions):
            cube[function, in_k, in_u, in_a] = rules.coefficients[function, term]
    return Tables(cube, np.empty((functions, size, size)), np.empty((3, 2, size)))


@inner_kernel
def fix_productivity(tables: Tables, x_a: float) -> None:
    """Productivity is given for the month, so its axis is summed out before any search."""
    cube, plane, polynomials = tables
    fill_polynomials(x_a, polynomials, _A)
    last, size = len(cube) - 1, cube.shape[1]  # of two functions, the third repeats the second
    for i in range(size):
        for j in range(size - i):
            first = second = third = 0.0
            for order in range(size - i - j):
                first += cube[0, i, j, order] * polynomials[_A, VALUE, order]
                second += cube[1, i, j, order] * polynomials[_A, VALUE, order]
                third += cube[last, i, j, order] * polynomials[_A, VALUE, order]
            plane[0, i, j], plane[1, i, j], plane[last, i, j] = first, second, third


@inner_kernel
def expect_on_closing(
    box: Box, tables: Tables, log_a: float, log_k: float, d_log_k: complex, d: float, d_d: complex
) -> Expected:
    """At the capital and inventories that the month closes with."""
    gap = log_k - box.k_mid
    scale = math.exp(-box.trend_a * log_a - box.trend_k * gap)
    u = d * scale - box.shear_a * log_a - box.shear_k * gap - box.centre
    d_u = scale * d_d - (d * scale * box.trend_k + box.shear_k) * d_log_k
    if box.stretch > 0:
        root = math.sqrt(u**2 + box.stretch**2)
        u = math.copysign(math.log((abs(u) + root) / box.stretch), u)  # asinh, but faster
        d_u *= 1 / root
    per_k, per_u = 1 / box.k_half, 1 / box.u_half  # multiplying is quicker than dividing
    x_k, d_x_k = gap * per_k, d_log_k * per_k
    x_u, d_x_u = (u - box.u_mid) * per_u, d_u * per_u
    (psi, psi_k, psi_u), (q, q_k, q_u) = _read(tables, 0, x_k, x_u)
    return Expected(psi, psi_k * d_x_k + psi_u * d_x_u, q, q_k * d_x_k + q_u * d_x_u, x_k, x_u)


@inner_kernel
def expect_on_opening(e: Economy, box: Box, tables: Tables, log_k: float, d: float) -> Expected:
    """The paper's way, in which the month's decisions do not move what is expected."""
    x_k = (log_k - box.k_mid) / box.k_half
    x_u = (math.log(d) - box.u_mid) / box.u_half if e.fixed_delivery < 1 else 0.0
    psi, _ = _read(tables, 0, x_k, x_u)
    omega, theta = _read(tables, 1, x_k, x_u)
    log_q = math.log(math.exp(omega[0]) + e.beta * math.exp(theta[0]))
    return Expected(psi[0], 0j, log_q, 0j, x_k, x_u)


@inner_kernel
def _read(
    tables: Tables, first: int, x_k: float, x_u: float
) -> tuple[tuple[float, float, float], tuple[float, float, float]]:
    """Function `first` and the next, f and g, in one pass: each with its slopes in x_k and x_u."""
    _, plane, polynomials = tables
    fill_polynomials(x_k, polynomials, _K)
    fill_polynomials(x_u, polynomials, _U)
    size = plane.shape[1]
    f = f_k = f_u = g = g_k = g_u = 0.0
    for i in range(size):
        f_level = f_slope = g_level = g_slope = 0.0
        for j in range(size - i):
            value, slope = polynomials[_U, VALUE, j], polynomials[_U, SLOPE, j]
            f_level += plane[first, i, j] * value
            f_slope += plane[first, i, j] * slope
            g_level += plane[first + 1, i, j] * value
            g_slope += plane[first + 1, i, j] * slope
        value, slope = polynomials[_K, VALUE, i], polynomials[_K, SLOPE, i]
        f, f_k, f_u = f + f_level * value, f_k + f_level * slope, f_u + f_slope * value
        g, g_k, g_u = g + g_level * value, g_k + g_level * slope, g_u + g_slope * value
    return (f, f_k, f_u), (g, g_k, g_u)
