"""Results as HTML tables."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from dash import html
from dash.development.base_component import Component

from inventory_models import Solution
from inventory_models.analysis.tables import diagnostic_quantities
from inventory_models.core.model import Quantity

Columns = Mapping[str, Mapping[str, str]]
"""For each heading, the text of each quantity's cell."""


def moments(solution: Solution, pinned: Solution | None) -> list[Component]:
    model, scenario, statistics = solution.model, solution.scenario, solution.statistics()
    declared, published = model.statistics, model.presets[scenario.preset].published
    notes = {name: figure.remark for name, figure in published.items() if figure.remark}
    columns = {
        "Here": _texts(declared, statistics),
        "Pinned": _texts(declared, pinned.statistics() if pinned else {}),
        "Paper": _texts(declared, {name: figure.value for name, figure in published.items()}),
        "US data": {n: f"{q.observed.value:g}" for n, q in declared.items() if q.observed},
    }
    sources = {name: figure.source for name, figure in published.items()}
    groups: dict[str, dict[str, Quantity]] = {}
    for name, quantity in declared.items():
        groups.setdefault(quantity.group or "Statistics", {})[name] = quantity
    steady = {
        "Here": _texts(model.steady_state, solution.steady_state),
        "Pinned": _texts(model.steady_state, pinned.steady_state if pinned else {}),
    }
    return [
        *(
            _table(title, rows, columns, notes | statistics.reasons, sources)
            for title, rows in groups.items()
        ),
        _table("Steady state, with no shocks", model.steady_state, steady, {}, {}),
    ]


def accuracy(solution: Solution, pinned: Solution | None) -> list[Component]:
    method = solution.model.methods[solution.scenario.method]
    declared, values = diagnostic_quantities(solution)
    about = html.Div([html.H3(method.title), html.P(method.description)], className="prose")
    return [about, _table("Diagnostics", declared, {"Here": _texts(declared, values)}, {}, {})]


def frame_table(frame: pd.DataFrame) -> html.Table:
    """Any DataFrame, with numbers to six figures."""

    def cell(value: Any) -> html.Td:
        if isinstance(value, str):
            return html.Td(value, className="text")
        return html.Td("" if pd.isna(value) else f"{value:.6g}")

    head = [
        html.Th(
            name.replace("_", " ").capitalize(),
            scope="col",
            className="" if pd.api.types.is_numeric_dtype(frame[name]) else "text",
        )
        for name in frame.columns
    ]
    rows = [html.Tr([cell(value) for value in row]) for row in frame.itertuples(index=False)]
    return html.Table([html.Thead(html.Tr(head)), html.Tbody(rows)])


def _texts(declared: Mapping[str, Quantity], values: Mapping[str, Any]) -> dict[str, str]:
    return {name: declared[name].text(values[name]) for name in declared if name in values}


def _table(
    title: str,
    rows: Mapping[str, Quantity],
    columns: Columns,
    notes: Mapping[str, str],
    sources: Mapping[str, str],
) -> html.Div:
    used = {heading: cells for heading, cells in columns.items() if cells.keys() & rows.keys()}
    footnotes: Sequence[str] = list(dict.fromkeys(notes[name] for name in rows if name in notes))

    def row(name: str, quantity: Quantity) -> html.Tr:
        marker = "*" * (footnotes.index(notes[name]) + 1) if name in notes else ""
        unit = [html.Small(quantity.unit)] if quantity.unit not in ("", "ratio") else []
        label = html.Th([f"{quantity.label}{marker} ", *unit], scope="row")
        return html.Tr([label, *(html.Td(cells.get(name, "")) for cells in used.values())])

    head = html.Tr([html.Td(), *(html.Th(heading, scope="col") for heading in used)])
    body = html.Tbody([row(name, quantity) for name, quantity in rows.items()])
    below = [f"{'*' * (index + 1)} {note}" for index, note in enumerate(footnotes)]
    if cited := dict.fromkeys(sources[name] for name in rows if name in sources):
        below.append(f"The paper's figures are for the unchanged preset: {'; '.join(cited)}.")
    table = html.Table([html.Caption(title), html.Thead(head), body])
    return html.Div([table, *(html.P(n, className="footnote") for n in below)], className="table")
