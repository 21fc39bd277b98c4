"""Charts and chart options that suit any model."""

import numpy as np

from .model import Chart
from .parameters import Choice
from .plot import Panel, Plot, Series
from .solution import Solution

SHOCK_SIZES = Choice(
    label="Shock",
    choices={"1": "+1 s.d.", "-1": "−1 s.d.", "3": "+3 s.d.", "-3": "−3 s.d."},
)


def _convergence(solution: Solution) -> Plot:
    residuals = np.maximum(solution.diagnostics.residuals, 1e-16)
    series = (Series("Residual", np.arange(1, len(residuals) + 1), residuals),)
    return Plot(
        (Panel("Iteration", "Largest change", series, log_y=True),),
        "How much the solution moved at each step. The steeper the fall, the faster.",
    )


def _euler_errors(solution: Solution) -> Plot:
    line = solution.slice()
    assert line.euler_errors is not None
    series = (Series("Euler error", line.states, np.maximum(line.euler_errors, 1e-16)),)
    return Plot(
        (Panel(line.state_label, "Relative error", series, log_y=True),),
        "How far the optimality conditions miss. At 1e-6, that is a dollar in a million.",
    )


CONVERGENCE = Chart(title="Convergence", draw=_convergence, place="accuracy")
EULER_ERRORS = Chart(title="Euler errors", draw=_euler_errors, place="accuracy")
