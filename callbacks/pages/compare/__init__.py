"""The Compare page. Its link is its whole state: the form makes one, and a job answers it."""

from dash import dcc, html

from ...components import reports
from ...components.elements import browser_button, slot
from ..page import Page
from .asking import ASKED, SHOWN
from .jobs import QUICKLY, SLOWLY
from .showing import save_buttons

_LEAD = (
    "Each model gives firms a different reason to hold goods. Here they are measured in the same "
    "way, quarterly and HP-filtered, and set against the US facts."
)


def layout() -> html.Main:
    stores = [dcc.Store(id=name) for name in (ASKED, SHOWN)]
    return reports.report_page(
        "Which motive fits the facts?", _LEAD, slot("compare-form"), slot("report"), *stores
    )


PAGE = Page(
    title="Compare",
    path="compare",
    order=20,
    layout=layout,
    channels=(QUICKLY, SLOWLY),
    actions=(browser_button("Share", "share"), *save_buttons()),
)
