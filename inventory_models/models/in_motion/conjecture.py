"""A guess at why the paper's pipeline economy is so calm. It is no part of the model."""

import numpy as np

from ...core.model import Findings, Progress
from ...core.solution import Undefined, table
from .economy import Economy, build_economy, steady_state
from .linear import linear_rules
from .months import samples
from .parameters import InMotionCalibration
from .projection import solve_globally
from .published import published
from .solution import SAMPLES, InMotionSolution
from .statistics import STATISTICS, compute_statistics


def pipeline_conjecture(solution: InMotionSolution, progress: Progress) -> Findings:
    """Tables 5, 6 and 8 for the pipeline, with and without productivity in equation 5."""
    values = {**solution.parameters, "variant": "pipeline"}
    e = build_economy(InMotionCalibration.from_values(values))
    paper = {name: one for name, one in published("pipeline").items() if one.source != "Table 4"}

    def column(economy: Economy) -> list[float]:
        steady = steady_state(economy)
        rules = solve_globally(economy, steady, linear_rules(economy, steady)).rules
        months = samples(economy, steady, rules, SAMPLES, solution.scenario.seed)
        found = map(compute_statistics(months, months).__getitem__, paper)
        return [np.nan if isinstance(value, Undefined) else value for value in found]

    progress(0, "Solving the pipeline economy")
    return Findings(
        table(
            group=([STATISTICS[name].group for name in paper], ""),
            statistic=([STATISTICS[name].name for name in paper], ""),
            model=(column(e), "equation 5 as printed"),
            conjecture=(column(e._replace(overlooked_tfp=1.0)), "productivity left out of it"),
            published=([figure.value for figure in paper.values()], "at the paper's parameters"),
        )
    )
