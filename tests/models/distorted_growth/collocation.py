"""A second solver that shares no code with the library: Chebyshev collocation, solved at once.

For money it keeps the multiplier on wealth as an unknown, and so solves equations (27) to (29)
and not their reduction to (35).
"""

import numpy as np
from numpy.polynomial import chebyshev
from scipy.optimize import root

NODES = 14


def consumption_rule(p, low, high):
    """Consumption[state, point] as a function of capital between low and high."""
    alpha, beta, delta = p["capital_share"], p["discount_factor"], p["depreciation"]
    sigma, stay, tax = p["risk_aversion"], p["stay_probability"], p.get("tax_rate", 0)
    tfp = p.get("tfp_low", 1), p.get("tfp_high", 1)
    growth = p.get("money_growth_low"), p.get("money_growth_high")
    nodes = np.sqrt(low * high) * np.sqrt(high / low) ** chebyshev.chebpts1(NODES)

    def value(coefficients, k):
        return np.exp(
            chebyshev.chebval(np.log(k * k / low / high) / np.log(high / low), coefficients)
        )

    def residuals(unknowns):
        eaten, multiplier = unknowns.reshape(2, 2, NODES)
        gaps = []
        for now in range(2):
            c = value(eaten[now], nodes)
            saved = np.maximum(tfp[now] * nodes**alpha + (1 - delta) * nodes - c, low / 2)
            capital = cash = 0
            for then in range(2):
                weight = beta * (stay if then == now else 1 - stay)
                marginal = value(eaten[then], saved) ** -sigma
                rent = (1 - tax) * alpha * tfp[then] * saved ** (alpha - 1)
                capital += weight * (value(multiplier[then], saved) * rent + (1 - delta) * marginal)
                if growth[then] is not None:
                    cash += weight * marginal * (saved / nodes) ** alpha / (1 + growth[then])
            wealth = c**-sigma if growth[now] is None else cash
            gaps += [np.log(capital * c**sigma), np.log(wealth / value(multiplier[now], nodes))]
        return np.concatenate(gaps)

    middle = np.sqrt(low * high)
    start = np.zeros((2, 2, NODES))
    start[0, :, :2] = np.log(np.mean(tfp) * middle**alpha - delta * middle), np.log(high / low) / 4
    start[1] = -sigma * start[0]
    found = root(residuals, start.ravel(), tol=1e-12)
    assert np.abs(found.fun).max() < 1e-9
    return lambda k: np.array([value(row, k) for row in found.x.reshape(2, 2, NODES)[0]])
