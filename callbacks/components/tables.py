"""Results as HTML tables."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from dash import html
from dash.development.base_component import Component

from inventory_models import Solution
from inventory_models.analysis.tables import as_label, diagnostic_quantities
from inventory_models.core.model import Published, Quantity

from .reports import number


def moments(solution: Solution, pinned: Solution | None) -> list[Component]:
    model, statistics = solution.model, solution.statistics()
    preset = model.presets[solution.scenario.preset]
    groups: dict[str, dict[str, Quantity]] = {}
    for name, quantity in model.statistics.items():
        groups.setdefault(quantity.group or "Statistics", {})[name] = quantity
    values = {"Here": statistics, "Pinned": pinned.statistics() if pinned else {}}
    steady = {"Here": solution.steady_state, "Pinned": pinned.steady_state if pinned else {}}
    return [
        *(
            _table(title, rows, values, preset.published, statistics.reasons)
            for title, rows in groups.items()
        ),
        *(
            [_table("Steady state", model.steady_state, steady, preset.published_steady_state, {})]
            if model.steady_state
            else []
        ),
        *_own_tables(solution, "moments"),
    ]


def accuracy(solution: Solution, pinned: Solution | None) -> list[Component]:
    method = solution.model.methods[solution.scenario.method]
    declared, values = diagnostic_quantities(solution)
    about = html.Div([html.H3(method.title), html.P(method.description)], className="prose")
    diagnostics = _table("Diagnostics", declared, {"Here": values}, {}, {})
    return [about, diagnostics, *_own_tables(solution, "accuracy")]


def frame_table(frame: pd.DataFrame, title: str = "", digits: int = 0) -> html.Table:
    """Any DataFrame, with its numbers rounded and its empty columns left out."""
    units = frame.attrs.get("units", {})
    rows = frame.to_numpy(dtype=object)
    filled = np.flatnonzero((np.where(pd.isna(rows), "", rows) != "").any(axis=0)).tolist()

    def heading(name: str, values: Sequence[Any]) -> html.Th:
        unit = [html.Br(), html.Small(units[name])] if units.get(name) else []
        is_text = any(isinstance(value, str) for value in values)
        return html.Th([as_label(name), *unit], scope="col", className="text" * is_text)

    def cell(value: Any) -> html.Td:
        if isinstance(value, str):
            return html.Td(value, className="text")
        if pd.isna(value):
            return html.Td("")
        return html.Td(number(value, digits or (6 if abs(value) > 0.99 else 4)))

    head = html.Thead(html.Tr([heading(frame.columns[i], rows[:, i].tolist()) for i in filled]))
    body = html.Tbody([html.Tr([cell(value) for value in row]) for row in rows[:, filled]])
    return html.Table([html.Caption(title), head, body])


def _own_tables(solution: Solution, place: str) -> list[html.Div]:
    frames = {
        table.title: solution.table(name)
        for name, table in solution.model.tables.items()
        if table.place == place and table.method in (None, solution.scenario.method)
    }
    return [
        html.Div(frame_table(frame, title), className="table" + " wide" * (frame.shape[1] > 4))
        for title, frame in frames.items()
    ]


def _table(
    title: str,
    rows: Mapping[str, Quantity],
    values: Mapping[str, Mapping[str, float | None]],
    published: Mapping[str, Published],
    reasons: Mapping[str, str],
) -> html.Div:
    """Quantities, with a column for each heading in `values` and for the paper's figures."""
    columns = {
        heading: {name: rows[name].text(column[name]) for name in rows if name in column}
        for heading, column in values.items()
    }
    columns["Paper"] = {n: q.printed(published[n]) for n, q in rows.items() if n in published}
    columns["US data"] = {n: q.printed(q.observed) for n, q in rows.items() if q.observed}
    notes = {name: figure.remark for name, figure in published.items() if figure.remark}
    notes |= reasons
    used = {heading: cells for heading, cells in columns.items() if cells}
    footnotes: Sequence[str] = list(dict.fromkeys(notes[name] for name in rows if name in notes))

    def row(name: str, quantity: Quantity) -> html.Tr:
        marker = "*" * (footnotes.index(notes[name]) + 1) if name in notes else ""
        label = _row_heading(f"{quantity.label}{marker} ", quantity.unit)
        return html.Tr([label, *(_cell(cells.get(name, "")) for cells in used.values())])

    head = html.Tr([html.Td(), *(html.Th(heading, scope="col") for heading in used)])
    body = html.Tbody([row(name, quantity) for name, quantity in rows.items()])
    below = [f"{'*' * (index + 1)} {note}" for index, note in enumerate(footnotes)]
    if cited := dict.fromkeys(published[name].source for name in rows if name in published):
        below.append(f"The paper's figures are for the unchanged preset: {'; '.join(cited)}.")
    table = html.Table([html.Caption(title), html.Thead(head), body])
    return html.Div([table, *(html.P(n, className="footnote") for n in below)], className="table")


# Components are slow to build, and most of a table's are the same at every slider position.
@lru_cache(maxsize=512)
def _row_heading(label: str, unit: str) -> html.Th:
    return html.Th([label, *([html.Small(unit)] if unit not in ("", "ratio") else [])], scope="row")


@lru_cache(maxsize=512)
def _cell(text: str) -> html.Td:
    return html.Td(text)
