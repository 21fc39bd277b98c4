"""The two steps of hybrid value iteration, for two shocks.

A state is (last shock, capital, inventories). An action is next quarter's capital, with
inventories after the low shock and after the high one. Hours are maximised out, as in (17).
"""

import math
from typing import NamedTuple

import numpy as np

from ....numerics.compile import Floats, Indices, inner_kernel, kernel
from ....numerics.roots import within_bracket
from ..economy import Economy

_TIE = 1e-13  # a new action must win by this, or rounding would keep the policy changing

_Action = tuple[int, int, int]


class Grid(NamedTuple):
    """The paper's k-bar and i-bar. Without storage the latter is the single point 0."""

    capital: Floats
    inventories: Floats


class Policy(NamedTuple):
    """By state: indices (capital, low, high) of the action, its reward, and h^(1-θ)."""

    actions: Indices
    rewards: Floats
    efforts: Floats


class _State(NamedTuple):
    """Output per unit of effort after each shock, and what is carried in."""

    low: float
    high: float
    wealth: float


class _Tangent(NamedTuple):
    """The reward at one use of goods after each shock, and its slopes.

    The reward is concave in those uses, so this plane bounds it for every other action.
    """

    reward: float
    effort: float
    use_low: float
    use_high: float
    slope_low: float
    slope_high: float


@kernel
def improve(economy: Economy, grid: Grid, value: Floats, policy: Policy, patience: int) -> int:
    """Replace each action by the best against `value`, as in (19), and count the changes.

    Capital is scanned outward until `patience` points in a row cannot win. The value on a grid
    need not be concave, so only a patience as long as the grid is a proof.
    """
    points, stocks = len(grid.capital), len(grid.inventories)
    ahead, steepest = _continuation(economy, grid, value)
    changes = 0
    for shock in range(2):
        drift = (0, 0, 0)  # how the last state's action moved, as this one's is likely to
        for k in range(points):
            x = grid.capital[k] / economy.g[shock]
            scale = x**economy.theta
            for i in range(stocks):
                wealth = ((1 - economy.delta) * x + grid.inventories[i]) / economy.n
                state = _State(
                    economy.productivity[0] * scale, economy.productivity[1] * scale, wealth
                )
                action = policy.actions[shock, k, i]
                old = (action[0], action[1], action[2])
                guess = (
                    min(max(old[0] + drift[0], 0), points - 1),
                    min(max(old[1] + drift[1], 0), stocks - 1),
                    min(max(old[2] + drift[2], 0), stocks - 1),
                )
                effort = policy.efforts[shock, k, i]
                new, tangent = _search(
                    economy, grid, ahead, steepest, state, old, guess, effort, patience
                )
                changes += new != old
                drift = (new[0] - old[0], new[1] - old[1], new[2] - old[2])
                action[0], action[1], action[2] = new
                policy.rewards[shock, k, i], policy.efforts[shock, k, i] = tangent[:2]
    return changes


@kernel
def follow(economy: Economy, value: Floats, policy: Policy, steps: int, to_limit: bool) -> Floats:
    """The value of following the policy for `steps` quarters, as in (21), or for ever (22).

    The limit is taken as soon as all states change alike, since the rest is a geometric sum.
    """
    points, stocks = value.shape[1:]
    actions, rewards = policy.actions.reshape(-1, 3), policy.rewards.reshape(-1)
    after_low = (actions[:, 0] * stocks + actions[:, 1]).astype(np.uint32)
    after_high = ((points + actions[:, 0]) * stocks + actions[:, 2]).astype(np.uint32)
    low, high = economy.beta * economy.probabilities[0], economy.beta * economy.probabilities[1]
    now, before = value.copy().reshape(-1), np.empty(value.size)
    for step in range(steps):
        now, before = before, now
        for state in range(len(now)):
            now[state] = (
                rewards[state] + low * before[after_low[state]] + high * before[after_high[state]]
            )
        if to_limit and step % 8 == 0:
            least, most = math.inf, -math.inf
            for state in range(len(now)):
                least, most = (
                    min(least, now[state] - before[state]),
                    max(most, now[state] - before[state]),
                )
            if most - least < 1e-14 * max(abs(now[0]), 1.0):
                now += economy.beta / (1 - economy.beta) * (least + most) / 2
                break
    return now.reshape(value.shape)


@kernel
def _continuation(economy: Economy, grid: Grid, value: Floats) -> tuple[Floats, Floats]:
    """β p v by [shock, capital, inventories], and the most that a unit of stock adds to it."""
    ahead, steepest = np.empty_like(value), np.zeros(value.shape[:2])
    for shock, k, i in np.ndindex(value.shape):
        ahead[shock, k, i] = economy.beta * economy.probabilities[shock] * value[shock, k, i]
        if i > 0:
            gain = (ahead[shock, k, i] - ahead[shock, k, 0]) / grid.inventories[i]
            steepest[shock, k] = max(steepest[shock, k], gain)
    return ahead, steepest


@inner_kernel
def _search(
    economy: Economy,
    grid: Grid,
    ahead: Floats,
    steepest: Floats,
    state: _State,
    old: _Action,
    guess: _Action,
    effort: float,
    patience: int,
) -> tuple[_Action, _Tangent]:
    """The best action at one state. Only actions that no tangent rules out are solved.

    Three bounds are tried in turn: on all actions with this capital, on all that also have this
    low-shock stock, and on the one action.
    """
    capital, stock = grid
    g_low, g_high = economy.g[0], economy.g[1]
    best, action, leader = -math.inf, old, _Tangent(0.0, effort, 0.0, 0.0, 0.0, 0.0)
    for attempt in range(1 if guess == old else 2):
        k, low, high = guess if attempt else old
        uses = capital[k] + g_low * stock[low], capital[k] + g_high * stock[high]
        latest = _tangent(economy, state, uses, leader.effort)
        total = latest.reward + ahead[0, k, low] + ahead[1, k, high]
        if not total <= best:
            best, action, leader = total + _TIE, (k, low, high), latest
    for direction in (1, -1):
        k, misses, latest = guess[0] if direction == 1 else guess[0] - 1, 0, leader
        while 0 <= k < len(capital) and misses < patience:
            misses, moved = misses + 1, True
            for low in range(len(stock)):
                if moved:  # the nearer the tangent, the more it rules out
                    room, moved = _bound(latest, (capital[k], capital[k])), False
                    cost_low, cost_high = latest.slope_low * g_low, latest.slope_high * g_high
                    gain = max(steepest[0, k] + cost_low, 0.0) + max(
                        steepest[1, k] + cost_high, 0.0
                    )
                    if room + ahead[0, k, 0] + ahead[1, k, 0] + gain * stock[-1] <= best:
                        break
                    top = -math.inf
                    for high in range(len(stock)):
                        top = max(top, ahead[1, k, high] + cost_high * stock[high])
                row = room + ahead[0, k, low] + cost_low * stock[low]
                if row + top <= best:
                    continue
                for high in range(len(stock)):
                    if row + ahead[1, k, high] + cost_high * stock[high] <= best:
                        continue
                    uses = capital[k] + g_low * stock[low], capital[k] + g_high * stock[high]
                    needed = best - ahead[0, k, low] - ahead[1, k, high]
                    if _bound(latest, uses) <= needed or _bound(leader, uses) <= needed:
                        continue
                    latest, moved = _tangent(economy, state, uses, latest.effort), True
                    if latest.reward > needed:
                        best += latest.reward - needed + _TIE
                        action, leader, misses = (k, low, high), latest, 0
            k += direction
    return action, leader


@inner_kernel
def _bound(plane: _Tangent, uses: tuple[float, float]) -> float:
    low, high = uses[0] - plane.use_low, uses[1] - plane.use_high
    return plane.reward + plane.slope_low * low + plane.slope_high * high


@inner_kernel
def _tangent(economy: Economy, state: _State, uses: tuple[float, float], effort: float) -> _Tangent:
    """Maximise expected utility over effort e = h^(1-θ): condition (18)."""
    p_low, p_high = economy.probabilities[0], economy.probabilities[1]
    left_low, left_high = state.wealth - uses[0], state.wealth - uses[1]
    power = 1 / (1 - economy.theta)
    low, high = max(-left_low / state.low, -left_high / state.high, 0.0), math.inf
    if effort <= low:
        effort = 1.5 * low
    for _ in range(200):
        c_low, c_high = state.low * effort + left_low, state.high * effort + left_high
        toil = economy.gamma * effort**power
        gain_low, gain_high = state.low / c_low, state.high / c_high
        slope = p_low * gain_low + p_high * gain_high - power * toil / effort
        bend = p_low * gain_low**2 + p_high * gain_high**2 + power * (power - 1) * toil / effort**2
        step = slope / bend
        if abs(step) * max(gain_low, gain_high) < 1e-5:  # one more step leaves an error of 1e-15
            break
        low, high = (effort, high) if slope > 0 else (low, effort)
        effort = within_bracket(effort + step, low, high, effort)
    reward = p_low * math.log(c_low) + p_high * math.log(c_high) - toil + slope * step / 2
    slopes = -p_low / (c_low + state.low * step), -p_high / (c_high + state.high * step)
    return _Tangent(reward, effort + step, uses[0], uses[1], slopes[0], slopes[1])
