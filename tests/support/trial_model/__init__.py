"""A model whose solves can be counted and held up, for testing servers from outside.

A solve of `value` adds its process id to the file `solves-VALUE` in the folder TRIAL_FOLDER, and
then waits while the file `hold-VALUE` exists there.
"""

import os
import time
from pathlib import Path
from typing import Annotated

import numpy as np

from inventory_models.core.model import Method, Model, Period, Preset, Quantity
from inventory_models.core.parameters import Calibration, Number, Slider
from inventory_models.core.solution import Diagnostics, Solution
from inventory_models.numerics.compile import kernel

from .factor import factor


class TrialCalibration(Calibration):
    value: Annotated[
        float, Number(label="Value", meaning="Any.", bounds=(0, 1e6), slider=Slider(0, 9, 1))
    ]


@kernel
def scaled(value):
    return factor() * value


def work(scenario, progress=None):
    folder, value = Path(os.environ["TRIAL_FOLDER"]), scenario.calibration.value
    with (folder / f"solves-{value:g}").open("a") as solves:
        solves.write(f"{os.getpid()}\n")
    while (folder / f"hold-{value:g}").exists():
        time.sleep(0.01)
    return {"answer": np.array(scaled(value))}


class TrialSolution(Solution):
    def __init__(self, scenario, arrays=None):
        self.answer = float((arrays or work(scenario))["answer"])
        super().__init__(scenario, {}, Diagnostics(iterations=0, residual=0.0, seconds=0.0))

    def headline(self):
        return f"The answer is {self.answer:g}."

    def _statistics(self):
        return {"answer": self.answer}


MODEL = Model(
    id="trial",
    title="Trial",
    summary="For tests.",
    paper="none",
    period=Period.ABSTRACT,
    presets={"usual": Preset(title="Usual", description="", calibration=TrialCalibration(value=0))},
    default_preset="usual",
    methods={
        "quick": Method(title="Quick", description="", solve=TrialSolution),
        "slow": Method(title="Slow", description="", solve=TrialSolution, prepare=work),
    },
    steady_state={},
    statistics={"answer": Quantity(label="Answer")},
    key_figures=("answer",),
    charts={},
    equations="",
)
