"""A second solution of the managed economy that shares no code with the library's.

Time iteration on a grid of opening states, with a Markov chain for productivity, linear
interpolation, and the two constraints as equations of the form min(x, multiplier) = 0.
"""

from types import SimpleNamespace

import numpy as np


def conditions(p, a, k, d, choices, psi, q):
    """Residuals of equations 4 to 8, and this month's marginal values of goods and capital."""
    c, n, next_k, rushed, stored = choices
    w, chi = p.delivery_cost, p.investment_cost
    y = a * n**p.labor_share * k ** (1 - p.labor_share)
    goods, later = c**-p.risk_aversion, p.discount_factor * psi
    worth = goods * (rushed - w * rushed**2) + later * (1 - rushed)
    rate = next_k / k - 1 + p.depreciation
    residuals = [
        1 + chi * rate / k - p.discount_factor * q / goods,
        p.leisure_weight * (1 - n) ** -p.leisure_curvature * n / (worth * p.labor_share * y) - 1,
        np.minimum(rushed, later / goods - 1 + 2 * w * rushed),
        np.minimum(stored, 1 - (1 - p.storage_cost) * later / goods),
        c + rate * k + chi * rate**2 / 2 + stored - (rushed - w * rushed**2) * y - d,
    ]
    capital = worth * (1 - p.labor_share) * y / k
    capital += goods * (1 - p.depreciation + chi * rate * next_k / k**2)
    return np.array(residuals), np.array([goods, capital])


def solve(parameters, steady):
    """The grid's states (a, k, D) and the choices at them. `steady` only centres the grid."""
    p = SimpleNamespace(**parameters)
    log_a = 4 * p.tfp_sd / (1 - p.tfp_persistence**2) ** 0.5 * np.linspace(-1, 1, 17)
    chain = np.exp(-(((log_a - p.tfp_persistence * log_a[:, None]) / p.tfp_sd) ** 2) / 2)
    chain /= chain.sum(axis=1, keepdims=True)
    log_k = np.log(steady["capital"]) + np.linspace(-0.03, 0.03, 5)
    stocks = steady["inventories"] * np.linspace(0.92, 1.12, 33)
    a, k, d = (x.ravel() for x in np.meshgrid(np.exp(log_a), np.exp(log_k), stocks, indexing="ij"))
    row = np.arange(a.size) // (len(log_k) * len(stocks))

    def cell(grid, x):
        at = (x - grid[0]) / (grid[1] - grid[0])
        low = np.clip(np.floor(at).astype(int), 0, len(grid) - 2)
        return low, at - low

    def evaluate(choices, expected):
        _, n, next_k, rushed, stored = choices
        y = a * n**p.labor_share * k ** (1 - p.labor_share)
        i, u = cell(log_k, np.log(next_k))
        j, v = cell(stocks, (1 - rushed) * y + (1 - p.storage_cost) * stored)
        low, high = (
            (1 - v) * expected[:, row, at, j] + v * expected[:, row, at, j + 1] for at in (i, i + 1)
        )
        return conditions(p, a, k, d, choices, *np.exp((1 - u) * low + u * high))

    start = steady["consumption"], steady["hours"], k, steady["early_delivery"], 0.0
    choices = np.array(np.broadcast_arrays(*start))
    goods = choices[0] ** -p.risk_aversion
    values = np.array([goods, goods * (1 + p.investment_cost * p.depreciation / k)])
    for _ in range(2000):
        expected = np.log(chain @ values.reshape(2, len(log_a), -1))
        expected = expected.reshape(2, len(log_a), len(log_k), len(stocks))
        residuals, _ = evaluate(choices, expected)
        slopes = [
            (evaluate(choices + 1e-7 * unit[:, None], expected)[0] - residuals) / 1e-7
            for unit in np.eye(5)
        ]
        step = np.linalg.solve(np.transpose(slopes), residuals.T[..., None])[..., 0].T
        choices = choices - step * 0.02 / np.maximum(np.abs(step[[0, 1, 3, 4]]).max(axis=0), 0.02)
        values = evaluate(choices, expected)[1]
        if np.abs(step).max() < 1e-6:
            return (a, k, d), choices
    raise AssertionError("time iteration did not converge")
