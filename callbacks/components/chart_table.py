"""Any chart's data as a table, for those who cannot see it or who want the numbers."""

import re
from html import unescape
from typing import Any

from dash import Input, Output, callback, dcc, html

from .elements import attributes, dialog, slot
from .reports import number


def chart_table_dialog() -> html.Dialog:
    labelled = attributes(aria_label="The chart's data")
    body = slot("chart-table-body", role="region", tabIndex=0, **labelled)
    return dialog("chart-table", "Table", body, dcc.Store(id="tabulated"))


@callback(
    Output("chart-table-title", "children"),
    Output("chart-table-body", "children"),
    Input("tabulated", "data"),
    prevent_initial_call=True,
)
def show_table(chart: dict[str, Any] | None) -> tuple[str, list[html.Table]]:
    """It is emptied when it closes, since every cell slows Dash's updates."""
    return (chart["title"], tables_of(chart["figure"])) if chart else ("Table", [])


def tables_of(figure: dict[str, Any]) -> list[html.Table]:
    """Traces on the same axes, with the same points across, share a table."""

    def title(axis: str) -> str:
        return _plain(
            figure["layout"].get(f"{axis[0]}axis{axis[1:]}", {}).get("title", {}).get("text")
        )

    tables = []
    groups: dict[tuple[str, str, tuple[Any, ...]], list[tuple[str, list[Any]]]] = {}
    for trace in figure["data"]:
        across, up = title(trace.get("xaxis", "x")), title(trace.get("yaxis", "y"))
        x, y, z, name = (trace.get(key) for key in ("x", "y", "z", "name"))
        if trace.get("type") == "contour" or not x or not (name or z or up):
            continue
        if z:
            cells = [(x[i], y[j], value) for j, row in enumerate(z) for i, value in enumerate(row)]
            tables.append(_table(_plain(name), [across, up, "Value"], cells))
            continue
        if trace.get("orientation") == "h":
            across, up, x, y = up, across, y, x
        column = _plain(trace.get("meta", name)) or "Value", y
        groups.setdefault((across, up, tuple(x)), []).append(column)
    for (across, up, labels), columns in groups.items():
        names, values = zip(*columns, strict=True)
        tables.append(
            _table(up, [across or "Item", *names], list(zip(labels, *values, strict=False)))
        )
    return tables


def _table(caption: str, headings: list[str], rows: list[Any]) -> html.Table:
    def text(value: Any) -> str:
        return _plain(value) if value is None or isinstance(value, str) else number(value, 6)

    head = html.Thead(html.Tr([html.Th(heading, scope="col") for heading in headings]))
    body = html.Tbody([html.Tr([html.Td(text(value)) for value in row]) for row in rows])
    return html.Table([html.Caption(caption), head, body])


def _plain(label: str | None) -> str:
    """Without plotly's markup."""
    return unescape(
        re.sub(r"</?(b|i|sub|sup|span)\b[^>]*>", "", (label or "").replace("<br>", " "))
    )
