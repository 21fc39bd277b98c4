"""The study that sets a model's methods side by side. Any model with several can list it."""

from dataclasses import replace

import numpy as np
import pandas as pd

from .errors import InventoryLabError
from .model import Findings, Progress, Study
from .plot import Mark, Panel, Plot, Series
from .solution import Slice, Solution

_TINY = 1e-16  # where a log axis ends


def _compare(solution: Solution, progress: Progress) -> Findings:
    methods = solution.model.methods
    solved: dict[str, Solution] = {}
    failures: dict[str, str] = {}
    for index, (name, method) in enumerate(methods.items()):

        def report(done: float, activity: str, at: int = index, title: str = method.title) -> None:
            progress((at + done) / len(methods), f"{title}: {activity}")

        report(0, "solving")
        try:
            present = name == solution.scenario.method
            other = replace(solution.scenario, method=name)
            solved[method.title] = solution if present else method.run(other, report)
        except InventoryLabError as error:
            failures[method.title] = str(error)

    # The first method is the most accurate, so it chooses the states and is the yardstick.
    reference = next(iter(solved.values())).slice()
    slices = {title: one.slice(reference.states) for title, one in solved.items()}
    rows = [_row(title, one, slices[title], reference) for title, one in solved.items()]
    rows += [{"method": title, "remark": reason} for title, reason in failures.items()]
    return Findings(pd.DataFrame(rows), _plots(solved, slices, reference))


def _row(title: str, solution: Solution, own: Slice, reference: Slice) -> dict[str, object]:
    diagnostics = solution.diagnostics
    return {
        "method": title,
        "seconds": diagnostics.seconds,
        "iterations": diagnostics.iterations,
        "largest_euler_error": diagnostics.euler_error_max,
        "mean_euler_error": diagnostics.euler_error_mean,
        "largest_policy_gap": float(np.nanmax(np.abs(own.policy - reference.policy))),
        "remark": " ".join(diagnostics.warnings),
    }


def _plots(solved: dict[str, Solution], slices: dict[str, Slice], base: Slice) -> dict[str, Plot]:
    paths, errors, gaps = [], [], []
    for color, (title, solution) in enumerate(solved.items()):
        own, residuals = slices[title], np.maximum(solution.diagnostics.residuals, _TINY)
        if len(residuals):
            paths.append(Series(title, np.arange(len(residuals)) + 1, residuals, color=color))
        if own.euler_errors is not None:
            errors.append(
                Series(title, base.states, np.maximum(own.euler_errors, _TINY), color=color)
            )
        gaps.append(Series(title, base.states, own.policy - base.policy, color=color))
    panels = {
        "Convergence": (
            Panel("Iteration", "Largest change", tuple(paths), log_y=True),
            "How much each method's solution moved at each step, by its own measure.",
        ),
        "Euler errors": (
            Panel(base.state_label, "Relative error", tuple(errors), log_y=True),
            "How far each method's decisions miss the optimality conditions.",
        ),
        "Gap between policies": (
            Panel(base.state_label, base.policy_label, tuple(gaps), (Mark("y", 0),)),
            f"Each method's decision less that of the first, {next(iter(solved))}.",
        ),
    }
    return {title: Plot((panel,), text) for title, (panel, text) in panels.items() if panel.series}


METHOD_COMPARISON = Study(
    title="Compare the methods",
    description="Solve this scenario by each of the model's methods, and compare their time, "
    "convergence, errors and decisions.",
    run=_compare,
)
