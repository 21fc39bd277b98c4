"""How far a number can stray in one sample of 1,000 quarters, which is all that the paper has."""

from collections.abc import Callable, Mapping
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from ....core.claims import Case, Claim, Measure, Printed, Run
from ....numerics.compile import Floats
from ..months import BURN_IN, SAMPLE_MONTHS, along, productivity
from ..quarters import summed
from ..solution import InMotionSolution
from ..statistics import by_sample

Formula = Callable[[Callable[..., Any]], Any]
"""Builds a number from `get(statistic)`, or from `get(statistic, **changes)` in another economy."""

_BATCHES, _PATHS = 10, 40  # 400 runs give an s.d. to about 3.5%; batches bound the memory
_SEED = 2012
_drawn: WeakKeyDictionary[InMotionSolution, Mapping[str, Floats]] = WeakKeyDictionary()


def simulated_claim(
    source: str, quantity: str, figure: Printed, case: Case, formula: Formula, **more: Any
) -> Claim:
    error = _sampling_error(formula)
    return Claim(source, quantity, figure, case, _measured(formula), sampling_error=error, **more)


def _measured(formula: Formula) -> Measure:
    """The formula at the solution's own statistics. The rest are means over the samples here."""

    def measure(run: Run) -> float:
        def get(name: str, **changes: object) -> float:
            other = run.but(**changes)
            if name in other.solution.model.statistics:
                return other.statistic(name)
            return float(_samples(other.solution)[name].mean())

        return float(formula(get))

    return measure


def _sampling_error(formula: Formula) -> Measure:
    def error(run: Run) -> float:
        values = formula(lambda name, **changes: _samples(run.but(**changes).solution)[name])
        return float(np.std(values, ddof=1))

    return error


def _samples(solution: InMotionSolution) -> Mapping[str, Floats]:
    """Statistics by sample, on plain draws that are the same for every economy, as in the paper."""
    if solution not in _drawn:
        random = np.random.default_rng(_SEED)
        shape = _PATHS, BURN_IN + SAMPLE_MONTHS + 2
        batches = [_statistics(solution, random.standard_normal(shape)) for _ in range(_BATCHES)]
        _drawn[solution] = {n: np.concatenate([one[n] for one in batches]) for n in batches[0]}
    return _drawn[solution]


def _statistics(solution: InMotionSolution, draws: Floats) -> dict[str, Floats]:
    e, steady = solution.economy, solution.steady
    log_a = productivity(e, np.zeros(len(draws)), draws)
    months = along(e, solution.rules, log_a, steady.capital, steady.inventories)[:, BURN_IN:]
    return by_sample(months) | _autoregression(np.log(summed(months.tfp) / 3))


def _autoregression(series: Floats) -> dict[str, Floats]:
    past, now = (part - part.mean(axis=0) for part in (series[:-1], series[1:]))
    slope = (past * now).sum(axis=0) / (past * past).sum(axis=0)
    return {"quarterly_persistence": slope, "quarterly_sd": (now - slope * past).std(axis=0)}
