"""Channels: how a page's script asks the server for something.

`lab.ask(name, request)` in assets/channels.js writes the channel's request store. A callback
answers in its reply store, repeating the request's `serial`, so that the page can never mistake
an old answer for a new one.
"""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from dash import Dash, Input, Output, dcc

from inventory_models.core.model import ignore_progress

from ..settings import Lane
from .protocol import JobFunction, Reply, Request, answer

PARALLEL = 4  # how many requests one page can have under way on a parallel channel


class Channel(NamedTuple):
    """A job and where it runs; "direct" is in the web process, for work that solves nothing."""

    function: JobFunction
    lane: Lane | Literal["direct"]
    parallel: bool = False


def lines_of(channels: Mapping[str, Channel]) -> dict[str, Channel]:
    """Dash runs one request at a time for each callback, so a parallel channel gets several."""
    return {
        f"{name}-{index}" if channel.parallel else name: channel
        for name, channel in channels.items()
        for index in range(PARALLEL if channel.parallel else 1)
    }


def stores(*channels: str) -> list[dcc.Store]:
    parts = ("request", "reply", "progress", "cancel")
    return [dcc.Store(id=f"{channel}-{part}") for channel in channels for part in parts]


def in_browser(app: Dash, call: str, *inputs: Input) -> None:
    """Pass the inputs' values to a function of the page's scripts."""
    script = f"(...values) => {{ window.lab.{call}(...values); }}"
    app.clientside_callback(script, *inputs)  # type: ignore[no-untyped-call]


def deliver(app: Dash, channel: str) -> None:
    """Hand a channel's replies and progress to the page's script."""
    for part in ("reply", "progress"):
        app.clientside_callback(  # type: ignore[no-untyped-call]
            f"data => {{ window.lab.channels.{part}({channel!r}, data); }}",
            Input(f"{channel}-{part}", "data"),
            prevent_initial_call=True,
        )


def connect_directly(app: Dash, channel: str, function: JobFunction) -> None:
    """Answer a channel in the web process."""

    @app.callback(
        Output(f"{channel}-reply", "data"),
        Input(f"{channel}-request", "data"),
        prevent_initial_call=True,
    )
    def reply(request: Request) -> Reply:
        return {**answer(function, ignore_progress, request), "serial": serial_of(request)}

    deliver(app, channel)


def serial_of(request: object) -> int | None:
    serial = request.get("serial") if isinstance(request, dict) else None
    return serial if isinstance(serial, int) and serial.bit_length() < 53 else None
