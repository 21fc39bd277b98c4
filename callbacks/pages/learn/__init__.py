"""The Learn page: a list of lessons, or one step of one. assets/learn.js runs the step."""

from dash import html

from ...components.elements import button
from ...jobs.channels import Channel
from ..page import Page
from .jobs import live_step, open_lesson, slow_live_step


def layout() -> html.Main:
    top = [html.Div(id="notice", role="alert"), html.Div(id="activity", role="status")]
    return html.Main([*top, html.Div(id="report")], id="results", className="report-page learn")


PAGE = Page(
    name="learn",
    path="learn",
    title="Learn",
    layout=layout,
    channels={
        "lesson": Channel(open_lesson, "direct"),
        "step": Channel(live_step, "quick"),
        "step-slowly": Channel(slow_live_step, "long"),
    },
    actions=(button("Share", "shareAddress"), button("Present", "present")),
)
