"""The frame around a chart. assets/charts.js draws inside it."""

from dash import html

from inventory_models.core.model import Chart

from .elements import attributes, button
from .forms import options_of


def chart_card(name: str, chart: Chart) -> html.Figure:
    options = [
        html.Select(
            options_of(option.choices),
            name=key,
            **attributes(aria_label=f"{chart.title}: {option.label}", data_option_of=name),
        )
        for key, option in chart.options.items()
    ]
    return card(name, chart.title, *options)


def card(name: str, title: str, *options: html.Select, wide: bool = False) -> html.Figure:
    named = attributes(aria_label=f"{title}, as a table")
    table = button("Table", "showChartTable", name, className="quiet", **named)
    return html.Figure(
        [
            html.Div([html.H2(title), *options], className="card-title"),
            html.Div(className="plot", role="img", **attributes(data_chart=name, aria_label=title)),
            table,
            html.Figcaption(**attributes(data_reading=name)),
        ],
        className="card wide" if wide else "card",
        **attributes(aria_label=title),
    )
