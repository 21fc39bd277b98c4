"""`fixed-cost-dsge` against Dynare: the steady state, the first-order solution and HP moments.

Dynare runs the file that we export, so the equations and the vintages are the same.
"""

import shutil
import tempfile
from pathlib import Path

import numpy as np

import inventory_models as im
from inventory_models.core.cycle import LOGGED
from inventory_models.models.fixed_cost.dynamics import SERIES

from .race import WORKERS, Accuracy, Agreement, PeerError, Result, race, worker

SETTINGS = {
    "solve_algo": 5,  # Newton's method inside the bytecode interpreter
    "tolerance": 1e-9,
    "frequencies": 256,
    "start_away": 0.01,  # Dynare starts from the steady state of an order cost this much higher
}

_SERIES = (*LOGGED, "inventory_investment", "inventory_sales")
_EXACT_FREQUENCIES = 2048
_ROUNDING = 1e-10  # below this, a residual only shows where Newton's last step happened to land


def fixed_cost_dsge():
    if not (shutil.which("octave") and shutil.which("dynare-preprocessor")):
        raise PeerError(
            "Dynare and Octave are not on the PATH. They come from the system's packages: "
            "on Debian or Ubuntu, run `apt install dynare`."
        )
    scenario = im.scenario("fixed-cost-dsge")
    solution = im.solve(scenario)
    command = ["octave", "--no-gui", "--quiet", WORKERS / "dynare_worker.m"]
    with tempfile.TemporaryDirectory() as folder, worker(command, folder) as ask:
        model = _without_commands(solution.export("dynare"))
        Path(folder, "judge.mod").write_text(model)
        Path(folder, "timed.mod").write_text(model.replace("\nmodel;", "\nmodel(bytecode);"))
        loaded = ask(
            "load",
            series=_SERIES,
            reported=SERIES,
            exact_frequencies=_EXACT_FREQUENCIES,
            **SETTINGS,
        )
        times = race(
            lambda: ask("solve")["seconds"], lambda: im.solve(scenario).moments(), rounds=15
        )
        found = ask("solve")

    exact, theirs, ours = _named(**loaded["exact"]), _named(**found["moments"]), solution.moments()

    def gap(first, second):
        return max(abs(first[name] / second[name] - 1) for name in exact)

    return Result(
        f"Dynare {loaded['version']}, in one Octave process",
        *times,
        [
            Accuracy("steady-state residual", found["residual"], loaded["our_residual"], _ROUNDING),
            Accuracy("largest relative error of a moment", gap(theirs, exact), gap(ours, exact)),
        ],
        [
            Agreement(
                "steady state",
                found["steady_gap"],
                1e-6,
                "a residual of 1e-9 grows a thousandfold in series that are 100 times a log",
            ),
            Agreement(
                "moments, relative",
                gap(theirs, ours),
                1e-6,
                "both cut an infinite sum short, at about 1e-8",
            ),
        ],
    )


def _without_commands(text):
    text = text[: text.index("stoch_simul")]
    return "\n".join(
        line for line in text.splitlines() if not line.startswith(("steady(", "check;"))
    )


def _named(covariances, autocorrelations):
    """Dynare's moments, under the names of `Solution.moments`."""
    sds = np.sqrt(np.diag(covariances))
    correlations = covariances / np.outer(sds, sds)
    moments = {}
    for i, name in enumerate(_SERIES):
        moments[f"sd_{name}"], moments[f"autocorr_{name}"] = sds[i], autocorrelations[i]
        if name != "gdp":
            moments[f"corr_{name}_gdp"] = correlations[i, _SERIES.index("gdp")]
    return moments
