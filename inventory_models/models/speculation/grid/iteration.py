"""Choosing the grid, and iterating on it."""

import time
from typing import NamedTuple

import numpy as np

from ....core.errors import ConvergenceError, InputError, Problem, shortfall
from ....core.model import Progress
from ....numerics.compile import Floats
from ....numerics.histograms import weighted_quantiles
from ..economy import Economy, steady_state
from ..parameters import GRID_SETTINGS, NEWTON_STEPS, SpeculationCalibration
from ..presets import PAPER_GRIDS, PRESETS
from ..time_iteration import RARE, solve_globally
from .bellman import Grid, Policy, follow, improve

LARGEST_GRID = 35_000  # capital points times inventory points
_TOLERANCE = 1e-12  # the paper's 1e-10 is in percent
_MAX_STEPS = 20_000
_PATIENCE = 3


class Iterated(NamedTuple):
    value: Floats
    policy: Policy
    residuals: tuple[float, ...]
    seconds: float


def choose_grid(calibration: SpeculationCalibration, economy: Economy) -> Grid:
    """Table 1's ranges at the paper's four economies; elsewhere, ranges fitted to the economy."""
    if len(economy.s) != 2:
        message = f"The grid method takes two shocks, and growth_values has {len(economy.s)}."
        raise InputError(Problem(message, ("growth_values",)))
    stocks = calibration.inventory_points if economy.storable else 1
    if calibration.capital_points * stocks > LARGEST_GRID:
        message = (
            f"capital_points times inventory_points must be at most {LARGEST_GRID:,}; it is "
            f"{calibration.capital_points * stocks:,}."
        )
        raise InputError(Problem(message, ("capital_points", "inventory_points")))
    low, high, most_stock = _paper_ranges(calibration) or _fitted_ranges(economy)
    return Grid(
        np.linspace(low, high, calibration.capital_points), np.linspace(0, most_stock, stocks)
    )


def iterate(economy: Economy, grid: Grid, steps: int, trigger: int, progress: Progress) -> Iterated:
    """Hybrid value iteration from v = 0: maximise, then follow that policy for `steps` quarters.

    Once fewer than `trigger` decisions change, each policy is followed for ever: Newton's method.
    """
    started = time.perf_counter()
    shape = 2, len(grid.capital), len(grid.inventories)
    effort = steady_state(economy).hours ** (1 - economy.theta)
    policy = Policy(np.zeros((*shape, 3), dtype=np.int64), np.zeros(shape), np.full(shape, effort))
    value, residuals = np.zeros(shape), list[float]()
    while len(residuals) < _MAX_STEPS:
        changes = improve(economy, grid, value, policy, _PATIENCE)
        if residuals and changes < trigger:
            steps = NEWTON_STEPS
        previous, value = value, follow(economy, value, policy, steps, steps >= NEWTON_STEPS)
        residuals.append(float((np.abs(value - previous) / np.maximum(np.abs(value), 1)).max()))
        if residuals[-1] < _TOLERANCE and not improve(economy, grid, value, policy, shape[1]):
            return Iterated(value, policy, tuple(residuals), time.perf_counter() - started)
        if len(residuals) % (1 + 30 // steps) == 0:
            done = np.log(max(residuals[-1], _TOLERANCE)) / np.log(_TOLERANCE)
            progress(max(float(done), 0), f"Step {len(residuals):,}: {changes:,} decisions changed")
    raise ConvergenceError(
        Problem(
            f"After {_MAX_STEPS:,} steps the value still changes by "
            f"{shortfall(residuals[-1], _TOLERANCE)}. Raise policy_steps or newton_trigger.",
            ("policy_steps", "newton_trigger"),
        )
    )


def _paper_ranges(calibration: SpeculationCalibration) -> tuple[float, float, float] | None:
    economics = calibration.model_dump(exclude=set(GRID_SETTINGS))
    for name, ranges in PAPER_GRIDS.items():
        if PRESETS[name].calibration.model_dump(exclude=set(GRID_SETTINGS)) == economics:
            return ranges
    return None


def _fitted_ranges(economy: Economy) -> tuple[float, float, float]:
    steady = steady_state(economy)
    pilot = solve_globally(economy, steady)[0].pilot
    q = pilot.quarters
    low, high = weighted_quantiles(q.capital, pilot.weights, [RARE, 1 - RARE])
    stock = float(weighted_quantiles(q.next_state[1], pilot.weights, 1 - RARE))
    return max(0.9 * low, 0.02 * steady.capital), 1.1 * high, max(2 * stock, 0.01 * steady.output)
