"""The Explore page: one scenario, solved again at every move. assets/explore.js holds its state."""

from dash import ALL, Dash, Input

from ...components.elements import button
from ...jobs.channels import Channel, in_browser
from ..page import Page
from .exports import export
from .layout import layout
from .opening import open_scenario
from .view import prepare, study, view


def _wire(app: Dash) -> None:
    for kind in ("slider", "box", "switch", "choice"):
        in_browser(app, "controls.changed", Input({"kind": kind, "name": ALL}, "value"))
    in_browser(app, "explore.selected", Input({"kind": "select", "name": ALL}, "value"))
    options = Input({"kind": "option", "chart": ALL, "name": ALL}, "value")
    in_browser(app, "explore.optionChosen", options)


PAGE = Page(
    name="explore",
    path="",
    title="Explore",
    layout=layout,
    channels={
        "open": Channel(open_scenario, "direct"),
        "view": Channel(view, "quick"),
        "export": Channel(export, "quick"),
        "study": Channel(study, "long"),
        "prepare": Channel(prepare, "long"),
    },
    actions=(
        button("Share", "share"),
        button("Export", "showExport"),
        button("Present", "present"),
    ),
    wire=_wire,
)
