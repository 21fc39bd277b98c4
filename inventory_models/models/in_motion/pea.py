"""The paper's parameterised expectations algorithm: equations 23 to 26.

Ψ, Ω and Θ are exponentials of multilinear polynomials in the opening state. The paper gives no
bounds for its grid, so these are the ranges of its Figures 7 and 8, and ±3 s.d. of productivity.
"""

import math

import numpy as np

from ...core.errors import ConvergenceError, Problem
from ...numerics.chebyshev import chebyshev_basis
from ...numerics.compile import Floats
from ...numerics.fixed_point import fixed_point
from ...numerics.quadrature import gauss_hermite
from .accuracy import Checked, check
from .decisions import CAPITAL_VALUE, DELIVERY, LAMBDA, OUTPUT, PSI
from .economy import Economy, SteadyState
from .months import ADVICE, at_states, one_month_on
from .rules import Box, Rules

CAPITAL_RANGE, INVENTORY_RANGE = 0.2, 0.4
_NOTHING = 1e-100  # stands for Θ where no goods are in transit


def solve_by_pea(e: Economy, steady: SteadyState, linear: Rules) -> Checked:
    """Iterate on the coefficients with Anderson acceleration, in place of the paper's damping."""
    if e.managed and steady.inventories == 0:
        raise ConvergenceError(
            Problem(
                "The paper's algorithm takes logs of inventories, and here all goods are rushed. "
                "Raise delivery_cost or discount_factor, or use the default method.",
                ("delivery_cost", "discount_factor"),
            )
        )
    try:
        rules, residuals = _iterate(e, steady, linear)
        found = check(e, steady, rules, residuals)
    except ConvergenceError as error:
        reached = str(error).removesuffix(ADVICE).strip()
        raise ConvergenceError(
            Problem(
                f"The paper's algorithm did not converge. {reached} "
                "Use the default method, or move tfp_sd, delivery_cost and investment_cost toward "
                "a preset.",
                ("tfp_sd", "delivery_cost", "investment_cost"),
            )
        ) from None
    warning = (
        f"The paper's algorithm is approximate: its largest Euler error here is "
        f"{found.largest_error:.0e}. The default method is more accurate."
    )
    return found._replace(warnings=(warning,))


def _iterate(e: Economy, steady: SteadyState, linear: Rules) -> tuple[Rules, tuple[float, ...]]:
    stocked = steady.inventories > 0
    basis = chebyshev_basis((1, 1, int(stocked)), 3, (5, 5, 3 if stocked else 1))
    box = Box(
        3 * e.log_tfp_sd,
        *_log_span(steady.capital, CAPITAL_RANGE),
        *_log_span(steady.inventories if stocked else 1.0, INVENTORY_RANGE),
    )
    log_a = box.a_half * basis.nodes[:, 0]
    k = np.exp(box.k_mid + box.k_half * basis.nodes[:, 1])
    d = np.exp(box.u_mid + box.u_half * basis.nodes[:, 2]) * stocked
    shocks = gauss_hermite(5)

    def implied(rules: Rules) -> Floats:
        """The coefficients that fit what these rules lead to."""
        now = at_states(e, rules, log_a, k, d, strict=False)
        ahead = one_month_on(e, rules, log_a, now.capital, now.inventories, shocks)
        mpk = (1 - e.alpha) * ahead[OUTPUT] / now.capital[:, None]  # (11)
        theta = np.exp(ahead[PSI]) * (1 - ahead[DELIVERY]) * mpk  # (24)
        omega = np.exp(ahead[CAPITAL_VALUE]) - e.beta * theta  # (23)
        psi = np.exp(ahead[LAMBDA])  # (25)
        expected = np.array([psi, omega, theta]) @ shocks.weights
        return np.asarray(np.log(np.maximum(expected, _NOTHING)) @ basis.fit.T)

    def rules_with(coefficients: Floats) -> Rules:
        return linear._replace(
            box=box, orders=basis.orders, degree=3, coefficients=coefficients.copy(), opening=True
        )

    found = fixed_point(
        lambda coefficients: implied(rules_with(coefficients)),
        implied(linear),
        tolerance=1e-9,
        max_steps=1500,
        memory=24,
    )
    return rules_with(found.value), found.residuals


def _log_span(centre: float, share: float) -> tuple[float, float]:
    low, high = math.log(centre * (1 - share)), math.log(centre * (1 + share))
    return (low + high) / 2, (high - low) / 2
