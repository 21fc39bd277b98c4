"""The paper's Table 2: six ways to iterate, raced on one small grid."""

import numpy as np

from ....core.model import Findings, Progress
from ....core.plot import Panel, Plot, Series
from ....core.solution import table
from ..parameters import NEWTON_STEPS, SpeculationCalibration
from ..solution import SpeculationSolution
from .iteration import Iterated, choose_grid, iterate

# Each variant's quarters a step, its trigger, and the steps that Table 2 reports for Model 4.
VARIANTS = {
    "Standard": (1, 0, "stopped at 1,740"),
    "Standard, then Newton": (1, 3, "121"),
    "Hybrid, then Newton": (30, 3, "26"),
    "Hybrid, early Newton": (30, 1650, "22"),
    "Newton": (NEWTON_STEPS, 0, "46"),
    "Hybrid": (30, 0, "112"),
}
_SHOWN_STEPS = 130


def race(solution: SpeculationSolution, progress: Progress) -> Findings:
    calibration, economy = solution.scenario.calibration, solution.economy
    assert isinstance(calibration, SpeculationCalibration)
    small = calibration.model_copy(update={"capital_points": 100, "inventory_points": 11})
    grid = choose_grid(small, economy)
    runs: list[Iterated] = []
    for name, (steps, trigger, _) in VARIANTS.items():

        def report(done: float, activity: str, name: str = name) -> None:
            progress((len(runs) + done) / len(VARIANTS), f"{name}. {activity}")

        runs.append(iterate(economy, grid, steps, trigger, report))

    steps_each, triggers, published = zip(*VARIANTS.values(), strict=True)
    same = [np.array_equal(run.policy.actions, runs[0].policy.actions) for run in runs]
    results = table(
        variant=(list(VARIANTS), ""),
        quarters_a_step=(steps_each, ""),
        trigger=(triggers, "decisions changed"),
        steps=([len(run.residuals) for run in runs], ""),
        seconds=([run.seconds for run in runs], ""),
        same_policy=(["yes" if agrees else "no" for agrees in same], ""),
        published_steps=(published, "for Model 4"),
    )
    paths = [np.maximum(run.residuals[:_SHOWN_STEPS], 1e-16) for run in runs]
    series = tuple(
        Series(name, np.arange(len(path)) + 1, path, color=color)
        for color, (name, path) in enumerate(zip(VARIANTS, paths, strict=True))
    )
    panel = Panel("Step", "Relative change in the value", series, log_y=True)
    reading = "Following a policy is cheap, and saves many costly maximisations."
    return Findings(results, {"The race": Plot((panel,), reading)})
