"""A comparison as tables."""

from itertools import groupby, zip_longest
from typing import Any

from dash import html
from dash.development.base_component import Component

from inventory_models.analysis.comparison import AMPLIFICATION, QUANTITIES, Comparison
from inventory_models.core.moments import MOMENTS

from ...components import reports
from ...components.elements import attributes


def content(comparison: Comparison, charts: html.Div) -> list[Component]:
    flagged = [f"{c.letter}: {warning}" for c in comparison.columns for warning in c.warnings]
    return [*reports.warnings(flagged), _facts(comparison), charts, _moments(comparison)]


def _head(comparison: Comparison, *first: str) -> html.Thead:
    names = [
        html.Span(
            reports.explore_link(column.name, column.scenario.to_query()),
            className=f"series series-{index}",
        )
        for index, column in enumerate(comparison.columns)
    ]
    return reports.heading_row(*first, "Data", *names, text=range(len(first)))


def _cells(
    comparison: Comparison, name: str, notes: reports.Footnotes, holds: tuple[bool | None, ...] = ()
) -> list[html.Td]:
    quantity, observed = QUANTITIES[name], comparison.targets.values.get(name)
    cells = [html.Td("" if observed is None else quantity.text(observed))]
    for column, verdict in zip_longest(comparison.columns, holds):
        parts: list[Any] = [quantity.text(column.values[name])]
        if reason := column.values.reasons.get(name):
            parts.append(notes.mark(reason))
        if verdict is not None:
            word, sign = ("holds", "✓") if verdict else ("fails", "✗")
            parts.append(
                html.Span(
                    sign, className=f"verdict {word}", role="img", **attributes(aria_label=word)
                )
            )
        cells.append(html.Td(parts))
    return cells


def _facts(comparison: Comparison) -> html.Div:
    notes = reports.Footnotes()
    facts = [
        html.Tr(
            [
                html.Th([fact.title, html.Small(MOMENTS[fact.moment].title)], scope="row"),
                html.Td(
                    fact.rule.words if observed is not None else "not in these data",
                    className="text remark",
                ),
                *_cells(comparison, fact.moment, notes, holds),
            ]
        )
        for fact, observed, holds in comparison.verdicts()
    ]
    volatility = [
        html.Tr(
            [
                html.Th(q.name, scope="row", colSpan=2),
                *_cells(comparison, name, notes),
            ]
        )
        for name, q in AMPLIFICATION.items()
    ]
    group = reports.group_row(AMPLIFICATION["amplification"].group, len(comparison.columns) + 3)
    head = _head(comparison, "The US fact", "It holds if")
    table = html.Table([head, html.Tbody(facts), html.Tbody([group, *volatility])], id="facts")
    return reports.scrolling(table, "The facts", *notes.listed())


def _moments(comparison: Comparison) -> html.Div:
    notes, bodies = reports.Footnotes(), []
    for title, moments in groupby(MOMENTS.items(), lambda item: item[1].group):
        rows = [
            html.Tr(
                [html.Th(m.label, scope="row", title=m.definition), *_cells(comparison, n, notes)]
            )
            for n, m in moments
        ]
        bodies.append(html.Tbody([reports.group_row(title, len(comparison.columns) + 2), *rows]))
    table = html.Table([html.Caption("Every moment"), _head(comparison, "Moment"), *bodies])
    how = html.P(
        "Series are quarterly and HP-filtered (1600). They are logged, but for the two ratios. "
        "Inventories are the closing stock.",
        className="footnote",
    )
    return reports.scrolling(table, "Every moment", how, *notes.listed())
