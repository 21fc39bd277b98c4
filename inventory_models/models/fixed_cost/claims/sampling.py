"""A figure from a paper's simulation: its expected value, and its s.d. from run to run."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ....core.claims import Run
from ....numerics.compile import Floats
from ....numerics.filters import Moments, hp_cycle
from ..dynamics import SERIES
from ..linear import LinearEconomy
from ..solution import FixedCostSolution

# An s.d. measured on n runs is itself uncertain by 1/√(2n): 7% and 11%.
LINEAR_RUNS, NONLINEAR_RUNS = 100, 40
_INVESTMENT, _RATIO = SERIES.index("investment"), SERIES.index("inventory_sales")

Read = Callable[[Run, str], Any]
"""Gives a named statistic of an economy: one number, or an array with one for each run."""
Formula = Callable[[Run, Read], Any]


@dataclass(frozen=True)
class Simulated:
    """A formula in statistics of runs this long. Every economy in it has the same draws."""

    formula: Formula
    quarters: int

    def value(self, run: Run) -> float:
        """The population's value to first order, and otherwise the mean of the runs."""
        if isinstance(run.solution.dynamics, LinearEconomy):
            return float(self.formula(run, Run.statistic))
        return float(np.mean(self.formula(run, self._in_runs)))

    def error(self, run: Run) -> float:
        return float(np.std(self.formula(run, self._in_runs), ddof=1))

    def _in_runs(self, run: Run, name: str) -> Floats:
        samples = _samples(run.solution, self.quarters)
        return np.array([sample.statistic(name) for sample in samples])


def named(name: str) -> Formula:
    return lambda run, read: read(run, name)


def control_gdp(run: Run, read: Read) -> Any:
    return read(run.but(max_order_cost=0), "sd_gdp")


def amplification(run: Run, read: Read) -> Any:
    return read(run, "sd_gdp") / control_gdp(run, read)


class _Sample(NamedTuple):
    moments: Moments
    inventory_sales_mean: float
    inventory_sales_persistence: float

    def statistic(self, name: str) -> float:
        moments = self.moments
        kind, _, series = name.partition("_")
        if name == "corr_sales_inventory_investment":
            return moments.correlation("sales", "inventory_investment")
        if kind == "corr":
            return moments.correlation(series.removesuffix("_gdp"), "gdp")
        if kind == "relative":
            return moments.sd(series.removeprefix("sd_")) / moments.sd("gdp")
        if kind == "sd":
            return moments.sd(series)
        if kind == "autocorr":
            return moments.autocorrelation(series)
        return float(getattr(self, name))


_KEPT: WeakKeyDictionary[FixedCostSolution, dict[int, list[_Sample]]] = WeakKeyDictionary()


def _samples(solution: FixedCostSolution, quarters: int) -> Sequence[_Sample]:
    by_length = _KEPT.setdefault(solution, {})
    if quarters not in by_length:
        runs = LINEAR_RUNS if isinstance(solution.dynamics, LinearEconomy) else NONLINEAR_RUNS
        by_length[quarters] = [_sample(solution, quarters, seed) for seed in range(runs)]
    return by_length[quarters]


def _sample(solution: FixedCostSolution, quarters: int, seed: int) -> _Sample:
    path = solution.dynamics.path(quarters, seed)
    cycle = hp_cycle(path)
    if not isinstance(solution.dynamics, LinearEconomy):  # to first order the two are the same
        cycle[:, _INVESTMENT] = _gap_from_trend(np.exp(path[:, _INVESTMENT] / 100))
    lagged = np.einsum("tv,tv->v", cycle[1:], cycle[:-1])
    moments = Moments(SERIES, cycle.T @ cycle / (quarters - 1), lagged / (quarters - 1))
    shift = path[:, _RATIO].mean()
    gaps = path[:, _RATIO] - shift
    persistence = gaps[1:] @ gaps[:-1] / (gaps @ gaps) if gaps.any() else 0.0
    return _Sample(moments, solution.steady_state["inventory_sales"] + shift / 100, persistence)


def _gap_from_trend(level: Floats) -> Floats:
    """In percent. Investment swings so widely that this differs from the cycle of its log."""
    cycle = hp_cycle(level)
    return 100 * cycle / (level - cycle)
