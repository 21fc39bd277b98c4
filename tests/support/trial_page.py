"""A page of ordinary background callbacks. Tests put it among the pages of a copied dashboard."""

from dash import Input, Output, callback, ctx, dcc, html, no_update, set_props
from dash.exceptions import PreventUpdate

import inventory_models as im
from callbacks.components.reports import report_page
from callbacks.pages.page import Page

_STORES = ("value", "stop", "answer", "step", "steps", "note", "cause", "word", "upper")


@callback(
    Output("trial-answer", "data"),
    Output("trial-note", "data"),
    Input("trial-value", "data"),
    background=True,
    interval=20,
    progress=[Output("trial-step", "data"), Output("trial-steps", "data")],
    cancel=Input("trial-stop", "n_clicks"),
    prevent_initial_call=True,
)
def update(set_progress, value):
    if value == "prevent":
        raise PreventUpdate
    if value == "bug":
        raise KeyError("a secret")
    if value == "not JSON":
        return object(), None
    set_progress((1, 2))
    answer = im.solve("trial", value=value).answer
    set_props("trial-cause", {"data": ctx.triggered_id})
    return answer, html.B("even") if value % 2 == 0 else no_update


@callback(
    output={"upper": Output("trial-upper", "data")},
    inputs={"word": Input("trial-word", "data")},
    background=True,
    interval=20,
    prevent_initial_call=True,
)
def update(word):  # noqa: F811  (Dash allows two callbacks of one name)
    return {"upper": word.upper()}


def layout():
    return report_page("Trial", "", *(dcc.Store(id=f"trial-{name}") for name in _STORES))


PAGE = Page(title="Trial", path="trial", layout=layout)
