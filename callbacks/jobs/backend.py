"""What the embedded pool and the cluster have in common, as Dash sees them."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any

from dash import Dash, Input, Output
from dash.background_callback.managers import BaseBackgroundCallbackManager

from ..settings import Lane
from .keys import key_of
from .protocol import JobFunction

WAIT_SECONDS = 0.25  # a poll waits this long for its job, so a quick result needs only one
TICKET_SECONDS = 75.0  # longer than the minute to which browsers slow a hidden tab's timers


class Manager(BaseBackgroundCallbackManager):
    """Each request gets a ticket. A cached result starts nothing, equal requests in flight share
    one job, and a job is stopped when its last ticket is given up.

    Dash polls with `get_progress`, `get_result` and `job_running`, in that order.
    """

    def __init__(self) -> None:
        super().__init__(cache_by=None)  # type: ignore[no-untyped-call]

    def make_job_fn(self, fn: JobFunction, progress: bool, key: str | None = None) -> JobFunction:
        return fn

    def build_cache_key(self, fn: JobFunction, args: Any, *_: Any, **__: Any) -> str:
        return key_of(fn, args[0])

    def get_updated_props(self, key: str) -> dict[str, Any]:
        return {}

    def job_running(self, job: str) -> bool:
        # Dash drops a job that ends between its calls. `get_result` always ends with a reply.
        return True


class Backend(ABC):
    """Runs jobs away from the web process, in two lanes: long jobs never hold up a slider."""

    managers: Mapping[Lane, Manager]

    @abstractmethod
    def start(self, app: Dash) -> None: ...

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def trouble(self) -> str:
        """Why a job could not run now, or nothing."""

    def connect(self, app: Dash, channel: str, function: JobFunction, lane: Lane) -> None:
        app.callback(
            Output(f"{channel}-reply", "data"),
            Input(f"{channel}-request", "data"),
            background=True,
            manager=self.managers[lane],
            progress=[Output(f"{channel}-progress", "data")],
            prevent_initial_call=True,
        )(function)
