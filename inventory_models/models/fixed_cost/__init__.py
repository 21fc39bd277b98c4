"""The (S,s) inventory models of Khan and Thomas, and of Wang, Wen and Xu."""

from dataclasses import replace
from importlib.resources import files

from ...core.examples import Example
from ...core.method_comparison import METHOD_COMPARISON
from ...core.model import File, Method, Model, Period, Table
from . import published
from .claims import khan_thomas, wang_wen_xu
from .dynare import dynare_file
from .methods import find_rules, rule_table, solve_from_rules, solve_linearly
from .plots import charts
from .presets import DSGE_PRESETS, KHAN_THOMAS_PRESETS
from .solution import FixedCostSolution
from .statistics import DSGE_STATISTICS, STATISTICS, STEADY_STATE, with_data

_LINEAR = Method(
    title="Linear",
    description="Firms are grouped by quarters since their last order, and the equations are "
    "solved to first order around the steady state. Moments are exact for that solution. There "
    "is one stable solution if the roots below fall on either side of 1 (Blanchard and Kahn).",
    solve=solve_linearly,
)
_KRUSELL_SMITH = Method(
    title="Krusell-Smith",
    description="Khan and Thomas's nonlinear method. Firms forecast prices from productivity, "
    "capital and the mean stock. The economy is simulated for 10,000 quarters, clearing both "
    "markets in each, and the forecasting rules are refitted until they settle.",
    prepare=find_rules,
    solve=solve_from_rules,
    parameters=("productivity_chain",),
)
_RULES = Table(
    title="Forecasting rules", build=rule_table, place="accuracy", method="krusell-smith"
)
_VINTAGES = Table(title="Firms in the steady state", build=FixedCostSolution.vintages)

FIXED_COST = Model(
    id="fixed-cost",
    title="Fixed order costs",
    summary="Firms hold materials to avoid paying for frequent orders, in a real business cycle.",
    paper="Khan and Thomas (2007), Inventories and the Business Cycle: An Equilibrium Analysis "
    "of (S,s) Policies",
    period=Period.QUARTER,
    presets=KHAN_THOMAS_PRESETS,
    default_preset="baseline",
    methods={"linear": _LINEAR, "krusell-smith": _KRUSELL_SMITH},
    steady_state=STEADY_STATE,
    statistics=with_data(STATISTICS, published.KT_DATA),
    key_figures=("gdp_amplification", "sd_gdp", "inventory_sales_mean"),
    charts=charts("tfp", "final_tfp"),
    equations=(files(__name__) / "equations.md").read_text(encoding="utf-8"),
    studies={"methods": METHOD_COMPARISON},
    tables={"vintages": _VINTAGES, "rules": _RULES},
    files={"dynare": File(title="Dynare model", extension="mod", write=dynare_file)},
    examples=(
        Example(
            title="Inventories / sales against the order cost",
            preset="baseline",
            statistic="inventory_sales_mean",
            vary={"max_order_cost": (0, 0.6, 61)},
        ),
        Example(
            title="What order cost gives inventories / sales of 0.7155?",
            preset="as-printed",
            statistic="inventory_sales_mean",
            target=0.7155,
            free="max_order_cost",
        ),
    ),
    claims=khan_thomas.CLAIMS,
    no_inventories={"max_order_cost": 0},
    data=published.KT_TARGETS,
)

FIXED_COST_DSGE = replace(
    FIXED_COST,
    id="fixed-cost-dsge",
    title="Order costs with frictions",
    summary="The same firms, in an estimated model with habit, investment costs, variable "
    "utilisation and three shocks.",
    paper="Wang, Wen and Xu's working paper on an estimated DSGE model with (S,s) policies",
    presets=DSGE_PRESETS,
    default_preset="estimated",
    methods={"linear": _LINEAR},
    statistics=with_data(DSGE_STATISTICS, published.WWX_DATA),
    charts=charts("demand", "growth", "tfp", "final_tfp"),
    examples=(
        Example(
            title="Wang, Wen and Xu's Table 8, as a map of amplification",
            preset="estimated",
            changes={"habit": 0},
            statistic="gdp_amplification",
            vary={"utilization_curvature": (1.1, 3, 20), "investment_cost": (0, 3, 21)},
        ),
    ),
    claims=wang_wen_xu.CLAIMS,
    figures=wang_wen_xu.FIGURES,
    data=published.WWX_TARGETS,
    estimated=(
        *("habit", "investment_cost", "utilization_curvature"),
        *(f"{s}_{part}" for s in ("growth", "tfp", "demand") for part in ("persistence", "sd")),
    ),
    studies={},
    tables={"vintages": _VINTAGES},
)
