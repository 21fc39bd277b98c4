"""A chart in its frame. assets/charts.mjs fits its figure to the theme and to the room there is."""

from typing import Any

from dash import (
    ALL,
    ClientsideFunction,
    Input,
    Output,
    callback,
    clientside_callback,
    ctx,
    dcc,
    html,
    remount,
)

from inventory_models.charts.figure import to_figure
from inventory_models.core.plot import Plot

from .elements import attributes, browser_button, slot

Drawn = dict[str, Any]
"""A chart's `figure`, and its `reading`: one line on how to read it."""

# Plotly's toolbar would offer an upload to its cloud. Export has the images.
_CONFIG: Any = {"displayModeBar": False, "showSendToCloud": False, "displaylogo": False}
_CLEAR, _NO_AXIS = "rgba(0,0,0,0)", {"visible": False}
_BLANK = {
    "layout": {
        "margin": {"t": 28, "r": 12, "b": 44, "l": 56},  # a first legend is measured within it
        "xaxis": _NO_AXIS,
        "yaxis": _NO_AXIS,
        "paper_bgcolor": _CLEAR,
        "plot_bgcolor": _CLEAR,
    }
}


def drawn(plot: Plot, pinned: Plot | None = None) -> Drawn:
    return {"figure": to_figure(plot, pinned), "reading": plot.reading}


def card(
    name: str, title: str, chart: Drawn | None = None, *options: Any, wide: bool = False
) -> html.Figure:
    """To change the chart, set the data of the store with the id {"drawn": name}."""
    named = attributes(aria_label=f"{title}, as a table")
    labelled = attributes(data_chart=name, aria_label=title)
    reading = chart["reading"] if chart else None
    return html.Figure(
        [
            html.Div([html.H2(title), *options], className="card-title"),
            slot({"plot": name}, _graph(name), className="plot", role="img", **labelled),
            browser_button("Table", "chartTable", name, className="quiet", **named),
            html.Figcaption(
                reading, id={"reading": name}, **attributes(data_live=f"reading-{name}")
            ),
            dcc.Store(id={"drawn": name}, data=chart),
        ],
        className="card wide" if wide else "card",
        **attributes(aria_label=title),
    )


def _graph(name: str) -> dcc.Graph:
    return dcc.Graph(id={"graph": name}, figure=_BLANK, config=_CONFIG, responsive=True)


# Without an Output, Dash would not call it for cards that have just appeared.
clientside_callback(
    ClientsideFunction("lab", "drawCharts"),
    Output("charts-heard", "data"),
    Input({"drawn": ALL}, "data"),
)


@callback(
    Output({"plot": ALL}, "children"), Input("broken-chart", "data"), prevent_initial_call=True
)
def replace_graphs(_: int) -> list[Any]:
    """After one failure, a dcc.Graph never draws again."""
    return [remount(_graph(output["id"]["plot"])) for output in ctx.outputs_list]
