"""The published numbers of one table or passage, beside ours."""

from collections.abc import Mapping, Sequence
from typing import Any

from dash import html

from inventory_models.analysis.verdicts import VERDICTS

from ...components import reports
from ...components.elements import attributes

Row = Mapping[str, Any]
"""The fields of a `verdicts.Row`, and its `printed`."""


def claims_table(rows: Sequence[Row]) -> html.Div:
    head = reports.heading_row(
        "Quantity", "Published", "Computed", "Tolerance", "Status", "Remark", text=(0, 4, 5)
    )
    table = html.Table([head, html.Tbody([_row(row) for row in rows])], className="claims")
    return reports.scrolling(table, f"{rows[0]['model']}, {rows[0]['source']}")


def badge(status: str, text: str) -> html.Span:
    return html.Span(text, className=f"badge {status}")


def _row(row: Row) -> html.Tr:
    computed: list[Any] = [reports.number(row["computed"], 5)]
    if row["accurate"] is not None:
        computed.append(html.Small(f"accurate: {reports.number(row['accurate'], 5)}"))
    return html.Tr(
        [
            html.Th(reports.explore_link(row["quantity"], row["scenario"]), scope="row"),
            html.Td(row["printed"].replace("-", "−")),
            html.Td(computed),
            html.Td(_tolerance(row)),
            html.Td(badge(row["status"], VERDICTS[row["status"]][0]), className="text"),
            html.Td(row["remark"], className="text remark"),
        ],
        **attributes(data_verdict=row["status"]),
    )


def _tolerance(row: Row) -> list[Any]:
    sampling = row["sampling_error"] and 2 * row["sampling_error"]
    parts = {"rounding": row["rounding"], "sampling": sampling, "grid": row["grid_error"]}
    shown = [f"{name} {reports.number(part, 2)}" for name, part in parts.items() if part]
    return [reports.number(row["tolerance"], 2), *map(html.Small, shown if len(shown) > 1 else ())]
