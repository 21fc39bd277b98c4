"""The speculation economy on a grid as a DiscreteDP, and the Bellman residual of any value.

A state is (last shock, capital, inventories). An action is next quarter's capital, with
inventories after the low shock and after the high one. Rewards are computed here from the
paper's equations, independently of our solver.
"""

import math
import time
from collections import namedtuple
from importlib.metadata import version

import numpy as np
from numba import njit
from quantecon.markov import DiscreteDP
from scipy.sparse import csr_matrix

from .serving import serve

Problem = namedtuple("Problem", "beta n delta theta gamma g chances capital stocks hours")


class QuantEcon:
    def load(self, **values):
        self.problem = p = Problem(**{n: np.array(v)[()] for n, v in values.items()})
        self.shape = 2, len(p.capital), len(p.stocks)
        self.states = np.indices(self.shape).reshape(3, -1).T.copy()
        _rewards(p, self.states[:1], self.states[:1])  # compiled before anything is timed
        return version("quantecon")

    def build(self, centres, below, above, low_stocks):
        """Keep capital within a window around centres[state], and the first few low stocks.

        Nobody stores more after the low shock than after the high one, so those actions go too.
        """
        started = time.process_time()
        p, (_, points, stocks) = self.problem, self.shape
        offsets = np.indices((below + above + 1, low_stocks, stocks)).reshape(3, -1).T
        offsets = offsets[offsets[:, 1] <= offsets[:, 2]]
        actions = np.tile(offsets, (len(self.states), 1))
        state = np.arange(len(self.states)).repeat(len(offsets))
        actions[:, 0] += np.array(centres)[state] - below
        inside = (actions[:, 0] >= 0) & (actions[:, 0] < points)
        state, actions = state[inside], actions[inside]

        following = (np.arange(2) * points + actions[:, :1]) * stocks + actions[:, 1:]
        moves = csr_matrix(
            (np.tile(p.chances, len(state)), following.ravel(), 2 * np.arange(len(state) + 1)),
            shape=(len(state), len(self.states)),
        )
        numbers = np.ravel_multi_index(actions.T, (points, stocks, stocks))
        rewards = _rewards(p, self.states[state], actions)
        self.program = DiscreteDP(rewards, moves, p.beta, state, numbers)
        return {"pairs": len(state), "seconds": time.process_time() - started}

    def solve(self, **options):
        started = time.process_time()
        self.found = self.program.solve(**options)
        return time.process_time() - started

    def answer(self):
        actions = np.unravel_index(self.found.sigma, (*self.shape[1:], self.shape[2]))
        return {"value": self.found.v, "actions": np.transpose(actions)}

    def residuals(self, values):
        """max |Tv - v| / |v| for each value, where T ranges over every action, pruned or not."""
        p, values = self.problem, np.reshape(values, (-1, *self.shape))
        actions = np.indices((*self.shape[1:], self.shape[2])).reshape(3, -1).T.copy()
        k, low, high = actions.T
        ahead = p.beta * (
            p.chances[0] * values[:, 0, k, low] + p.chances[1] * values[:, 1, k, high]
        )
        best = [
            (_rewards(p, np.tile(state, (len(actions), 1)), actions) + ahead).max(axis=1)
            for state in self.states
        ]
        return np.abs(np.transpose(best) / values.reshape(len(values), -1) - 1).max(axis=1)


@njit
def _rewards(p, states, actions):
    """Expected utility of each pair at the best hours, by Newton's method in e = h^(1-θ)."""
    rewards, power = np.empty(len(states)), 1 / (1 - p.theta)
    yield_low, yield_high = p.g ** (1 - p.theta) * p.n**-p.theta
    effort = p.hours ** (1 - p.theta)
    for pair in range(len(states)):
        x = p.capital[states[pair, 1]] / p.g[states[pair, 0]]
        left = ((1 - p.delta) * x + p.stocks[states[pair, 2]]) / p.n - p.capital[actions[pair, 0]]
        left_low = left - p.g[0] * p.stocks[actions[pair, 1]]
        left_high = left - p.g[1] * p.stocks[actions[pair, 2]]
        scale = x**p.theta
        low, high = yield_low * scale, yield_high * scale
        least = max(-left_low / low, -left_high / high, 0.0)  # at which nothing is left to eat
        effort = effort if effort > least else 1.1 * least
        for _ in range(100):
            c_low, c_high = low * effort + left_low, high * effort + left_high  # (6)
            toil = p.gamma * effort**power
            gain_low, gain_high = low / c_low, high / c_high
            slope = p.chances[0] * gain_low + p.chances[1] * gain_high - power * toil / effort
            bend = p.chances[0] * gain_low**2 + p.chances[1] * gain_high**2
            bend += power * (power - 1) * toil / effort**2
            if slope**2 / bend < 1e-16:  # twice the utility still to be gained
                break
            effort = max(effort + slope / bend, (effort + least) / 2)
        else:
            raise ArithmeticError("Hours did not converge.")
        rewards[pair] = p.chances[0] * math.log(c_low) + p.chances[1] * math.log(c_high) - toil
    return rewards


if __name__ == "__main__":
    serve(QuantEcon())
