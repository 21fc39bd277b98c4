"""Christiano and Fitzgerald (1989): inventories held only in the hope of a higher price."""

from importlib.resources import files

from ...core.examples import Example
from ...core.method_comparison import METHOD_COMPARISON
from ...core.model import Method, Model, Period, Study
from .claims import CLAIMS, FIGURES
from .continuous import ContinuousSolution
from .grid.race import race
from .grid.solution import GridSolution, iterate_on_grid
from .long_simulation import BATCH_QUARTERS, BATCHES, long_simulation
from .parameters import GRID_SETTINGS
from .plots import CHARTS
from .presets import PRESETS
from .statistics import STATISTICS, STEADY_STATE

SPECULATION = Model(
    id="speculation",
    title="Speculative inventories",
    summary="A growth model in which the only reason to store goods is to sell them dearer.",
    paper="Christiano and Fitzgerald (1989), The Magnitude of the Speculative Motive for "
    "Holding Inventories in a Real Business Cycle Model",
    period=Period.QUARTER,
    presets=PRESETS,
    default_preset="model-4",
    methods={
        "time-iteration": Method(
            title="Time iteration",
            description="A global solution on a continuous state. Only marginal values are "
            "interpolated; decisions are solved for at every state, so inventories are never "
            "negative and R is exactly 1 whenever they are held.",
            solve=ContinuousSolution,
        ),
        "grid": Method(
            title="The paper's grid",
            description="Value iteration with capital and inventories chosen from grids. The "
            "grids are the paper's at its four economies, and are fitted to any other.",
            prepare=iterate_on_grid,
            solve=GridSolution,
            parameters=GRID_SETTINGS,
        ),
    },
    steady_state=STEADY_STATE,
    statistics=STATISTICS,
    key_figures=("inventory_output_mean", "share_holding", "rate_mean"),
    charts=CHARTS,
    equations=(files(__name__) / "equations.md").read_text(encoding="utf-8"),
    examples=(
        Example(
            title="Where speculation begins",
            preset="model-4",
            statistic="mean_inventories_over_mean_output",
            vary={"growth_sd": (0.005, 0.035, 16), "high_shock_probability": (0.05, 0.6, 12)},
        ),
        Example(
            title="What shocks make speculators hold 0.3% of output?",
            preset="model-4",
            statistic="mean_inventories_over_mean_output",
            target=0.003,
            free="growth_sd",
        ),
    ),
    claims=CLAIMS,
    figures=FIGURES,
    no_inventories={"allow_inventories": False},
    studies={
        "methods": METHOD_COMPARISON,
        "race": Study(
            title="The race of Table 2",
            description="Solve this economy on a 100 × 11 grid in the paper's six ways, from "
            "standard value iteration to Newton's method.",
            run=race,
        ),
        "long-simulation": Study(
            title="Check by simulation",
            description=f"Simulate {BATCHES * BATCH_QUARTERS:,} quarters, and set the averages "
            "beside the figures reported here, which come from the stationary distribution.",
            run=long_simulation,
        ),
    },
)
