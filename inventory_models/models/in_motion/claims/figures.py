"""The paper's Figures 7 to 9."""

from functools import lru_cache, partial

import numpy as np

from ....core.claims import Case, PaperFigure, Solve
from ....core.model import Findings
from ....core.plot import Mark, Panel, Plot, Series
from ....numerics.compile import Floats
from ..months import BURN_IN, along
from ..parameters import VARIANTS
from ..solution import InMotionSolution

_BASE = Case("baseline")
_MONTHS = 36
_LABELS = {
    "gdp": "GDP, %",
    "hours": "Hours, %",
    "capital_product": "Marginal product of capital, %",
    "consumption": "Consumption, %",
    "investment": "Investment, %",
    "sales": "Sales, %",
    "inventories": "Inventories, %",
    "early_delivery": "Delivered early, points",
    "inventory_sales": "Inventories / sales, %",
}
# Figure 9 in three rows. Row: (its series, how to read it).
_ROWS = {
    "production": (
        ("gdp", "hours", "capital_product"),
        "Hours rise alike in all three economies. In the paper, the pipeline's barely move.",
    ),
    "spending": (
        ("sales", "consumption", "investment"),
        "Spending waits for the goods, except for what can be rushed.",
    ),
    "inventories": (
        ("inventories", "early_delivery", "inventory_sales"),
        "Early delivery rises with productivity. The paper's text has it fall.",
    ),
}


@lru_cache(maxsize=1)
def _wide_policies(solution: InMotionSolution) -> Findings:
    return solution.study("wide-policies")


def _policies(index: int, solve: Solve) -> Plot:
    return list(_wide_policies(solve(_BASE)).plots.values())[index]


def _response(solution: InMotionSolution, name: str) -> Floats | None:
    """To one shock of 1 s.d., once the economy has come to rest with none."""
    e, steady = solution.economy, solution.steady
    if (name.startswith("invent") and not steady.inventories) or (
        name == "early_delivery" and not e.managed
    ):
        return None
    log_a = np.r_[np.zeros(BURN_IN), e.sigma * e.rho ** np.arange(_MONTHS)]
    months = along(e, solution.rules, log_a[None], steady.capital, steady.inventories)
    path = months.inventories / months.sales if name == "inventory_sales" else getattr(months, name)
    path = path[0, BURN_IN - 1 :]
    return np.asarray(100 * (path - path[0]) / (1 if name == "early_delivery" else path[0]))


def _responses(names: tuple[str, ...], reading: str, solve: Solve) -> Plot:
    def panel(name: str) -> Panel:
        series = tuple(
            Series(title, np.arange(len(path)), path, "dashed" if color else "line", color)
            for color, (variant, title) in enumerate(VARIANTS.items())
            if (path := _response(solve(Case(variant)), name)) is not None
        )
        return Panel("Month", _LABELS[name], series, (Mark("y", 0),))

    return Plot(tuple(map(panel, names)), reading)


FIGURES = (
    *(
        PaperFigure(
            source=f"Figure {7 + index}",
            title=f"Early delivery and storage against {state}",
            case=_BASE,
            draw=partial(_policies, index),
        )
        for index, state in enumerate(("inventories", "capital"))
    ),
    *(
        PaperFigure(
            source="Figure 9",
            title=f"Responses to a productivity shock in month 1: {row}",
            case=_BASE,
            draw=partial(_responses, names, reading),
        )
        for row, (names, reading) in _ROWS.items()
    ),
)
