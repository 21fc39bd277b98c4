"""A channel is a cached background callback, from a request store to a reply store."""

from dataclasses import dataclass

from dash import ClientsideFunction, Dash, Input, Output, State, dcc, set_props

from ..settings import Lane
from .backend import Backend
from .protocol import JOBS, JobFunction, Reply, Request, name_of

POLL_MILLISECONDS = 5  # the server holds each poll until it has news


@dataclass(frozen=True)
class Channel:
    """A newer request cancels an older one, and Dash drops the older one's reply.

    Progress is shown in the job panel that lists the channel, or else in the page's activity line.
    """

    name: str
    function: JobFunction
    lane: Lane

    def __post_init__(self) -> None:
        JOBS[name_of(self.function)] = self.function

    @property
    def request_id(self) -> str:
        return f"{self.name}-request"

    @property
    def reply(self) -> Input:
        return Input(f"{self.name}-reply", "data")

    def ask(self, request: Request | None) -> None:
        """Send a request from within a callback."""
        set_props(self.request_id, {"data": request})

    def cancel(self) -> None:
        """The reply is then `{"cancelled": True}`."""
        self.ask(None)

    def stores(self) -> list[dcc.Store]:
        parts = ("request", "reply", "progress")[: 2 if self.lane == "track" else 3]
        return [dcc.Store(id=f"{self.name}-{part}") for part in parts]

    def connect(self, app: Dash, backend: Backend) -> None:
        progress = f"{self.name}-progress"
        app.callback(
            Output(self.reply.component_id, "data"),
            Input(self.request_id, "data"),
            background=True,
            manager=backend.managers[self.lane],
            interval=POLL_MILLISECONDS,
            progress=None if self.lane == "track" else [Output(progress, "data")],
            prevent_initial_call=True,
        )(self.function)
        if self.lane != "track":
            app.clientside_callback(  # type: ignore[no-untyped-call]
                ClientsideFunction("lab", "showProgress"),
                Input(progress, "data"),
                State(self.request_id, "id"),
                State(self.request_id, "data"),
                prevent_initial_call=True,
            )


def message_of(reply: Reply) -> str:
    """Why a reply has no result."""
    return " ".join(problem["message"] for problem in reply.get("problems", ())) or "Cancelled."
