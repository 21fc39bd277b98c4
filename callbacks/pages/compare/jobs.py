"""From a comparison's link to its report and its files."""

from collections.abc import Callable
from typing import Any

from inventory_models import Scenario, Solution, compare
from inventory_models.analysis.comparison import read_comparison_link
from inventory_models.analysis.comparison_plots import comparison_plots
from inventory_models.analysis.formats import to_csv
from inventory_models.core.model import Progress

from ...components import reports
from ...components.glossary import with_terms
from ...jobs.channels import Channel
from ...jobs.protocol import Request
from ...jobs.solved import solve_at_length, solve_quickly
from .content import content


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
    return {
        "query": result.to_query(),
        "content": with_terms(content(result, reports.chart_cards(comparison_plots(result)))),
        "files": {"csv": to_csv(result.table()), "tex": result.to_latex()},
    }


QUICKLY = Channel("compare", comparison, "quick")
SLOWLY = Channel("compare-slowly", slow_comparison, "long")
