"""Figures 2 to 4."""

from ....core.claims import Case, PaperFigure, Solve
from ....core.plot import Mark, Panel, Plot, Series
from ..distributions import histogram
from ..presets import PRESETS
from .numbers import model_name


def _rates_figure(number: int, title: str, *cases: Case) -> PaperFigure:
    def draw(solve: Solve) -> Plot:
        series = []
        for color, case in enumerate(cases):
            long_run = solve(case).ergodic
            found = histogram(long_run, long_run.quarters.rate, 0.0, 60)
            density = found.bins.sum(axis=0) / found.width
            series.append(
                Series(
                    model_name(case.preset), found.centres, density, "histogram", color, found.width
                )
            )
        panel = Panel(
            "Gross quarterly risk-free rate", "Density", tuple(series), (Mark("x", 1, "R = 1"),)
        )
        return Plot((panel,), "On the paper's grids. Each hump belongs to one of the two shocks.")

    return PaperFigure(source=f"Figure {number}", title=title, case=cases[-1], draw=draw)


_ONE, _TWO, _THREE, _FOUR = (Case(preset, method="grid") for preset in PRESETS)
FIGURES = (
    _rates_figure(2, "Symmetric shocks", _TWO),
    _rates_figure(3, "Skewed shocks", _ONE, _THREE),
    _rates_figure(4, "Windfalls, without and with storage", _ONE, _FOUR),
)
