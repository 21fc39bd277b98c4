"""`speculation` on a 100 × 11 × 2 grid against QuantEcon's DiscreteDP.

Only DiscreteDP's `solve` is timed. Our time also covers the rewards and the stationary
distribution, since `im.solve` does not separate them.
"""

from functools import partial

import numpy as np

import inventory_models as im

from .race import Accuracy, Agreement, Result, python_worker, race

OPTIONS = {"method": "modified_policy_iteration", "k": 200, "epsilon": 1e-9}

_ROUNDING = 1e-13  # a value is a sum over hundreds of quarters, each rounded at 1e-16


def speculation():
    scenario = im.scenario("speculation", method="grid", capital_points=100, inventory_points=11)
    solution = im.solve(scenario)
    with python_worker("quantecon") as ask:
        version = load(ask, solution)
        built = ask("build", **pruning(solution))
        times = race(partial(ask, "solve", **OPTIONS), partial(im.solve, scenario), rounds=11)
        found, ours = ask("answer"), solution.value.ravel()
        residuals = ask("residuals", values=[found["value"], ours])
    differing = (found["actions"] != solution.actions).any(axis=1).sum()
    return Result(
        f"QuantEcon {version} DiscreteDP, solve only",
        *times,
        [Accuracy("relative Bellman residual", *residuals, _ROUNDING)],
        [
            Agreement(
                "value, relative",
                np.abs(found["value"] / ours - 1).max(),
                1e-10,
                "a residual of 1e-12 can grow by 1 / (1 - β), which is 136",
            ),
            Agreement("states with another action", differing, 0, "the problem is the same"),
        ],
        (
            f"DiscreteDP keeps {built['pairs']:,} state-action pairs. Building them took another "
            f"{1000 * built['seconds']:,.0f} ms, which is not counted.",
        ),
    )


def load(ask, solution):
    e = solution.economy
    return ask(
        "load",
        **{name: getattr(e, name) for name in ("beta", "n", "delta", "theta", "gamma", "g")},
        chances=e.probabilities,
        capital=solution.capital,
        stocks=solution.stocks,
        hours=solution.steady_state["hours"],
    )


def pruning(solution):
    """The narrowest window around balanced growth that holds the best capital at every state."""
    e, capital = solution.economy, solution.capital
    shock, k, _ = np.indices(solution.value.shape).reshape(3, -1)
    balanced = capital[k] / e.g[shock] * np.exp(e.mu)
    centres = np.abs(balanced[:, None] - capital).argmin(axis=1)
    moves = solution.actions[:, 0] - centres
    return {
        "centres": centres,
        "below": -moves.min(),
        "above": moves.max(),
        "low_stocks": solution.actions[:, 1].max() + 1,
    }
