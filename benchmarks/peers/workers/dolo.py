"""Solves a model file with dolo, and reads the decision rule at any states."""

import tempfile
import time
from importlib.metadata import version
from pathlib import Path
from string import Template

import numpy as np
from dolo import improved_time_iteration, time_iteration, yaml_import
from dolo.numeric.decision_rule import CallableDecisionRule
from dolo.numeric.grids import ProductGrid, UniformCartesianGrid

from .serving import serve

_METHODS = {"time iteration": time_iteration, "improved time iteration": improved_time_iteration}


class LinearRule(CallableDecisionRule):
    """coefficients[exogenous node, (1, *states), control]."""

    def __init__(self, coefficients):
        self.coefficients = np.array(coefficients)

    def eval_is(self, node, states):
        return self.coefficients[node, 0] + states @ self.coefficients[node, 1:]


class Dolo:
    def load(self, file, values):
        text = Template(Path(__file__).with_name(file).read_text(encoding="utf-8"))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / file
            path.write_text(text.substitute(values), encoding="utf-8")
            self.model = yaml_import(str(path))
        return version("dolo")

    def prepare(self, low, high, points, start, shock_points=None):
        """Dolo would read the grid from the file again in every solve. This spares it that."""
        shocks = self.model.exogenous.discretize(**({"N": shock_points} if shock_points else {}))
        states = UniformCartesianGrid(min=low, max=high, n=points)
        grid = ProductGrid(shocks.grid, states, names=["exo", "endo"])
        self.model.discretize = lambda: (grid, shocks)
        self.start = LinearRule(start)

    def solve(self, method, options):
        started = time.process_time()
        self.rule = _METHODS[method](
            self.model, dr0=self.start, verbose=False, details=False, **options
        )
        return time.process_time() - started

    def controls(self, node, states):
        return self.rule.eval_is(node, np.array(states))


if __name__ == "__main__":
    serve(Dolo())
