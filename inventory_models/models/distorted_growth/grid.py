"""Baxter's own method: iterate on the Euler equation, choosing capital from a grid."""

import time
from dataclasses import dataclass

import numpy as np

from ...core.errors import InputError, Problem
from ...core.model import Arrays, Progress, ignore_progress
from ...core.solution import Diagnostics
from ...numerics.compile import Floats, Indices, kernel
from .economy import STATES, Economy
from .equilibrium import Equilibrium
from .fixed_points import usual_capital

_HEADROOM = 1.5  # the grid's top, over the highest steady state


@dataclass(frozen=True)
class GridRule:
    """Capital between points is rounded to the nearest. The grid is 1, 2, 3... times its step."""

    grid: Floats
    choices: Indices

    def __call__(self, capital: Floats) -> Floats:
        return self.grid[self.choices[:, self.nearest(capital)]]

    def nearest(self, capital: Floats) -> Indices:
        places = np.clip(np.rint(capital / self.grid[0]) - 1, 0, len(self.grid) - 1)
        return np.asarray(places, dtype=np.int64)


def iterate(
    economy: Economy, points: int, steps: int, top: float, progress: Progress = ignore_progress
) -> Arrays:
    """Sections 2.3 and 3.2: work back from a last year that keeps the least capital."""
    started = time.perf_counter()
    richest = economy.undistorted if economy.band else economy
    top = top or _HEADROOM * max(richest.steady_capital(0), richest.steady_capital(1))
    grid = top * np.arange(1, points + 1) / points
    wealth = economy.wealth(grid)
    if not (1e-9 < grid[0] < wealth[0, 0]):
        message = (
            f"A grid step of {grid[0]:.3g} does not suit an economy whose capital is near "
            f"{economy.steady_capital():.3g}. Set grid_top to 0, or change capital_points."
        )
        raise InputError(Problem(message, ("grid_top", "capital_points")))
    marginal = wealth[:, :, None] - grid
    affordable = np.count_nonzero(marginal > 0, axis=2)
    np.power(marginal, -economy.sigma, out=marginal, where=marginal > 0)

    rule = later_rule = GridRule(grid, np.zeros((2, points), dtype=np.int64))
    residuals: list[float] = []
    # Equation (35) looks two rules ahead, so nothing more can change after two quiet steps.
    while len(residuals) < steps and residuals[-2:] != [0, 0]:
        progress(len(residuals) / steps, "Iterating on the Euler equation")
        choices = _closest(marginal, affordable, economy.marginal_value(grid, rule, later_rule))
        residuals.append(float(grid[0] * np.abs(choices - rule.choices).max()))
        rule, later_rule = GridRule(grid, choices), rule
    return {
        "grid": grid,
        "choices": rule.choices,
        "residuals": np.array(residuals),
        "seconds": np.array([time.perf_counter() - started]),
    }


def grid_equilibrium(economy: Economy, arrays: Arrays) -> Equilibrium:
    grid, residuals = arrays["grid"], tuple(arrays["residuals"].tolist())
    rule = GridRule(grid, arrays["choices"])
    runs = [resting_runs(rule, state) for state in range(2)]
    low, high = (np.array([(first + last) / 2 for first, last in found]) for found in runs)
    capital = np.unique(grid[rule.nearest(usual_capital(economy, (low, high)))])
    errors = economy.euler_errors(capital, rule)
    warnings = []
    if residuals[-1] > 0:
        warnings.append(
            f"The rule has not converged: iteration {len(residuals)} still moved it by up to "
            f"{residuals[-1]:.3g}. This is the last iterate."
        )
    if economy.band:
        warnings.append(
            "Taxing output only within a band of capital allows several equilibria. The grid "
            "search takes whichever point comes closest to solving the Euler equation, so "
            "`equilibrium` has no effect."
        )
    spans = " and ".join(
        f"{found[0][0]:.3g} to {found[-1][1]:.3g} in the {name} state"
        for name, found in zip(STATES, runs, strict=True)
    )
    warnings.append(
        f"Rounding to the grid leaves many fixed points, from {spans}. The long run shown "
        "starts from the deterministic steady state."
    )
    return Equilibrium(
        economy=economy,
        rule=rule,
        fixed_points=(low, high),
        ergodic_set=(float(grid[0]), float(grid[-1])),
        grid=grid,
        diagnostics=Diagnostics(
            iterations=len(residuals),
            residual=residuals[-1],
            seconds=float(arrays["seconds"][0]),
            euler_error_max=float(errors.max()),
            euler_error_mean=float(errors.mean()),
            converged=residuals[-1] == 0,
            warnings=tuple(warnings),
            residuals=residuals,
            details={"grid_step": float(grid[0]), "grid_top": float(grid[-1])},
        ),
    )


def resting_runs(rule: GridRule, state: int) -> list[tuple[float, float]]:
    """The first and last of each run of points where the rule meets the 45-degree line."""
    moves = rule.choices[state] - np.arange(len(rule.grid))
    resting = moves == 0
    resting[:-1] |= (moves[:-1] > 0) & (moves[1:] < 0)
    changes = np.flatnonzero(np.diff(np.r_[False, resting, False]))
    return [(rule.grid[first], rule.grid[after - 1]) for first, after in changes.reshape(-1, 2)]


@kernel
def _closest(marginal: Floats, affordable: Indices, value: Floats) -> Indices:
    """The choice that comes nearest to equating marginal[state, capital, choice] and its value."""
    choices = np.empty(affordable.shape, dtype=np.int64)
    for state in range(2):
        for i in range(affordable.shape[1]):
            best, least = 0, np.inf
            for j in range(affordable[state, i]):
                gap = abs(marginal[state, i, j] - value[state, j])
                if gap < least:
                    best, least = j, gap
            choices[state, i] = best
    return choices
