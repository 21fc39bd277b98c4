"""The paper's ten figures. Approximate rules come from its method, on 500 points."""

from collections.abc import Callable
from dataclasses import replace

from ...core.claims import Case, PaperFigure, Solve
from ...core.plot import Panel, Plot, Series
from .claims import CLOSED_FORM_GRID
from .plots import NEXT_AXIS, band_marks, by_state, diagonal, exact_panels
from .solution import CAPITAL_AXIS, GrowthSolution

_Draw = Callable[[GrowthSolution, Solve], Panel]
_TOP = {"grid_top": 8}


def _rules(solution: GrowthSolution, solve: Solve) -> Panel:
    economy, grid = solution.economy, solution.grid
    assert grid is not None
    series = (*by_state(economy, grid, solution.equilibrium.rule(grid)), diagonal(grid))
    return Panel(CAPITAL_AXIS, NEXT_AXIS, series, band_marks(economy, grid))


def _exact_rules(solution: GrowthSolution, solve: Solve) -> Panel:
    economy, grid = solution.economy, solution.grid
    assert grid is not None
    series = (*by_state(economy, grid, economy.closed_form(grid)), diagonal(grid))
    return Panel(CAPITAL_AXIS, NEXT_AXIS, series)


def _against_exact(panel: int) -> _Draw:
    def draw(solution: GrowthSolution, solve: Solve) -> Panel:
        assert solution.grid is not None
        return exact_panels(solution.economy, solution.grid, solution.equilibrium.rule)[panel]

    return draw


def _with_barter(solution: GrowthSolution, solve: Solve) -> Panel:
    barter = solve(Case("no-tax", {"tfp_high": 1, **_TOP}, "grid", model="taxed-growth"))
    line = Series("Barter", barter.grid, barter.equilibrium.rule(barter.grid)[0], color=2)
    panel = _rules(solution, solve)
    return replace(panel, series=(*panel.series, line))


def _figure(number: int, title: str, case: Case, reading: str, draw: _Draw = _rules) -> PaperFigure:
    return PaperFigure(
        source=f"Figure {number}",
        title=title,
        case=case,
        draw=lambda solve: Plot((draw(solve(case), solve),), reading),
    )


def _on_grid(preset: str) -> Case:
    return Case(preset, _TOP, method="grid")


_FRIEDMAN = _on_grid("constant").but(
    depreciation=1, money_growth_low=-0.05, money_growth_high=-0.05, grid_top=1
)

TAX_FIGURES = (
    _figure(1, "Exact rules", CLOSED_FORM_GRID, "Equation (23), in each state.", _exact_rules),
    _figure(2, "Approximate rules", CLOSED_FORM_GRID, "The same economy, solved on a grid."),
    _figure(
        3,
        "Exact and approximate rules",
        CLOSED_FORM_GRID,
        "At this scale the two cannot be told apart.",
        _against_exact(0),
    ),
    _figure(
        4,
        "Approximation error",
        CLOSED_FORM_GRID,
        "The error is rounding to the grid, whose step is 0.002.",
        _against_exact(1),
    ),
    _figure(
        5, "No tax", _on_grid("no-tax"), "With 10% depreciation the rules are nearly straight."
    ),
    _figure(6, "A 25% tax", _on_grid("flat-tax"), "Both rules meet the dashed line sooner."),
    _figure(
        7,
        "A 30% tax on output within a band",
        _on_grid("band-tax"),
        "Saving is lower in the band. The search has not settled after 100 iterations.",
    ),
)
MONEY_FIGURES = (
    _figure(
        8,
        "Exact and approximate rules with money",
        _FRIEDMAN,
        "Equation (36) at the Friedman rule, where it is also the barter rule.",
        _against_exact(0),
    ),
    _figure(
        9,
        "Independent money growth",
        _on_grid("independent"),
        "One rule serves both states. It lies just below the barter rule.",
        _with_barter,
    ),
    _figure(
        10,
        "Persistent money growth",
        _on_grid("persistent"),
        "High money growth now signals high inflation to come, so households save less.",
    ),
)
