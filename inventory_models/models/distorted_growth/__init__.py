"""Baxter (1988): growth economies whose equilibria no planner would choose."""

from importlib.resources import files

from ...core.examples import Example
from ...core.method_comparison import METHOD_COMPARISON
from ...core.model import Method, Model, Period
from .claims import MONEY_CLAIMS, TAX_CLAIMS
from .figures import MONEY_FIGURES, TAX_FIGURES
from .parameters import GRID_SETTINGS
from .plots import CHARTS, MONEY_CHARTS
from .presets import MONEY_PRESETS, TAX_PRESETS
from .solution import GrowthSolution, MoneySolution, TaxSolution, iterate_on_grid
from .statistics import MONEY_STATISTICS, STEADY_STATE, TAX_STATISTICS

_PAPER = "Baxter (1988), Approximating Suboptimal Dynamic Equilibria: An Euler Equation Approach"
_COMMON, _TAX, _MONEY = (
    (files(__name__) / "equations.md").read_text(encoding="utf-8").split("\n---\n")
)


def _methods(solution: type[GrowthSolution]) -> dict[str, Method]:
    return {
        "endogenous-grid": Method(
            title="Endogenous grid",
            description="A global solution with continuous choices. For each level of saving, "
            "the Euler equation gives the wealth at which it is chosen, with no search.",
            solve=solution.by_endogenous_grid,
        ),
        "grid": Method(
            title="The paper's grid",
            description="Baxter's iteration on the Euler equation: work back from a last year, "
            "each time choosing the grid point that comes closest to solving it.",
            prepare=iterate_on_grid,
            solve=solution.by_grid,
            parameters=GRID_SETTINGS,
        ),
    }


TAXED_GROWTH = Model(
    id="taxed-growth",
    title="Growth with a tax",
    summary="A growth model in which a tax on output, though handed back, discourages saving.",
    paper=_PAPER,
    period=Period.YEAR,
    presets=TAX_PRESETS,
    default_preset="flat-tax",
    methods=_methods(TaxSolution),
    steady_state=STEADY_STATE,
    statistics=TAX_STATISTICS,
    key_figures=("capital_loss", "fixed_point_low_state", "fixed_point_high_state"),
    charts=CHARTS,
    equations=_COMMON + _TAX,
    claims=TAX_CLAIMS,
    figures=TAX_FIGURES,
    studies={"methods": METHOD_COMPARISON},
)

CASH_IN_ADVANCE = Model(
    id="cash-in-advance",
    title="Cash in advance",
    summary="Investment must be paid for in cash held beforehand, so inflation taxes it.",
    paper=_PAPER,
    period=Period.YEAR,
    presets=MONEY_PRESETS,
    default_preset="persistent",
    methods=_methods(MoneySolution),
    steady_state=STEADY_STATE,
    statistics=MONEY_STATISTICS,
    key_figures=("capital_mean", "welfare_cost_long_run", "welfare_cost_transition"),
    charts=MONEY_CHARTS,
    equations=_COMMON + _MONEY,
    examples=(
        Example(
            title="The welfare cost of inflation",
            preset="constant",
            statistic="welfare_cost_long_run",
            vary={"money_growth_low,money_growth_high": (-0.04, 0.5, 28)},
        ),
    ),
    claims=MONEY_CLAIMS,
    figures=MONEY_FIGURES,
    studies={"methods": METHOD_COMPARISON},
)
