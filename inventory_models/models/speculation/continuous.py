"""The economy under the default method, where choices are continuous."""

from functools import cached_property

import numpy as np

from ...core.scenario import Scenario
from ...core.solution import Columns
from ...numerics.compile import Floats
from .economy import build_economy, steady_state
from .ergodic import Box, Ergodic, LongRun, destinations, find_ergodic, states_of
from .parameters import SpeculationCalibration
from .quarters import Quarters, along_path, at_states, draw_shocks, euler_errors
from .responses import mean_paths, response_columns
from .samples import SAMPLES, Walk
from .solution import SpeculationSolution
from .time_iteration import RARE, solve_globally


class ContinuousSolution(SpeculationSolution):
    def __init__(self, scenario: Scenario) -> None:
        assert isinstance(scenario.calibration, SpeculationCalibration)
        self.economy = build_economy(scenario.calibration)
        self.steady = steady_state(self.economy)
        self._solved, diagnostics = solve_globally(self.economy, self.steady)
        self.rules = self._solved.rules
        super().__init__(scenario, diagnostics)

    @cached_property
    def ergodic(self) -> Ergodic:
        """The stationary distribution, on a grid fine enough to add under 0.3% to a variance."""
        box = self._solved.pilot.support(RARE / 1000)
        by_shock_size = 8 * (box.u_high - box.u_low) / max(self.economy.sigma, 1e-5)
        u_points = min(max(round(by_shock_size), 301), 1201)
        v_points = 3 if box.v_high < 0.005 else 9 if box.v_high < 0.05 else 41
        return find_ergodic(self.economy, self.rules, box, u_points, v_points, tolerance=1e-9)

    def at_states(self, x: Floats, b: Floats, impulse: float | Floats = 0.0) -> Quarters:
        return at_states(self.economy, self.rules, x, b, impulse)

    def euler_errors(self, x: Floats, b: Floats) -> Floats:
        return euler_errors(self.economy, self.rules, x, b)

    def path(self, uniforms: Floats) -> Quarters:
        (x,), (b,) = self.ergodic.states_at(uniforms[:1])
        return along_path(self.economy, self.rules, x, b, draw_shocks(self.economy, uniforms[1:]))

    def walk(self) -> Walk:
        ergodic = self.ergodic
        x, b = ergodic.states_at((np.arange(SAMPLES) + 0.5) / SAMPLES)
        grids, starts = (ergodic.u_grid, ergodic.v_grid), (np.log(x + b), b / (x + b))
        return Walk(ergodic.quarters, grids, ergodic.quarters.next_coordinates, starts)

    def response_columns(self, size: float, horizon: int) -> Columns:
        ergodic, impulse = self.ergodic, size * self.economy.sigma
        shocked = self.at_states(*states_of(ergodic.u_grid, ergodic.v_grid), impulse)
        plain = ergodic.quarters if impulse else shocked

        # The shock can carry the economy off the ergodic grid, so later quarters get a wider one.
        highest_v = max(float(shocked.next_coordinates[1].max()), ergodic.v_grid[-1])
        box = Box(
            ergodic.u_grid[0] - max(impulse, 0), ergodic.u_grid[-1] - min(impulse, 0), highest_v
        )
        u_points, v_points = ergodic.mass.shape
        grids = box.grids(u_points, v_points if box.v_high < 0.05 else max(v_points, 21))
        later = self.at_states(*states_of(*grids))
        moves = destinations(later, *grids)

        def paths(impact: Quarters, shift: float) -> dict[str, Floats]:
            targets, chances = destinations(impact, *grids)
            moved = (chances * ergodic.mass.reshape(-1, 1)).ravel()
            mass = np.bincount(targets.ravel(), moved, len(moves[0])).astype(float)
            return mean_paths(LongRun(ergodic.mass, impact), mass, later, moves, shift, horizon)

        return response_columns(paths(shocked, impulse), paths(plain, 0.0), impulse)
