"""The statistics of Tables 3 and 4 in many short samples.

The tables behave like samples of 112 quarters, the length of the paper's data, and not the
10,000 that it states. Paths here interpolate the decisions on the ergodic grid, which is some
twenty times faster than solving each quarter and differs from it far less than the samples do.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...numerics.compile import Floats, Indices, kernel
from ...numerics.splines import find_cell
from .quarters import Quarters, draw_shocks

SAMPLES, QUARTERS = 2000, 112

# Columns of the decision table, after which come the next state's coordinates.
_Y, _C, _X, _DI, _K, _J, _H, _U, _V = range(9)


class Walk(NamedTuple):
    """Quarters[u, v, shock] on a grid that is even in u, where each leads, and where to start."""

    quarters: Quarters
    grids: tuple[Floats, Floats]
    following: tuple[Floats, Floats]
    starts: tuple[Floats, Floats]


def sample_statistics(walk: Walk, seed: int) -> dict[str, Floats]:
    """Each statistic's value in each sample. Ratios are NaN or inf where production stops."""
    q = walk.quarters
    flows = (q.output, q.consumption, q.investment, q.inventory_investment)
    decisions = np.stack([*flows, q.capital, q.inventories, q.hours, *walk.following], axis=-1)
    shocks = draw_shocks(q.economy, _uniforms(seed))
    means, changes, growth = _walk(*walk.grids, decisions, q.economy.s, *walk.starts, shocks)
    with np.errstate(divide="ignore", invalid="ignore"):
        volatility = changes / changes[:, :1]
    return {
        "consumption_output": means[:, _C],
        "investment_output": means[:, _X],
        "inventory_investment_output": means[:, _DI],
        "capital_output": means[:, _K],
        "inventory_output": means[:, _J],
        "hours": means[:, _H],
        "output_growth": growth,
        "consumption_volatility": volatility[:, _C],
        "investment_volatility": volatility[:, _X],
        "inventory_investment_volatility": volatility[:, _DI],
    }


@lru_cache(maxsize=2)
def _uniforms(seed: int) -> Floats:
    return np.random.default_rng(seed).random((SAMPLES, QUARTERS + 1))


@kernel
def _walk(
    u_grid: Floats,
    v_grid: Floats,
    decisions: Floats,
    s: Floats,
    us: Floats,
    vs: Floats,
    shocks: Indices,
) -> tuple[Floats, Floats, Floats]:
    """By sample: mean ratios to output (hours in levels), mean |ΔW|/Y, and mean output growth."""
    samples, quarters = shocks.shape[0], shocks.shape[1] - 1
    means, changes, growth = np.zeros((samples, 7)), np.zeros((samples, 4)), np.zeros(samples)
    now, before = np.empty(9), np.empty(4)
    shrink, per_step = np.exp(-s), 1 / (u_grid[1] - u_grid[0])
    for sample in range(samples):
        u, v = us[sample], vs[sample]
        for t in range(quarters + 1):
            shock = shocks[sample, t]
            place = min(max((u - u_grid[0]) * per_step, 0.0), len(u_grid) - 1.0)
            i = min(int(place), len(u_grid) - 2)
            across = place - i
            j = find_cell(v_grid, v)
            up = min((v - v_grid[j]) / (v_grid[j + 1] - v_grid[j]), 1.0)
            for column in range(9):
                a, b = decisions[i, j, shock, column], decisions[i + 1, j, shock, column]
                c, d = decisions[i, j + 1, shock, column], decisions[i + 1, j + 1, shock, column]
                now[column] = (a + across * (b - a)) * (1 - up) + (c + across * (d - c)) * up
            u, v = now[_U], now[_V]

            if t == 0:
                growth[sample] -= math.log(now[_Y])
            else:
                growth[sample] += s[shocks[sample, t - 1]]
                per_output = 1 / now[_Y]
                for column in range(_H):
                    means[sample, column] += now[column] * per_output
                means[sample, _H] += now[_H]
                for column in range(4):
                    changes[sample, column] += abs(now[column] - before[column]) * per_output
            for column in range(4):
                before[column] = now[column] * shrink[shock]  # in next quarter's units
        growth[sample] += math.log(now[_Y])
    return means / quarters, changes / quarters, growth / quarters
