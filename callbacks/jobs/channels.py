"""Channels: how a page's script asks the server for something.

Each is one Dash callback, from a request store to a reply store. `lab.ask(name, request)` in
assets/channels.js calls it.
"""

from typing import Literal, NamedTuple

from dash import Dash, Input, Output, dcc

from inventory_models.core.model import ignore_progress

from ..settings import Lane
from .protocol import JobFunction, Reply, Request, answer


class Channel(NamedTuple):
    """A job and where it runs; "direct" is in the web process, for work that solves nothing."""

    function: JobFunction
    lane: Lane | Literal["direct"]


def stores(*channels: str) -> list[dcc.Store]:
    """Declared to Dash, and never mounted."""
    parts = ("request", "reply", "progress")
    return [dcc.Store(id=f"{channel}-{part}") for channel in channels for part in parts]


def connect_directly(app: Dash, channel: str, function: JobFunction) -> None:
    """Answer a channel in the web process."""

    @app.callback(
        Output(f"{channel}-reply", "data"),
        Input(f"{channel}-request", "data"),
        prevent_initial_call=True,
    )
    def reply(request: Request) -> Reply:
        return answer(function, ignore_progress, request)
