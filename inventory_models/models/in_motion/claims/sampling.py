"""How far a number can stray in one sample of 1,000 quarters, which is all that the paper has."""

from collections.abc import Callable, Mapping
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from ....core.claims import Case, Claim, Measure, Run, rounding
from ....numerics.compile import Floats
from ..months import BURN_IN, SAMPLE_MONTHS, along, productivity
from ..quarters import summed
from ..solution import InMotionSolution
from ..statistics import by_sample

Formula = Callable[[Callable[..., Any]], Any]
"""Builds a number from `get(statistic)`, or from `get(statistic, **changes)` in another economy."""

_PATHS = 40
_SEED = 2012
_drawn: WeakKeyDictionary[InMotionSolution, Mapping[str, Floats]] = WeakKeyDictionary()


def measured(formula: Formula) -> Measure:
    """The formula at the solution's own statistics. The rest are means over the samples here."""

    def measure(run: Run) -> float:
        def get(name: str, **changes: object) -> float:
            other = run.but(**changes)
            if name in other.solution.model.statistics:
                return other.statistic(name)
            return float(_samples(other.solution)[name].mean())

        return float(formula(get))

    return measure


def sampled(formula: Formula, text: str) -> Measure:
    """A tolerance: the rounding of the printed number, plus two sampling errors."""

    def tolerance(run: Run) -> float:
        values = formula(lambda name, **changes: _samples(run.but(**changes).solution)[name])
        return rounding(text) + 2 * float(np.std(values, ddof=1))

    return tolerance


def simulated_claim(
    source: str, quantity: str, text: str, case: Case, formula: Formula, **more: Any
) -> Claim:
    """A claim on a simulated number, at the sampled tolerance unless another is given."""
    tolerance = more.pop("tolerance", None) or sampled(formula, text)
    return Claim(source, quantity, float(text), case, measured(formula), tolerance, **more)


def _samples(solution: InMotionSolution) -> Mapping[str, Floats]:
    """Statistics by sample, on plain draws that are the same for every economy."""
    if solution not in _drawn:
        e, steady = solution.economy, solution.steady
        draws = np.random.default_rng(_SEED).standard_normal((_PATHS, BURN_IN + SAMPLE_MONTHS + 2))
        log_a = productivity(e, np.zeros(_PATHS), draws)
        months = along(e, solution.rules, log_a, steady.capital, steady.inventories)[:, BURN_IN:]
        _drawn[solution] = by_sample(months) | _autoregression(np.log(summed(months.tfp) / 3))
    return _drawn[solution]


def _autoregression(series: Floats) -> dict[str, Floats]:
    past, now = (part - part.mean(axis=0) for part in (series[:-1], series[1:]))
    slope = (past * now).sum(axis=0) / (past * past).sum(axis=0)
    return {"quarterly_persistence": slope, "quarterly_sd": (now - slope * past).std(axis=0)}
