"""An independent solver: maximise the planner's Bellman equation (13) with scipy.

It uses no Euler equation and none of the library's numerics. The value is a polynomial, so it
suits economies whose kinks lie outside the range of capital given.
"""

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander2d
from scipy.optimize import minimize


class Planner:
    def __init__(self, parameters, shocks, steady, spread, most_stock):
        self.p, self.steady, self.spread, self.most = parameters, steady, spread, most_stock
        self.growth, self.chances = np.exp(shocks[0]), np.array(shocks[1])
        nodes = [
            (steady["capital"] * np.exp(spread * u), most_stock * (v + 1) / 2)
            for u in chebpts1(7)
            for v in chebpts1(3)
        ]
        basis = self.basis(*np.array(nodes).T)
        kept = [steady["capital"] * ((x + b) / steady["capital"]) ** 0.9 for x, b in nodes]
        choices = [(k, steady["hours"], *np.zeros(len(self.growth))) for k in kept]
        for _ in range(5):  # policy iteration
            outcomes = (self.outcome(*n, c) for n, c in zip(nodes, choices, strict=True))
            rewards, ahead = zip(*outcomes, strict=True)
            self.value = np.linalg.solve(basis - np.array(ahead), rewards)
            self.value[0] = 0  # the level decides nothing, and would cost precision
            choices = [self.best(*node) for node in nodes]

    def basis(self, x, b):
        u = np.log(x / self.steady["capital"]) / self.spread
        return chebvander2d(u, 2 * b / self.most - 1, (6, 2))

    def outcome(self, x, b, choice):
        """Expected utility, and the discounted expectation of next quarter's basis."""
        p, g, (k, h, *stock) = self.p, self.growth, choice
        n, theta, stock = 1 + p["population_growth"], p["capital_share"], np.array(stock)
        output = (g * h) ** (1 - theta) * (x / n) ** theta
        c = output + ((1 - p["depreciation"]) * x + b) / n - k - stock
        utility = self.chances @ np.log(np.maximum(c, 1e-9)) - p["leisure_weight"] * h
        return utility, p["discount_factor"] * self.chances @ self.basis(k / g, stock / g)

    def best(self, x, b):
        """Capital, hours, and inventories after each shock."""
        count, output = len(self.growth), self.steady["output"]
        start = np.array([x, self.steady["hours"], *np.zeros(count)])
        scale = np.array([output, self.steady["hours"], *np.full(count, output)])

        def loss(step):
            utility, ahead = self.outcome(x, b, start + scale * step)
            return -(utility + ahead @ self.value)

        stock = (0, 0.3 if self.p["allow_inventories"] else 0)
        found = minimize(
            loss,
            np.zeros(2 + count),
            method="SLSQP",
            jac="3-point",
            bounds=[(-0.8, 0.4), (-0.5, 0.8), *[stock] * count],
            options={"ftol": 1e-14},
        )
        return start + scale * found.x
