"""The parts that the pages beyond Explore share."""

from collections.abc import Iterable, Mapping
from typing import Any

from dash import html
from dash.development.base_component import Component

from inventory_models.core.plot import Plot

from .cards import card, drawn
from .elements import attributes
from .feedback import notices
from .glossary import Terms


def report_page(title: str, lead: str, *parts: Any) -> html.Main:
    top = [html.H2(title, className="page-title"), html.P(lead, className="lead"), *notices()]
    return html.Main([*top, *parts], id="results", className="report-page", disable_n_clicks=True)


def chart_cards(plots: Mapping[str, tuple[str, Plot]]) -> html.Div:
    """A card for each titled plot. One with many panels takes a whole row."""
    cards, terms = [], Terms()
    for name, (title, plot) in plots.items():
        chart = drawn(plot) | {"reading": terms.mark(plot.reading, is_prose=True)}
        cards.append(card(name, title, chart, wide=len(plot.panels) > 2))
    return html.Div(cards, className="tab-charts")


def warnings(messages: Iterable[str]) -> list[html.P]:
    return [html.P(message, className="warning") for message in messages]


def remarks(messages: Iterable[str]) -> list[html.P]:
    return [html.P(message, className="footnote") for message in messages]


def group_row(title: str, width: int) -> html.Tr:
    return html.Tr(html.Th(title, scope="rowgroup", colSpan=width), className="group")


def scrolling(table: html.Table, label: str, *below: Component) -> html.Div:
    """A table that scrolls sideways on a phone, by keyboard too."""
    region = html.Div(
        table, className="table", role="region", tabIndex=0, **attributes(aria_label=label)
    )
    return html.Div([region, *below], className="table-block")


def heading_row(*headings: Any, text: Iterable[int] = (0,)) -> html.Thead:
    """Column headings. Those at the places in `text` are set flush left."""
    left = set(text)
    cells = [
        html.Th(heading, scope="col", className="text" * (index in left)) if heading else html.Td()
        for index, heading in enumerate(headings)
    ]
    return html.Thead(html.Tr(cells))


def explore_link(text: Any, query: str) -> html.A:
    return html.A(text, href=f"./?{query}", title="Open in Explore")


def number(value: float | None, digits: int = 4) -> str:
    if value is None:
        return "n/a"
    whole = 10**digits <= abs(value) + 0.5 < 1e9
    return format(value, ".0f" if whole else f"z.{digits}g").replace("-", "−")


class Footnotes:
    """Numbers each distinct note once."""

    def __init__(self) -> None:
        self._notes: list[str] = []

    def mark(self, note: str) -> html.Sup:
        if note not in self._notes:
            self._notes.append(note)
        return html.Sup(str(self._notes.index(note) + 1), title=note)

    def listed(self) -> list[html.P]:
        return [
            html.P([html.Sup(str(index)), f" {note}"], className="footnote")
            for index, note in enumerate(self._notes, 1)
        ]
