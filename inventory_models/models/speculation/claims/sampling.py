"""How far a number strays between repeats of the paper's own simulations.

Section 5 and Table 1 come from a million quarters. Tables 3 and 4 are means and standard
deviations over 100 samples.
"""

from functools import lru_cache

import numpy as np

from ....core.claims import Measure, Run
from ....numerics.compile import Floats, Indices, kernel
from ..grid.solution import GridSolution
from ..quarters import draw_shocks
from ..samples import sample_statistics
from ..solution import SpeculationSolution

LONG_QUARTERS, PAPER_SAMPLES = 1_000_000, 100
_LONG_REPEATS, _SHORT_REPEATS = 60, 2000
_SEED = 1989


def in_long_runs(name: str, run: Run) -> Floats:
    """A statistic in each of many runs of a million quarters, on the paper's grid."""
    return _long_runs(run.by("grid").solution)[name]


def long_run_error(name: str) -> Measure:
    return lambda run: float(in_long_runs(name, run).std(ddof=1))


def table_error(name: str) -> Measure:
    """The s.d. of a table's mean or bracket over sets of 100 short samples."""

    def error(run: Run) -> float:
        samples = _short_samples(run.solution)[name.removesuffix("_mean").removesuffix("_spread")]
        sets = np.random.default_rng(_SEED).choice(samples, (_SHORT_REPEATS, PAPER_SAMPLES))
        figures = sets.std(axis=1, ddof=1) if name.endswith("_spread") else sets.mean(axis=1)
        return float(figures.std(ddof=1))

    return error


@lru_cache(maxsize=8)
def _short_samples(solution: SpeculationSolution) -> dict[str, Floats]:
    return sample_statistics(solution.walk(), solution.scenario.seed)


@lru_cache(maxsize=4)
def _long_runs(solution: GridSolution) -> dict[str, Floats]:
    generator = np.random.default_rng(_SEED)
    mass, q = solution.ergodic.mass, solution.ergodic.quarters
    runs = []
    for start in generator.choice(len(mass), _LONG_REPEATS, p=mass / mass.sum()):
        shocks = draw_shocks(solution.economy, generator.random(LONG_QUARTERS))
        visits = _count_visits(solution.successors, start, shocks)
        seen = visits > 0
        low, high = (visits * q.rate).sum(axis=0) / visits.sum(axis=0)
        runs.append(
            {
                "rate_mean": np.average(q.rate, weights=visits),
                "rate_mean_low_shock": low,
                "rate_mean_high_shock": high,
                "rate_min": q.rate[seen].min(),
                "share_rate_below_one": np.average(q.rate < 1, weights=visits),
                "share_holding": np.average(q.inventories > 0, weights=visits),
                "capital_min": q.capital[seen].min(),
                "capital_max": q.capital[seen].max(),
                "inventories_max": q.next_state[1][seen].max(),
            }
        )
    return {name: np.array([run[name] for run in runs]) for name in runs[0]}


@kernel
def _count_visits(successors: Indices, state: int, shocks: Indices) -> Floats:
    visits = np.zeros(successors.shape)
    for shock in shocks:
        visits[state, shock] += 1
        state = successors[state, shock]
    return visits
