"""Models of inventories and the business cycle.

>>> import inventory_models as im
>>> solution = im.solve("speculation", preset="model-4", growth_sd=0.03)
>>> figure = im.chart(solution, "rates")
"""

from .analysis.comparison import compare
from .analysis.estimation.estimate import compare_fits, estimate
from .analysis.replication import replicate
from .analysis.sensitivity.calibration import calibrate
from .analysis.sensitivity.running import elasticities, sobol_indices, sweep
from .analysis.solving import scenario, solve
from .analysis.stored import load_scenario, scenario_from_json, scenario_from_link
from .catalogue import catalogue
from .charts import chart
from .core.errors import (
    ConvergenceError,
    InputError,
    InventoryLabError,
    NoEquilibriumError,
    SolveError,
)
from .core.model import Model
from .core.scenario import Scenario
from .core.solution import Diagnostics, Solution
from .core.targets import Targets
from .data.facts import facts
from .data.fred import download_us_data
from .data.reading import read_data

__all__ = [
    "ConvergenceError",
    "Diagnostics",
    "InputError",
    "InventoryLabError",
    "Model",
    "NoEquilibriumError",
    "Scenario",
    "Solution",
    "SolveError",
    "Targets",
    "calibrate",
    "catalogue",
    "chart",
    "compare",
    "compare_fits",
    "download_us_data",
    "elasticities",
    "estimate",
    "facts",
    "load_scenario",
    "read_data",
    "replicate",
    "scenario",
    "scenario_from_json",
    "scenario_from_link",
    "sobol_indices",
    "solve",
    "sweep",
]
