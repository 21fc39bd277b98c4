"""The Compare page. Its link is its whole state; assets/compare.js turns the form into one."""

from collections.abc import Callable
from typing import Any

from dash import html

from inventory_models import Scenario, Solution, compare
from inventory_models.analysis.comparison import read_comparison_link
from inventory_models.analysis.comparison_plots import comparison_plots
from inventory_models.analysis.formats import to_csv
from inventory_models.core.model import Progress

from ...components import reports
from ...components.elements import button
from ...jobs.channels import Channel
from ...jobs.protocol import Request
from ...jobs.solved import solve_at_length, solve_quickly
from ..page import Page
from .content import content, form

_LEAD = (
    "Each model gives firms a different reason to hold goods. Here they are measured in the same "
    "way, quarterly and HP-filtered, and set against the US facts."
)


def layout() -> html.Main:
    return reports.report_page(
        "Which motive fits the facts?", _LEAD, html.Form(id="form"), html.Div(id="report")
    )


def comparison(progress: Progress, request: Request) -> dict[str, Any]:
    return _report(request, progress, solve_quickly)


def slow_comparison(progress: Progress, request: Request) -> dict[str, Any]:
    """For scenarios whose method takes seconds."""
    return _report(request, progress, lambda scenario: solve_at_length(scenario, progress))


def _report(
    request: Request, progress: Progress, solve: Callable[[Scenario], Solution]
) -> dict[str, Any]:
    scenarios, targets = read_comparison_link(str(request.get("link", "")))
    result = compare(*scenarios, data=targets, progress=progress, solve=solve)
    plots = comparison_plots(result)
    return {
        "query": result.to_query(),
        "form": form(result),
        "content": content(result, reports.chart_cards(plots)),
        "charts": reports.drawn(plots),
        "files": {"comparison.csv": to_csv(result.table()), "comparison.tex": result.to_latex()},
    }


PAGE = Page(
    name="compare",
    path="compare",
    title="Compare",
    layout=layout,
    channels={
        "compare": Channel(comparison, "quick"),
        "compare-slowly": Channel(slow_comparison, "long"),
    },
    actions=(
        button("Share", "shareAddress"),
        button("CSV", "saveFile", "comparison.csv"),
        button("LaTeX", "saveFile", "comparison.tex"),
    ),
)
