"""Each paper's tables and figures. A section has content only while it is open.

Every mounted component slows each of Dash's updates, and all the rows together have thousands.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from dash import MATCH, Input, Output, State, callback, ctx, html, remount
from dash.exceptions import PreventUpdate

from inventory_models import Model
from inventory_models.analysis.verdicts import STATUSES, VERDICTS
from inventory_models.catalogue import find_model

from ...components.elements import attributes, slot
from ...components.forms import field_id, select
from .checking import store_id
from .table import Row, badge, claims_table

_FORM = "replication"


def status_filter() -> html.Label:
    titles = {str(status): title for status, (title, _) in VERDICTS.items()}
    return select("Show", _FORM, "status", {"": "Every number", **titles})


def paper(model: Model) -> html.Section:
    waiting = html.P("Waiting…", className="footnote")
    return html.Section(
        [
            html.H3(model.title),
            html.P(model.paper, className="footnote citation"),
            slot(_id("sections", model.id), waiting),
        ],
        className="paper",
        **attributes(data_model=model.id),
    )


def _id(part: str, model: Any, **more: Any) -> dict[str, Any]:
    return {"replication-part": part, "model": model, **more}


@callback(
    Output(_id("sections", MATCH), "children"),
    Input(store_id("rows", MATCH), "data"),
    Input(field_id(_FORM, "status"), "value"),
    prevent_initial_call=True,
)
def list_sections(rows: list[Row] | None, status: str) -> list[Any]:
    """A filter opens the tables that it finds rows in, and leaves out the other sections."""
    if rows is None:
        raise PreventUpdate
    model = find_model(ctx.outputs_list["id"]["model"])
    sources = dict.fromkeys(row["source"] for row in _having(status, rows))
    sections = [_table_section(model.id, source, status, rows) for source in sources]
    if model.figures and not status:
        title = [html.Span("Figures"), html.Small(f"{len(model.figures)} redrawn")]
        summary = html.Summary(title, id=_id("figures-title", model.id))
        sections += [html.Details([summary, slot(_id("figures", model.id))], className="figures")]
    # Dash is not told whether a section is open. Its clicks say so, counted from a fresh start.
    return [remount(section) for section in sections] or [
        html.P("None of its numbers has this status.", className="footnote")
    ]


def _table_section(model: str, source: str, status: str, rows: Sequence[Row]) -> html.Details:
    counts = Counter(row["status"] for row in rows if row["source"] == source)
    tally = [badge(s, f"{counts[s]} {VERDICTS[s][0].lower()}") for s in STATUSES if counts[s]]
    which = {"source": source, "status": status}
    summary = html.Summary([html.Span(source), *tally], id=_id("title", model, **which))
    body = slot(_id("table", model, **which), *_table(source, status, rows, clicks=0))
    return html.Details([summary, body], open=bool(status))


@callback(
    Output(_id("table", MATCH, source=MATCH, status=MATCH), "children"),
    Input(_id("title", MATCH, source=MATCH, status=MATCH), "n_clicks"),
    State(store_id("rows", MATCH), "data"),
    prevent_initial_call=True,
)
def toggle_table(clicks: int | None, rows: list[Row]) -> list[html.Div]:
    which = ctx.outputs_list["id"]
    return _table(which["source"], which["status"], rows, clicks or 0)


@callback(
    Output(_id("figures", MATCH), "children"),
    Input(_id("figures-title", MATCH), "n_clicks"),
    State(store_id("figures", MATCH), "data"),
    prevent_initial_call=True,
)
def toggle_figures(clicks: int | None, cards: Any) -> Any:
    return cards if (clicks or 0) % 2 else []


def _table(source: str, status: str, rows: Sequence[Row], clicks: int) -> list[html.Div]:
    is_open = bool(status) != bool(clicks % 2)
    shown = [row for row in _having(status, rows) if row["source"] == source]
    return [claims_table(shown)] if is_open else []


def _having(status: str, rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if status in ("", row["status"])]
