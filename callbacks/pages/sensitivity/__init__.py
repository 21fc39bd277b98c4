"""The Sensitivity page. Its form becomes a link, the link a question, and that many chunks."""

from dash import dcc, html

from ...components import reports
from ...components.elements import browser_button, button, slot
from ...components.job_panel import job_controls, job_panel
from ..page import Page
from . import asking, showing  # noqa: F401  (they declare callbacks)
from .jobs import CALIBRATION, CHUNKS
from .parts import ASKED, CARD, DRAWN_FROM, ENDED, FIELDS, JOB, REPORT, SAVE, TIMER

_LEAD = "Which assumptions drive a result? Vary them one at a time, in pairs, or all at once."
_CHANNELS = (*CHUNKS.channels, CALIBRATION)
_PAUSE_MILLISECONDS = 700  # between one drawing of an unfinished result and the next


def layout() -> html.Main:
    job = job_panel(JOB, [channel.name for channel in _CHANNELS], job_controls(JOB, "Run"))
    side = html.Div([slot(FIELDS), job], className="side")
    main = html.Div([slot(CARD), slot("report", slot(REPORT))], className="main")
    return reports.report_page(
        "What moves the result?",
        _LEAD,
        html.Div([side, main], className="with-side"),
        dcc.Interval(id=TIMER, interval=_PAUSE_MILLISECONDS, max_intervals=0),
        *(dcc.Store(id=name) for name in (ASKED, DRAWN_FROM, ENDED)),
        *CHUNKS.stores(),
    )


PAGE = Page(
    title="Sensitivity",
    path="sensitivity",
    order=30,
    layout=layout,
    channels=_CHANNELS,
    actions=(browser_button("Share", "share"), button("CSV", SAVE)),
)
