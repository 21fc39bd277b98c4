"""The Explore page: one scenario, solved again at every move. assets/explore.js holds its state."""

from dash import ALL, Dash, Input

from ...jobs.channels import Backend, connect_directly
from .exports import export
from .layout import actions, layout
from .opening import open_scenario
from .view import prepare, study, view

__all__ = ["actions", "connect", "layout"]


def connect(app: Dash, backend: Backend) -> None:
    connect_directly(app, "open", open_scenario)
    backend.connect(app, "view", view, "quick")
    backend.connect(app, "export", export, "quick")
    backend.connect(app, "study", study, "long")
    backend.connect(app, "prepare", prepare, "long")

    def in_browser(call: str, *inputs: Input) -> None:
        script = f"(...values) => {{ window.lab.{call}(...values); }}"
        app.clientside_callback(script, *inputs)  # type: ignore[no-untyped-call]

    in_browser("explore.start", Input("chart-themes", "data"))
    for kind in ("slider", "box", "switch", "choice"):
        in_browser("controls.changed", Input({"kind": kind, "name": ALL}, "value"))
    in_browser("explore.selected", Input({"kind": "select", "name": ALL}, "value"))
    in_browser(
        "explore.optionChosen", Input({"kind": "option", "chart": ALL, "name": ALL}, "value")
    )
