"""Ordinary `@callback(..., background=True)` functions, run as jobs. They are never cached."""

from collections.abc import Callable
from typing import Any

from dash import no_update
from dash.exceptions import PreventUpdate

from inventory_models.core.errors import look_up
from inventory_models.core.model import Progress

from . import dash_internals
from .protocol import VOLATILE, Reply, Request, name_of

KEY_PREFIX = "ordinary-"


def request_for(function: Callable[..., Any], arguments: Any) -> Request:
    return {"function": name_of(function), "arguments": arguments}


def run_callback(progress: Progress, request: Request) -> dict[str, Any]:
    declared = {name_of(pair[0]): pair for pair in dash_internals.background_functions()}
    function, reports = look_up("background callback", request.get("function"), declared)

    def set_progress(values: Any) -> None:
        progress(0, values)

    given, first = request["arguments"], [set_progress] * reports
    try:
        outputs = function(*first, **given) if isinstance(given, dict) else function(*first, *given)
    except PreventUpdate:
        outputs = no_update
    return {"outputs": outputs, VOLATILE: True}


def progress_of(state: dict[str, Any]) -> list[Any] | None:
    """What the function last gave to `set_progress`."""
    if "done" not in state:
        return None
    return state["activity"] if isinstance(state["activity"], list) else [state["activity"]]


def outputs_of(reply: Reply) -> Any:
    if "problems" in reply:
        return dash_internals.as_error(" ".join(one["message"] for one in reply["problems"]))
    return reply["result"]["outputs"] if "result" in reply else no_update
