"""The Learn page: a list of lessons, or one step of one."""

from dash import dcc, html

from ...components.elements import browser_button, slot
from ...components.feedback import notices
from ..page import Page
from . import asking, stages  # noqa: F401  (they declare callbacks)
from .jobs import LIVE, SLOWLY
from .opening import OPENED


def layout() -> html.Main:
    parts = [*notices(), slot("learn-content"), dcc.Store(id=OPENED), *LIVE.stores()]
    return html.Main(parts, id="results", className="report-page learn", disable_n_clicks=True)


PAGE = Page(
    title="Learn",
    path="learn",
    order=60,
    layout=layout,
    channels=(*LIVE.channels, SLOWLY),
    actions=(browser_button("Share", "share"), browser_button("Present", "present")),
)
