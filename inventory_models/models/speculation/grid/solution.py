"""The economy when it follows the grid's policy. It is a finite Markov chain."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ....core.model import Arrays, Progress
from ....core.scenario import Scenario
from ....core.solution import Columns, Diagnostics
from ....numerics.compile import Floats, Indices
from ....numerics.stationary import lottery, stationary_distribution
from ..economy import build_economy, steady_state
from ..ergodic import LongRun
from ..parameters import SpeculationCalibration
from ..quarters import Quarters, draw_shocks
from ..responses import mean_paths, response_columns
from ..samples import SAMPLES, Walk
from ..solution import SpeculationSolution
from ..time_iteration import RARE
from .iteration import choose_grid, iterate

_SHOCKS = np.arange(2)


def iterate_on_grid(scenario: Scenario, progress: Progress) -> Arrays:
    calibration = scenario.calibration
    assert isinstance(calibration, SpeculationCalibration)
    economy = build_economy(calibration)
    grid = choose_grid(calibration, economy)
    found = iterate(economy, grid, calibration.policy_steps, calibration.newton_trigger, progress)
    return {
        **grid._asdict(),
        "value": found.value,
        "actions": found.policy.actions,
        "efforts": found.policy.efforts,
        "residuals": np.array(found.residuals),
        "seconds": np.array(found.seconds),
    }


class GridSolution(SpeculationSolution):
    """States are numbered in the order (last shock, capital, inventories)."""

    def __init__(self, scenario: Scenario, arrays: Arrays) -> None:
        assert isinstance(scenario.calibration, SpeculationCalibration)
        self.economy = economy = build_economy(scenario.calibration)
        self.steady = steady_state(economy)
        self.capital, self.stocks, self.value = (
            arrays[n] for n in ("capital", "inventories", "value")
        )
        self.actions, self._efforts = arrays["actions"].reshape(-1, 3), arrays["efforts"].ravel()
        last_shock, k, i = np.indices(self.value.shape).reshape(3, -1)
        self._x, self._b = self.capital[k] / economy.g[last_shock], self.stocks[i]
        self.successors = self._number(self.actions[:, :1], self.actions[:, 1:])
        self._chances = np.tile(economy.probabilities, (len(self._x), 1))
        start = np.zeros(len(self._x))
        start[self._nearest(np.array([self.steady.opening_capital]), np.zeros(1))] = 1
        # Staying put now and then keeps the limit, and removes any cycle among grid points.
        targets = np.column_stack([self.successors, np.arange(len(start))])
        chances = np.column_stack([0.9 * self._chances, np.full(len(start), 0.1)])
        self._mass = stationary_distribution(targets, chances, start, tolerance=1e-10)
        super().__init__(scenario, self._diagnose(arrays))

    @cached_property
    def ergodic(self) -> LongRun:
        return LongRun(self._mass, self._quarters)

    def at_states(self, x: Floats, b: Floats, impulse: float | Floats = 0.0) -> Quarters:
        return self._surprised(self._nearest(x, b), impulse)[0]

    def euler_errors(self, x: Floats, b: Floats) -> Floats:
        return self._errors[self._nearest(x, b)]

    def path(self, uniforms: Floats) -> Quarters:
        shocks = draw_shocks(self.economy, uniforms[1:])
        state, states = int(self._states_at(uniforms[:1])[0]), []
        successors = self.successors.tolist()
        for shock in shocks.tolist():
            states.append(state)
            state = successors[state][shock]
        return self._quarters.at((np.array(states), shocks))

    def walk(self) -> Walk:
        # A state's number stands in for its first coordinate, and the second is unused.
        numbers = np.arange(len(self._x), dtype=float)
        twice = self._quarters.at(np.column_stack([numbers, numbers]).astype(int))
        following = np.stack([self.successors] * 2, axis=1).astype(float)
        starts = self._states_at((np.arange(SAMPLES) + 0.5) / SAMPLES).astype(float)
        return Walk(
            twice, (numbers, np.arange(2.0)), (following, 0 * following), (starts, 0 * starts)
        )

    def response_columns(self, size: float, horizon: int) -> Columns:
        states = np.flatnonzero(self._mass > 1e-14)

        def paths(impulse: float) -> dict[str, Floats]:
            impact, targets, shares = self._surprised(states, impulse)
            first = LongRun(self._mass[states], impact)
            moved = (first.weights[..., None] * shares).ravel()
            mass = np.bincount(targets.ravel(), moved, len(self._x)).astype(float)
            moves = self.successors, self._chances
            return mean_paths(first, mass, self._quarters, moves, impulse, horizon)

        impulse = size * self.economy.sigma
        return response_columns(paths(impulse), paths(0.0), impulse)

    @cached_property
    def _quarters(self) -> Quarters:
        """The quarter after every state, by [state, shock]."""
        economy = self.economy
        x, b, effort = self._x[:, None], self._b[:, None], self._efforts[:, None]
        k, j = self.capital[self.actions[:, :1]], economy.g * self.stocks[self.actions[:, 1:]]
        h, y = effort ** (1 / (1 - economy.theta)), economy.productivity * x**economy.theta * effort
        c = y + ((1 - economy.delta) * x + b) / economy.n - k - j  # (6)
        lam = (1 / c) @ economy.probabilities[:, None]
        vx = economy.theta * economy.gamma / (1 - economy.theta) * h / x
        vx += (1 - economy.delta) * lam / economy.n
        rate = economy.n * economy.g / (economy.beta * c * lam[self.successors, 0])  # (8)
        return Quarters(
            economy, *np.broadcast_arrays(x, b, economy.s, k, h, y, c, j, rate, lam, vx)
        )

    @cached_property
    def _errors(self) -> Floats:
        economy, q = self.economy, self._quarters
        payoff = (q.capital_value[self.successors, 0] / economy.g) @ economy.probabilities
        capital = np.abs(economy.beta * payoff / q.marginal_utility[:, 0] - 1)  # (A14)
        stock = np.where(q.inventories > 0, np.abs(q.rate - 1), np.maximum(1 - q.rate, 0))  # (9)
        return np.asarray(np.maximum(capital, stock.max(axis=1) * economy.storable))

    def _surprised(
        self, states: Indices, impulse: float | Floats
    ) -> tuple[Quarters, Indices, Floats]:
        """Quarters with extra growth, and the two states that each leads to, with their shares.

        Extra growth leaves capital between grid points, so the value there is interpolated.
        """
        economy, q = self.economy, self._quarters.at(states)
        extra = np.reshape(impulse, (-1, 1))
        windfall = q.output * np.expm1((1 - economy.theta) * extra)
        goods, g = q.consumption + q.inventories + windfall, economy.g * np.exp(extra)
        lower, share = lottery(self.capital, q.capital * np.exp(-extra))
        below, above = self.value[_SHOCKS, lower], self.value[_SHOCKS, lower + 1]
        eaten = np.maximum(goods[..., None] - g[..., None] * self.stocks, 1e-300)
        worth = np.log(eaten) + economy.beta * (below + share[..., None] * (above - below))
        stock = worth.argmax(axis=-1)
        targets = np.stack([self._number(lower, stock), self._number(lower + 1, stock)], axis=-1)
        shares = np.stack([1 - share, share], axis=-1)
        lam = (self._quarters.marginal_utility[targets, 0] * shares).sum(axis=-1)
        j = g * self.stocks[stock]
        changed = replace(
            q,
            growth=q.growth + extra,
            output=q.output + windfall,
            consumption=goods - j,
            inventories=j,
            rate=economy.n * g / (economy.beta * (goods - j) * lam),
        )
        return changed, targets, shares

    def _number(self, capital: Indices, stock: Indices) -> Indices:
        """The state that each shock, on the last axis, leads to."""
        return np.asarray((_SHOCKS * len(self.capital) + capital) * len(self.stocks) + stock)

    def _nearest(self, x: Floats, b: Floats) -> Indices:
        levels = self._x[:: len(self.stocks)]
        order = np.argsort(levels)
        row = order[np.searchsorted((levels[order][1:] + levels[order][:-1]) / 2, x)]
        column = np.searchsorted((self.stocks[1:] + self.stocks[:-1]) / 2, b)
        return np.asarray(row * len(self.stocks) + column)

    def _states_at(self, levels: Floats) -> Indices:
        return np.minimum(np.searchsorted(np.cumsum(self._mass), levels), len(self._mass) - 1)

    def _diagnose(self, arrays: Arrays) -> Diagnostics:
        at_edge = np.isin(self.actions[:, 0], (0, len(self.capital) - 1))
        if self.economy.storable:
            at_edge |= self.actions[:, 1:].max(axis=1) == len(self.stocks) - 1
        edge_mass, mean_error = float(self._mass @ at_edge), float(self._mass @ self._errors)
        warnings = [
            f"Choices are limited to a grid, so the optimality conditions miss by {mean_error:.1e} "
            "on average" + (", and R can fall below 1." if self.economy.storable else ".")
        ]
        if edge_mass > 1e-4:
            warnings.append(f"The economy sits at the grid's edge in {edge_mass:.2%} of quarters.")
        return Diagnostics(
            iterations=len(arrays["residuals"]),
            residual=float(arrays["residuals"][-1]),
            residuals=tuple(arrays["residuals"].tolist()),
            euler_error_max=float(self._errors[self._mass > RARE * self._mass.max()].max()),
            euler_error_mean=mean_error,
            edge_mass=edge_mass,
            warnings=tuple(warnings),
            details={
                "lowest_capital": float(self.capital[0]),
                "highest_capital": float(self.capital[-1]),
                "highest_inventories": float(self.stocks[-1]),
            },
            seconds=float(arrays["seconds"]),
        )
