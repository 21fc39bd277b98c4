"""The Data page. The series live in the browser: assets/dataset.js sends them with each job."""

from typing import Any

from dash import html

from inventory_models.data.reading import LARGEST_BYTES

from ...components import reports
from ...components.elements import attributes, button
from ...components.forms import input_of, job_controls
from ...jobs.channels import Channel
from ..page import Page
from .estimating import descent, estimate, fit, slow_fit
from .measuring import download, measure, read

_LEAD = (
    "Measure the inventory facts in US data or your own, and estimate a model on them. "
    "With no file, the moments that the papers publish stand in."
)
_ACCEPTED = (
    f"Or drop files here: CSV, text, xls or xlsx, quarterly or monthly, "
    f"{LARGEST_BYTES // 10**6} MB in all. The series stay in this tab; links carry only moments."
)


def layout() -> html.Main:
    sources = job_controls(
        button("Get US data", "downloadData", className="primary when-idle"),
        "reading",
        button("Upload files", "chooseFiles", className="when-idle"),
        button("Clear the data", "clearData", className="with-data"),
    )
    chooser = input_of(
        "file", id="data-files", multiple=True, hidden=True, data_limit=LARGEST_BYTES
    )
    source = html.Div(
        [
            sources,
            html.P(_ACCEPTED, className="footnote"),
            chooser,
            html.Div(id="reading-notice", role="alert"),
        ],
        id="reading-job",
        className="job drop-zone",
    )
    facts = html.Div([html.Div(id="facts-notice", role="alert"), html.Div(id="facts-report")])
    measured = _section("The facts in your data", html.Form(id="roles"), facts)
    run = job_controls(button("Estimate", "runEstimate", className="primary when-idle"), "descent")
    fitted = _section(
        "A model against the data",
        [html.Form(id="form"), html.Div(run, id="estimate-job", className="job")],
        [html.Div(id="fit-notice", role="alert"), html.Div(id="report")],
    )
    loaded = html.Div([html.Div(id="preview"), measured], className="with-data")
    return reports.report_page("What do the data say?", _LEAD, source, loaded, fitted)


def _section(title: str, side: Any, main: Any) -> html.Section:
    parts = [html.Div(side, className="side"), html.Div(main, className="main")]
    body = html.Div(parts, className="with-side")
    return html.Section([html.H3(title), body], className="part", **attributes(aria_label=title))


PAGE = Page(
    name="data",
    path="data",
    title="Data",
    layout=layout,
    channels={
        "reading": Channel(read, "long"),
        "download": Channel(download, "long"),
        "measure": Channel(measure, "quick"),
        "fit": Channel(fit, "quick"),
        "fit-slowly": Channel(slow_fit, "long"),
        "descent": Channel(descent, "long"),
        "estimate": Channel(estimate, "long"),
    },
    actions=(button("Share", "shareAddress"),),
)
