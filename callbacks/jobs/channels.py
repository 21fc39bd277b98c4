"""Channels: how a page's script asks the server for something.

`lab.ask(name, request)` in assets/channels.js writes the channel's request store. A callback
answers in its reply store, repeating the request's `serial`, so that the page can never mistake
an old answer for a new one.
"""

from typing import Literal, Protocol

from dash import Dash, Input, Output, dcc

from inventory_models.core.model import ignore_progress

from .protocol import JobFunction, Reply, Request, answer

Lane = Literal["quick", "long"]


class Backend(Protocol):
    """Runs jobs away from the web process."""

    def starting_message(self) -> str:
        """What the workers are doing until they are ready, and empty after that."""

    def connect(self, app: Dash, channel: str, function: JobFunction, lane: Lane) -> None: ...


def stores(*channels: str) -> list[dcc.Store]:
    parts = ("request", "reply", "progress", "cancel")
    return [dcc.Store(id=f"{channel}-{part}") for channel in channels for part in parts]


def deliver(app: Dash, channel: str) -> None:
    """Hand a channel's replies and progress to the page's script."""
    for part in ("reply", "progress"):
        app.clientside_callback(  # type: ignore[no-untyped-call]
            f"data => {{ window.lab.channels.{part}({channel!r}, data); }}",
            Input(f"{channel}-{part}", "data"),
            prevent_initial_call=True,
        )


def connect_directly(app: Dash, channel: str, function: JobFunction) -> None:
    """Answer a channel in the web process. This is for work that solves nothing."""

    @app.callback(
        Output(f"{channel}-reply", "data"),
        Input(f"{channel}-request", "data"),
        prevent_initial_call=True,
    )
    def reply(request: Request) -> Reply:
        return {**answer(function, ignore_progress, request), "serial": serial_of(request)}

    deliver(app, channel)


def serial_of(request: object) -> object:
    return request.get("serial") if isinstance(request, dict) else None
