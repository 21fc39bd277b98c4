"""The published numbers by status, with those that count set apart from those that do not."""

from collections.abc import Mapping, Sequence
from typing import Any

from dash import html

from inventory_models.analysis.verdicts import STATUSES, VERDICTS, Status

from ...components.elements import attributes
from ...components.glossary import with_terms

Counts = Mapping[Status, int]

_COUNTED = tuple(status for status in STATUSES if status != "uncounted")


def scoreboard(by_model: Sequence[Counts | None]) -> list[Any]:
    """While a model has no counts, every total ends in an ellipsis."""
    found = [counts for counts in by_model if counts is not None]
    totals = {status: sum(counts[status] for counts in found) for status in STATUSES}

    def figure(name: str, *statuses: Status) -> html.Strong:
        total = str(sum(totals[status] for status in statuses)) if found else ""
        return html.Strong(total + "…" * (None in by_model), **attributes(data_count=name))

    def tile(status: Status) -> html.Div:
        title, meaning = VERDICTS[status]
        parts = [html.Span(title, className="label"), figure(status, status), html.Span(meaning)]
        return html.Div(parts, className=f"key-figure {status}")

    headline: list[Any] = ["Of ", figure("all", *STATUSES), " published numbers, "]
    headline += [figure("counted", *_COUNTED), " count as tests of the models."]
    shares = [
        html.Span(className=status, style={"flexGrow": totals[status]})
        for status in _COUNTED
        if totals[status]
    ]
    counted = [
        html.P(headline, className="headline"),
        html.Div(shares, className="shares", **attributes(aria_hidden="true")),
        html.Div([tile(status) for status in _COUNTED], className="key-figures"),
    ]
    apart = html.Div(tile("uncounted"), className="key-figures")
    return list(with_terms([html.Div(counted), apart]))
