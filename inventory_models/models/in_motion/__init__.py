"""McMahon (2012): inventories as goods on their way from maker to buyer."""

from functools import partial
from importlib.resources import files

from ...core.examples import Example
from ...core.method_comparison import METHOD_COMPARISON
from ...core.model import Method, Model, Period, Study
from .claims.figures import FIGURES
from .claims.numbers import CLAIMS
from .conjecture import pipeline_conjecture
from .pea import solve_by_pea
from .plots import CHARTS
from .presets import PRESETS
from .projection import solve_globally
from .solution import InMotionSolution
from .statistics import STATISTICS, STEADY_STATE
from .studies import compare_variants, wide_policies

IN_MOTION = Model(
    id="in-motion",
    title="Inventories in motion",
    summary="A monthly business cycle model in which goods take time to arrive, and can be "
    "rushed or stored.",
    paper="McMahon (2012), Inventories in Motion: A New Approach to Inventories over the "
    "Business Cycle",
    period=Period.MONTH,
    presets=PRESETS,
    default_preset="baseline",
    methods={
        "projection": Method(
            title="Projection",
            description="A global solution. Only expectations are approximated, by polynomials "
            "whose degree rises until they are accurate. Decisions are solved for in every month, "
            "so both constraints hold exactly.",
            solve=partial(InMotionSolution, solver=solve_globally),
        ),
        "pea": Method(
            title="Parameterised expectations",
            description="The paper's algorithm: eight terms for each expectation, fitted on a "
            "wide grid. It is much less accurate.",
            solve=partial(InMotionSolution, solver=solve_by_pea),
        ),
    },
    steady_state=STEADY_STATE,
    statistics=STATISTICS,
    key_figures=("var_gdp_growth", "inventory_variance_share", "inventory_sales"),
    charts=CHARTS,
    equations=(files(__name__) / "equations.md").read_text(encoding="utf-8"),
    studies={
        "methods": METHOD_COMPARISON,
        "wide-policies": Study(
            title="The paper's Figures 7 and 8",
            description="Solve the economy with managed inventories again, accurately, over "
            "inventories 40% and capital 20% either side of the steady state.",
            run=wide_policies,
        ),
        "variants": Study(
            title="The paper's Table 7",
            description="Solve the managed, pipeline and RBC economies at these parameters, and "
            "compare their volatility on the same shocks. Inventories / sales is on the paper's "
            "own definition: logged, with the stock of each quarter's first month.",
            run=compare_variants,
        ),
        "pipeline-conjecture": Study(
            title="A conjecture on the paper's pipeline economy",
            description="Hours barely move in the paper's pipeline economy. Our conjecture is "
            "that productivity was left out of its labour condition. Solve it with that slip and "
            "without. The slip is no part of the model, and no match counts as a reproduction.",
            run=pipeline_conjecture,
        ),
    },
    examples=(
        Example(
            title="Delivery cost against GDP volatility",
            preset="baseline",
            statistic="sd_gdp",
            vary={"delivery_cost": (0.02, 0.5, 25)},
        ),
    ),
    claims=CLAIMS,
    figures=FIGURES,
    no_inventories={"variant": "rbc"},
)
