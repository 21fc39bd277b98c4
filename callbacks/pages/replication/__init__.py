"""The Replication page. Each model is one long job, so the page fills in as they finish."""

from dash import html

from ...components import reports
from ...components.elements import slot
from ..page import Page
from .checking import CHECKS, checked_models, controls, stores_of
from .counts import scoreboard
from .sections import paper, status_filter

_LEAD = (
    "Every number that the papers report for their models, computed again. A number reproduces "
    "if ours lies within its rounding, plus two sampling errors of a run of the paper's length, "
    "plus the error of the paper's grid. Both errors are measured."
)


def layout() -> html.Main:
    models = checked_models()
    return reports.report_page(
        "What the papers say, and whether it holds",
        _LEAD,
        slot("replication-counts", *scoreboard([None])),
        controls(status_filter()),
        *map(paper, models),
        *(store for model in models for store in stores_of(model)),
        *CHECKS.stores(),
    )


PAGE = Page(
    title="Replication", path="replication", order=50, layout=layout, channels=CHECKS.channels
)
