"""A settled Krusell-Smith economy, rebuilt from its stored arrays."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ....core.errors import ConvergenceError
from ....core.model import Arrays
from ....core.solution import Diagnostics
from ....numerics.compile import Floats
from ....numerics.filters import Moments
from ....numerics.markov import Chain
from ..dynamics import SERIES, CrossSection, FirmPolicy, Marginal
from ..economy import Economy
from ..steady_state import SteadyState, find_steady_state
from . import accuracy
from .setting import BURN_IN, QUARTERS, STATES, Constants, Grids, draw_states
from .simulation import Position, Simulator
from .solver import SNAPSHOT_EVERY, explained
from .values import decisions

_POLICY_POINTS = 201
_RESPONSE_STARTS = 200
_STRETCH = 50_000  # quarters simulated at once, to bound the memory of a long path


@dataclass(frozen=True, eq=False)
class KrusellSmithEconomy:
    """The `Dynamics` of the arrays that `solve_rules` returned for this economy."""

    economy: Economy
    arrays: Arrays

    @cached_property
    def steady(self) -> SteadyState:
        return find_steady_state(self.economy)

    @cached_property
    def moments(self) -> Moments:
        return Moments.of_sample(SERIES, self.arrays["series"])

    def mean(self, name: str) -> float:
        return self.marginal(name).mean

    def marginal(self, name: str) -> Marginal:
        sample = self.arrays["series"][:, SERIES.index(name)].copy()
        gaps = sample - sample.mean()
        autocorrelation = gaps[1:] @ gaps[:-1] / (gaps @ gaps) if gaps.any() else 0.0
        return Marginal(float(sample.mean()), float(sample.std()), float(autocorrelation), sample)

    def innovation_sd(self, shock: str) -> float:
        return self._chain.autoregression()[1] if shock == "tfp" else 0.0

    def impulse(self, shock: str, size: float, horizon: int) -> Floats:
        """The mean change in stretches of the simulation when a fading shock is added to log z.

        The shock has the chain's own innovation s.d. and persistence. It leaves productivity
        between states, so agents' beliefs are splined across them: a jump to another state would
        give only certain sizes, and a noisy mean.
        """
        from scipy.interpolate import CubicSpline

        response = np.zeros((horizon, len(SERIES)))
        if shock != "tfp" or size == 0:
            return response
        arrays, levels = self.arrays, self._chain.levels
        persistence, sd = self._chain.autoregression()
        added = size * sd * persistence ** np.arange(horizon)
        spline = CubicSpline(levels, np.eye(STATES))
        last = (QUARTERS - horizon) // SNAPSHOT_EVERY
        for start in np.linspace(0, last, _RESPONSE_STARTS).astype(int):
            quarters = slice(start * SNAPSHOT_EVERY, start * SNAPSHOT_EVERY + horizon)
            log_z = levels[arrays["states"][quarters]] + added
            inside = np.clip(log_z, levels[0], levels[-1])
            weights = spline(inside) + (log_z - inside)[:, None] * spline(inside, 1)
            position = Position(float(arrays["start_capital"][start]), arrays["start_firms"][start])
            response += self._follow(position, log_z, weights)[0] - arrays["series"][quarters]
        return response / _RESPONSE_STARTS

    def path(self, periods: int, seed: int) -> Floats:
        if seed == int(self.arrays["seed"]) and periods <= QUARTERS:
            return np.array(self.arrays["series"][:periods])
        history = draw_states(self._chain, periods, seed)
        position, parts = Position.at(self.steady), []
        for states in np.split(history, range(BURN_IN, len(history), _STRETCH)):
            log_z, weights = self._chain.levels[states], np.eye(STATES)[states]
            part, position = self._follow(position, log_z, weights)
            parts.append(part)
        return np.concatenate(parts[1:])

    def firm_policy(self) -> FirmPolicy:
        """At the middle productivity state and the mean of log K and log S."""
        simulator = self._simulator
        _, k, s = self.arrays["terms"].mean(axis=0)
        node = STATES // 2, float(k), float(s)
        beliefs = simulator.constants, simulator.grids, simulator.rules, simulator.surfaces, node
        _, use_after_order, kept = decisions(*beliefs, np.zeros(1))
        top = use_after_order + kept
        stock = np.linspace(0, top, _POLICY_POINTS)
        _, hazard, use = decisions(*beliefs, stock)[0]
        return FirmPolicy(stock, hazard, use, top, use_after_order)

    def cross_section(self) -> CrossSection:
        """The last group pools all the firms that are at least as old as the steady state's."""
        mass, stock, hazard = self.arrays["by_age"][:, self.arrays["by_age"][0] > 0]
        return CrossSection(stock / mass, mass / mass.sum(), hazard / mass)

    def rule_table(self) -> pd.DataFrame:
        return accuracy.rule_table(self.arrays)

    def diagnostics(self) -> Diagnostics:
        return accuracy.diagnose(self.arrays)

    @cached_property
    def _chain(self) -> Chain:
        return Chain(self.arrays["levels"], self.arrays["transition"])

    @cached_property
    def _simulator(self) -> Simulator:
        # Copies, since numba would compile its kernels again for read-only arrays.
        grids = Grids(*(np.array(self.arrays[name], order="C") for name in Grids._fields))
        rules, values = (np.array(self.arrays[name], order="C") for name in ("rules", "values"))
        return Simulator(Constants.of(self.economy, self.steady), grids, rules, values)

    def _follow(self, start: Position, log_z: Floats, weights: Floats) -> tuple[Floats, Position]:
        logged = bool(self.arrays["log_investment"])
        try:
            history, end = self._simulator.run(start, log_z, weights)
            return self._simulator.series(history, self.steady, log_investment=logged), end
        except ConvergenceError as error:
            raise explained(error) from None
