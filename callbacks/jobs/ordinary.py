"""Ordinary `@callback(..., background=True)` functions, run as jobs: never cached, never shared."""

import secrets
from collections.abc import Mapping
from typing import Any

from dash import no_update
from dash.exceptions import PreventUpdate

from inventory_models.core.errors import look_up
from inventory_models.core.model import Progress

from . import dash_internals
from .protocol import VOLATILE, Reply, Request

_KEY_PREFIX = "ordinary-"


def new_key() -> str:
    return _KEY_PREFIX + secrets.token_hex(16)


def owns(key: str) -> bool:
    return key.startswith(_KEY_PREFIX)


def request_for(callback: str, arguments: Any, context: Mapping[str, Any]) -> Request:
    """`callback` is Dash's key for the function, since two functions may have one name."""
    known = {name: context[name] for name in dash_internals.CONTEXT if name in context}
    return {"callback": callback, "arguments": arguments, "context": known}


def run_callback(progress: Progress, request: Request) -> dict[str, Any]:
    declared = dash_internals.background_functions()
    function, reports = look_up("background callback", request.get("callback"), declared)

    def set_progress(values: Any) -> None:
        progress(0, values)

    given, first = request["arguments"], [set_progress] * reports
    by_place, by_name = ((), given) if isinstance(given, dict) else (given, {})
    with dash_internals.callback_context(request["context"]) as props:
        try:
            outputs = function(*first, *by_place, **by_name)
        except PreventUpdate:
            outputs = no_update
    return {"outputs": outputs, "props": props, VOLATILE: True}


def progress_of(state: dict[str, Any]) -> list[Any] | None:
    """What the function last gave to `set_progress`."""
    if "done" not in state:
        return None
    return state["activity"] if isinstance(state["activity"], list) else [state["activity"]]


def outcome_of(reply: Reply) -> tuple[Any, dict[str, Any]]:
    """The function's outputs, and what it gave to `set_props`."""
    if "problems" in reply:
        return dash_internals.as_error(" ".join(one["message"] for one in reply["problems"])), {}
    if "result" in reply:
        return reply["result"]["outputs"], reply["result"]["props"]
    return no_update, {}
