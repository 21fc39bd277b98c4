"""The Replication page. Each model is one long job, so the page fills in as they finish."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from dash import html

from inventory_models import Model, catalogue, replicate
from inventory_models.analysis.formats import to_csv
from inventory_models.analysis.verdicts import STATUSES, VERDICTS, Row
from inventory_models.catalogue import find_model
from inventory_models.core.model import Progress

from ..components import reports
from ..components.elements import attributes, button
from ..components.forms import job_controls, select
from ..jobs.channels import Channel
from ..jobs.protocol import Request
from .page import Page

_LEAD = (
    "Every number that the papers report for their models, computed again. A number reproduces "
    "if ours lies within its rounding, plus two sampling errors of a run of the paper's length, "
    "plus the error of the paper's grid. Both errors are measured."
)


def layout() -> html.Main:
    counts = [
        html.Div(
            [
                html.Span(title, className="label"),
                html.Strong("…", **attributes(data_count=status)),
                html.Span(meaning, className="beside"),
            ],
            className="key-figure",
        )
        for status, (title, meaning) in (
            ("all", ("Published numbers", "in tables and text")),
            *VERDICTS.items(),
        )
    ]
    shown = {"": "Every number"} | {str(status): title for status, (title, _) in VERDICTS.items()}
    run = button("Continue", "replicate", className="primary when-idle")
    save = button("Download CSV", "saveReplication", className="when-done")
    controls = html.Div(
        [select("Show", "status", shown), job_controls(run, "replicate", save)],
        id="replication-job",
        className="job form-row",
    )
    papers = [_paper(model) for model in catalogue().values() if model.claims or model.figures]
    return reports.report_page(
        "What the papers say, and whether it holds",
        _LEAD,
        html.Div(counts, className="key-figures counts"),
        controls,
        *papers,
    )


def check_model(progress: Progress, request: Request) -> dict[str, Any]:
    model = find_model(request.get("model"))
    result = replicate(model, progress=progress)
    plots = {
        f"{model.id}-{index}": (f"{figure.source}. {figure.title}", figure.plot)
        for index, figure in enumerate(result.figures)
    }
    content = [_table(s, list(rows)) for s, rows in groupby(result.rows, lambda row: row.source)]
    if plots:
        title = html.Summary([html.Span("Figures"), html.Small(f"{len(plots)} redrawn")])
        content.append(html.Details([title, reports.chart_cards(plots)], className="figures"))
    return {
        "content": content,
        "charts": reports.drawn(plots),
        "counts": {"all": len(result.rows), **result.counts()},
        "csv": to_csv(result.table()) if result.rows else "",
    }


def _paper(model: Model) -> html.Section:
    return html.Section(
        [
            html.H3(model.title),
            html.P(model.paper, className="footnote"),
            html.Div(html.P("Waiting…", className="footnote"), id=f"rows-{model.id}"),
        ],
        className="paper",
        **attributes(data_model=model.id),
    )


def _table(source: str, rows: Sequence[Row]) -> html.Details:
    counts = Counter(row.status for row in rows)
    tally = [_badge(s, f"{counts[s]} {VERDICTS[s][0].lower()}") for s in STATUSES if counts[s]]
    head = reports.heading_row(
        "Quantity", "Published", "Computed", "Tolerance", "Status", "Remark", text=(0, 4, 5)
    )
    table = html.Table([head, html.Tbody([_row(row) for row in rows])], className="claims")
    title = html.Summary([html.Span(source), *tally])
    return html.Details([title, reports.scrolling(table, f"{rows[0].model}, {source}")])


def _row(row: Row) -> html.Tr:
    computed: list[Any] = [reports.number(row.computed, 5)]
    if row.accurate is not None:
        computed.append(html.Small(f"accurate: {reports.number(row.accurate, 5)}"))
    return html.Tr(
        [
            html.Th(reports.explore_link(row.quantity, row.scenario.to_query()), scope="row"),
            html.Td(row.printed.replace("-", "−")),
            html.Td(computed),
            html.Td(_tolerance(row)),
            html.Td(_badge(row.status, VERDICTS[row.status][0]), className="text"),
            html.Td(row.remark, className="text remark"),
        ],
        **attributes(data_verdict=row.status),
    )


def _tolerance(row: Row) -> list[Any]:
    sampling = row.sampling_error and 2 * row.sampling_error
    parts = {"rounding": row.rounding, "sampling": sampling, "grid": row.grid_error}
    shown = [f"{name} {reports.number(part, 2)}" for name, part in parts.items() if part]
    return [reports.number(row.tolerance, 2), *map(html.Small, shown if len(shown) > 1 else ())]


def _badge(status: str, text: str) -> html.Span:
    return html.Span(text, className=f"badge {status}")


PAGE = Page(
    name="replication",
    path="replication",
    title="Replication",
    layout=layout,
    channels={"replicate": Channel(check_model, "long")},
)
