"""The Sensitivity page. Its script asks for a plan, then for its chunks, drawing as it goes."""

from dash import html

from ...components import reports
from ...components.elements import button
from ...components.forms import job_controls
from ...jobs.channels import Channel
from ..page import Page
from .jobs import calibration, chunk, drawing, plan

_LEAD = "Which assumptions drive a result? Vary them one at a time, in pairs, or all at once."


def layout() -> html.Main:
    run = button("Run", "runQuestion", className="primary when-idle")
    job = html.Div(job_controls(run, "question"), id="question-job", className="job")
    side = html.Div([html.Form(id="form"), job], className="side")
    main = html.Div([html.Div(id="chart"), html.Div(id="report")], className="main")
    return reports.report_page(
        "What moves the result?", _LEAD, html.Div([side, main], className="with-side")
    )


PAGE = Page(
    name="sensitivity",
    path="sensitivity",
    title="Sensitivity",
    layout=layout,
    channels={
        "plan": Channel(plan, "direct"),
        "chunk": Channel(chunk, "long"),
        "drawing": Channel(drawing, "quick"),
        "calibration": Channel(calibration, "long"),
    },
    actions=(button("Share", "shareAddress"), button("CSV", "saveFile", "sensitivity.csv")),
)
