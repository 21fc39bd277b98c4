"""A second route to the main statistics: simulate millions of quarters."""

import numpy as np
import pandas as pd

from ...core.model import Findings, Progress
from ...core.solution import table
from .solution import SpeculationSolution
from .statistics import STATISTICS

BATCHES, BATCH_QUARTERS = 100, 50_000
_EULER_STRIDE = 50


def long_simulation(solution: SpeculationSolution, progress: Progress) -> Findings:
    """Each statistic from the stationary distribution, beside its mean over long paths."""
    generator = np.random.default_rng(solution.scenario.seed)
    mean_output = solution.ergodic.mean(solution.ergodic.quarters.output)
    batches, largest_error = [], 0.0
    for batch in range(BATCHES):
        progress(batch / BATCHES, f"{batch * BATCH_QUARTERS:,} quarters simulated")
        path = solution.path(generator.random(BATCH_QUARTERS + 1))
        batches.append(
            {
                "rate_mean": path.rate.mean(),
                "share_rate_below_one": (path.rate < 1).mean(),
                "share_holding": (path.inventories > 0).mean(),
                "mean_inventories_over_mean_output": path.inventories.mean() / mean_output,
                "capital_mean": path.capital.mean(),
                "hours_mean": path.hours.mean(),
            }
        )
        states = (state[::_EULER_STRIDE] for state in path.next_state)
        errors = solution.euler_errors(*states)
        largest_error = max(largest_error, float(errors.max()))

    means, statistics = pd.DataFrame(batches), solution.statistics()
    comparison = table(
        statistic=([*(STATISTICS[name].label for name in batches[0]), "Largest Euler error"], ""),
        unit=([*(STATISTICS[name].unit or "share" for name in batches[0]), "relative"], ""),
        reported=([*(statistics[n] for n in batches[0]), solution.diagnostics.euler_error_max], ""),
        simulated=([*means.mean(), largest_error], ""),
        standard_error=([*means.sem(), np.nan], ""),
    )
    return Findings(comparison)
