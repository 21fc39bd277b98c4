"""The page before anything is read or solved."""

from typing import Any

from dash import Input, dcc, html

from inventory_models.data.reading import LARGEST_BYTES

from ...components import reports
from ...components.elements import attributes, browser_button, button, slot
from ...components.job_panel import job_controls, job_panel
from .estimating import DESCENTS, ESTIMATE
from .measuring import DOWNLOAD, READ
from .stores import stores

FILES, READING, ESTIMATING = "data-files", "reading-job", "estimate-job"

ONCE_SHOWN = Input("data-mounted", "modified_timestamp")
"""None until the dcc.Upload's script has loaded. An earlier change within it would never show."""

_LEAD = (
    "Measure the inventory facts in US data or your own, and estimate a model on them. "
    "With no file, the moments that the papers publish stand in."
)
_ACCEPTED = (
    f"Or drop files here: CSV, text, xls or xlsx, quarterly or monthly, "
    f"{LARGEST_BYTES // 10**6} MB in all. The series stay in this tab; links carry only moments."
)


def layout() -> html.Div:
    page = reports.report_page("What do the data say?", _LEAD, _sources(), _measured(), _fitted())
    # It has no max_size, since it would drop a larger file without a word.
    anywhere = dcc.Upload(
        [page, dcc.Store(id="data-mounted", data=True)],
        id=FILES,
        multiple=True,
        disable_click=True,
        className="drop-area",
        className_active="dropping",
    )
    return html.Div([anywhere, *stores(), *DESCENTS.stores()])


def _sources() -> html.Div:
    controls = job_controls(
        READING,
        "Get US data",
        browser_button("Upload files", "chooseFile", className="when-idle"),
        button("Clear the data", "data-clear", className="with-data"),
    )
    return job_panel(
        READING,
        [READ.name, DOWNLOAD.name],
        controls,
        html.P(_ACCEPTED, className="footnote"),
        slot("reading-notice", role="alert"),
        className="drop-zone",
    )


def _measured() -> html.Div:
    facts = [slot("facts-notice", role="alert"), slot("facts-report")]
    section = _section("The facts in your data", slot("roles"), facts)
    return html.Div([slot("preview"), section], className="with-data")


def _fitted() -> html.Section:
    channels = [channel.name for channel in (*DESCENTS.channels, ESTIMATE)]
    run = job_panel(ESTIMATING, channels, job_controls(ESTIMATING, "Estimate"))
    report = [slot("report-top", tabIndex=-1), slot("fit-notice", role="alert"), slot("report")]
    return _section("A model against the data", [slot("data-form"), run], report)


def _section(title: str, side: Any, main: Any) -> html.Section:
    parts = [html.Div(side, className="side"), html.Div(main, className="main")]
    body = html.Div(parts, className="with-side")
    return html.Section([html.H3(title), body], className="part", **attributes(aria_label=title))
