"""The solved economies, whichever method solved them."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import ClassVar, Self

import numpy as np
import pandas as pd

from ...core.model import Arrays, Progress
from ...core.scenario import Scenario
from ...core.solution import Columns, Slice, Solution, table
from ...numerics.compile import Floats
from ...numerics.histograms import cell_ends, round_edges, spread_over_bins, weighted_quantiles
from .band import SegmentRule, solve_band
from .economy import STATES, Economy, economy_of
from .endogenous_grid import solve_smooth
from .equilibrium import Equilibrium
from .fixed_points import usual_capital
from .grid import GridRule, grid_equilibrium, iterate
from .long_run import LongRun, years
from .parameters import GrowthCalibration
from .statistics import GOODS, GROSS, compute_statistics, steady_state

CAPITAL_AXIS = "Capital this year"
_RATES = ("rate", "nominal_rate", "expected_inflation")
_TAIL = 1e-5


def iterate_on_grid(scenario: Scenario, progress: Progress) -> Arrays:
    given = scenario.calibration
    assert isinstance(given, GrowthCalibration)
    economy = economy_of(given)
    return iterate(economy, given.capital_points, given.iterations, given.grid_top, progress)


class GrowthSolution(Solution):
    distributions: ClassVar[tuple[str, ...]] = ("capital", "consumption", "rate")

    def __init__(self, scenario: Scenario, equilibrium: Equilibrium) -> None:
        self.equilibrium, self.economy = equilibrium, equilibrium.economy
        super().__init__(scenario, steady_state(self.economy), equilibrium.diagnostics)
        if equilibrium.grid is not None:
            edge = float(self.long_run.mass[:, [0, -1]].sum())
            self.diagnostics = replace(self.diagnostics, edge_mass=edge)
            if edge > 1e-6:
                self._warn(
                    f"Capital sits at an end of the grid in {100 * edge:.3g}% of years, so the "
                    "grid shapes the results. Change grid_top or raise iterations."
                )

    @classmethod
    def by_endogenous_grid(cls, scenario: Scenario) -> Self:
        economy = economy_of(scenario.calibration)
        return cls(scenario, solve_band(economy) if economy.band else solve_smooth(economy))

    @classmethod
    def by_grid(cls, scenario: Scenario, arrays: Arrays) -> Self:
        return cls(scenario, grid_equilibrium(economy_of(scenario.calibration), arrays))

    @cached_property
    def long_run(self) -> LongRun:
        return LongRun(self.equilibrium)

    def usual_capital(self) -> Floats:
        capital, grid = usual_capital(self.economy, self.equilibrium.fixed_points), self.grid
        if grid is None:
            return capital
        first, last = np.searchsorted(grid, capital[[0, -1]])
        return grid[max(min(first, len(grid)) - 2, 0) : last + 1]

    @property
    def grid(self) -> Floats | None:
        return self.equilibrium.grid

    def slice(self, states: Floats | None = None) -> Slice:
        states = self.usual_capital() if states is None else states
        rule, at, inside = self.equilibrium.rule, states, np.ones(len(states), dtype=bool)
        if isinstance(rule, GridRule):
            at = rule.grid[rule.nearest(states)]
            inside = np.abs(at - states) <= rule.grid[0]
        errors = self.economy.euler_errors(at, rule)
        if isinstance(rule, SegmentRule):
            errors[rule.near_break(at)] = np.nan
        saved, largest = np.where(inside, [rule(at)[1], np.fmax(*errors)], np.nan)
        return Slice(CAPITAL_AXIS, states, "Capital next year, high state", saved, largest)

    def histogram(self, values: Floats, bins: int) -> tuple[Floats, Floats]:
        """Edges, and chances[state, bin]. A point mass is one bin with equal edges."""
        long_run = self.long_run
        mass = long_run.mass
        if long_run.sd(values) == 0:
            return np.full(2, long_run.mean(values)), mass.sum(axis=1, keepdims=True)
        low, high = weighted_quantiles(values, mass, [_TAIL, 1 - _TAIL])
        edges = round_edges(low, high, bins)
        ends = [cell_ends(row) if self.grid is None else (row, row) for row in values]
        rows = [spread_over_bins(a, b, row, edges) for (a, b), row in zip(ends, mass, strict=True)]
        return edges, np.array(rows)

    def switch_responses(self, to_state: int, share: float, horizon: int) -> Columns:
        """The mean effect of moving a share of economies into one state for the first year."""
        long_run = self.long_run
        names = [name for name in long_run.years if name not in ("next_capital", "tax_revenue")]
        columns: Columns = {"period": (np.arange(horizon), "years")}
        for name, effect in zip(
            names, long_run.switch_effect(to_state, names, horizon), strict=True
        ):
            scale = 1 if name in _RATES else long_run.mean(long_run.years[name])
            effect = np.where(np.abs(effect) > 1e-8 * scale, effect, 0.0)  # less is solver noise
            unit = "percentage points a year" if name in _RATES else "% of its long-run mean"
            columns[name] = (100 * share * effect / scale + 0.0, unit)
        return columns

    def _responses(self, shock: str, size: float, horizon: int) -> pd.DataFrame:
        # An innovation's s.d. is this share of the gap between the two states.
        share = abs(size) * math.sqrt(self.economy.stay * (1 - self.economy.stay))
        return table(**self.switch_responses(int(size > 0), share, horizon))

    def _policy(self) -> pd.DataFrame:
        capital = self.usual_capital()
        found = {name: v.ravel() for name, v in years(self.equilibrium, capital).items()}
        return table(state=(np.repeat(STATES, len(capital)), ""), **_with_units(found))

    def _simulate(self, periods: int, seed: int) -> pd.DataFrame:
        states, capital = self.long_run.path(np.random.default_rng(seed).random(periods))
        order = np.argsort(capital)  # rules look up neighbouring levels fastest
        place = np.empty_like(order)
        place[order] = np.arange(periods)
        found = {n: v[states, place] for n, v in years(self.equilibrium, capital[order]).items()}
        name, unit = ("money_growth", "a year") if self.economy.monetary else ("tfp", "level")
        return table(
            period=(np.arange(periods), "years"),
            **{name: (np.array(self.economy.shock_values)[states], unit)},
            **_with_units(found),
        )

    def _distribution(self, variable: str, bins: int) -> pd.DataFrame:
        edges, chances = self.histogram(self.long_run.years[variable], bins)
        state, place = np.nonzero(chances > 0)
        low, high, unit = edges[place], edges[place + 1], _unit(variable)
        return table(
            state=(np.array(STATES)[state], ""),
            low=(low, unit),
            high=(high, unit),
            value=((low + high) / 2, unit),
            probability=(chances[state, place], "of this state and this bin together"),
        )

    def _figures(self) -> dict[str, float]:
        """The statistics as plain numbers: none of them can be undefined."""
        return {name: value or 0.0 for name, value in self.statistics().items()}

    def _capital_gap(self) -> str:
        loss = self._printed("capital_loss")
        return f"{loss[1:]} above" if loss.startswith("−") else f"{loss} below"

    def _warn(self, warning: str) -> None:
        self.diagnostics = replace(self.diagnostics, warnings=(*self.diagnostics.warnings, warning))


class TaxSolution(GrowthSolution):
    shocks = ("technology",)

    @property
    def undistorted(self) -> Equilibrium:
        """The same economy with no tax, by the default method."""
        return _long_run_of(self.economy.undistorted).equilibrium

    def headline(self) -> str:
        economy, figures = self.economy, self._figures()
        mean, loss = self._printed("capital_mean"), figures["capital_loss"]
        if not economy.tax:
            return (
                f"With no tax, capital averages {mean}: runs of bad years take it towards "
                f"{self._printed('fixed_point_low_state')}, and runs of good years towards "
                f"{self._printed('fixed_point_high_state')}."
            )
        if economy.band is None:
            return (
                f"A {100 * economy.tax:.3g}% tax on output lowers mean capital by "
                f"{self._printed('capital_loss')}, to {mean}, although all of the "
                "revenue is handed back."
            )
        which = "highest" if economy.highest_root else "lowest"
        lead = f"In the equilibrium with the {which} saving" if self.grid is None else "On the grid"
        band = f"between {economy.band[0]:g} and {economy.band[1]:g}"
        if figures["revenue_output"] < 1e-6 and abs(loss) < 0.005:
            where = f"{band}, where output is taxed"
            return f"{lead}, capital averages {mean} and is hardly ever {where}."
        return (
            f"{lead}, taxing output while capital is {band} holds mean capital at {mean}, "
            f"{self._capital_gap()} its untaxed level."
        )

    def _statistics(self) -> Mapping[str, float]:
        untaxed = _long_run_of(self.economy.undistorted) if self.economy.tax else self.long_run
        return compute_statistics(self.long_run, untaxed.mean(untaxed.points))


class MoneySolution(GrowthSolution):
    shocks = ("money",)
    distributions = (*GrowthSolution.distributions, "nominal_rate")

    def __init__(self, scenario: Scenario, equilibrium: Equilibrium) -> None:
        super().__init__(scenario, equilibrium)
        if self.grid is None:
            lasting = np.linspace(*equilibrium.ergodic_set, 21)
        else:
            lasting = self.grid[self.long_run.mass.sum(axis=0) > 1e-9]
        descent = np.linspace(lasting[-1], self.steady_state["undistorted_capital"], 11)
        rates = years(equilibrium, np.concatenate([lasting, descent]))["nominal_rate"]
        if rates.min() < 1 + 1e-7:
            in_long_run = rates[:, : len(lasting)].min() < 1 + 1e-7
            where = "in the long run" if in_long_run else "on the way from barter"
            self._warn(
                f"The nominal interest rate falls to {100 * (rates.min() - 1):z.2f}% {where}, so "
                "the cash constraint would not bind. These results assume that it always does."
            )

    def headline(self) -> str:
        return (
            f"Money growth averaging {50 * sum(self.economy.money_growth):z.3g}% leaves capital "
            f"{self._capital_gap()} its barter level. That costs "
            f"{self._printed('welfare_cost_long_run')} of consumption in the long run, and "
            f"{self._printed('welfare_cost_transition')} counting the capital eaten on the way."
        )

    def _statistics(self) -> Mapping[str, float]:
        return compute_statistics(self.long_run, self.steady_state["undistorted_capital"])


@lru_cache(maxsize=2)
def _long_run_of(untaxed: Economy) -> LongRun:
    """Remembered, since every tax is set against the same economy."""
    return LongRun(solve_smooth(untaxed))


def _unit(variable: str) -> str:
    return GROSS if variable in _RATES else GOODS


def _with_units(found: Mapping[str, Floats]) -> dict[str, tuple[Floats, str]]:
    return {name: (values, _unit(name)) for name, values in found.items()}
