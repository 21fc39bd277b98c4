"""What the embedded pool and the cluster have in common, as Dash sees them."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any

from dash import Dash

from ..settings import Lane
from . import ordinary
from .dash_internals import NOT_READY, BaseManager
from .keys import key_of
from .protocol import BUSY, CANCELLED, JOBS, JobFunction, Reply, name_of

WAIT_SECONDS = 0.25  # a poll waits this long for its job, so a quick result needs only one
TICKET_SECONDS = 20.0  # a hidden tab polls about once a second, and a closed one never
TRACK_POLLS = 24  # so many may wait at once. Each holds a thread that real requests need.
REFUSED = "busy"
_NO_REQUEST = "cancelled"


class Manager(BaseManager, ABC):
    """Each request gets a ticket. A cached result starts nothing, equal requests in flight share
    one job, and a job is stopped when its last ticket is given up.

    A subclass keeps the tickets. The other methods are those that Dash calls.
    """

    def __init__(self, lane: Lane) -> None:
        self._lane = lane
        self._track_polls = threading.Semaphore(TRACK_POLLS)
        self._poll = threading.local()
        super().__init__(cache_by=None)  # type: ignore[no-untyped-call]

    @abstractmethod
    def begin(self, key: str, function: JobFunction, request: object) -> str:
        """A ticket for this request, or REFUSED."""

    @abstractmethod
    def state(self, key: str) -> dict[str, Any] | None:
        """What an unfinished job is doing."""

    @abstractmethod
    def reply(self, key: str, ticket: str, wait: bool = True) -> Reply | None:
        """None if the job has not ended."""

    def make_job_fn(self, fn: Callable[..., Any], progress: bool, key: str | None = None) -> Any:
        return fn if _is_job(fn) else key

    def build_cache_key(self, fn: Callable[..., Any], args: Any, *_: Any, **__: Any) -> str:
        return key_of(fn, args[0]) if _is_job(fn) else ordinary.new_key()

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        if ordinary.owns(key):
            request = ordinary.request_for(job_fn, args, context)
            return self.begin(key, ordinary.run_callback, request)
        return _NO_REQUEST if args[0] is None else self.begin(key, job_fn, args[0])

    def get_progress(self, key: str) -> list[Any] | None:
        if (state := self.state(key)) is None:
            return None
        return ordinary.progress_of(state) if ordinary.owns(key) else [state]

    def get_result(self, key: str, job: str | None) -> Any:
        fixed = {REFUSED: BUSY, _NO_REQUEST: CANCELLED}
        if (reply := fixed.get(job or "") or self._awaited(key, job or "")) is None:
            return NOT_READY
        if not ordinary.owns(key):
            return reply
        outputs, self._poll.props = ordinary.outcome_of(reply)
        return outputs

    def get_updated_props(self, key: str) -> dict[str, Any]:
        """Those of the result that this thread has just got."""
        props: dict[str, Any] = vars(self._poll).pop("props", {})
        return props

    def job_running(self, job: str) -> bool:
        # Dash drops a job that ends between its calls. `get_result` always ends with a reply.
        return True

    def _awaited(self, key: str, ticket: str) -> Reply | None:
        if self._lane != "track":
            return self.reply(key, ticket)
        if not self._track_polls.acquire(blocking=False):
            return self.reply(key, ticket, wait=False) or BUSY
        try:
            return self.reply(key, ticket)
        finally:
            self._track_polls.release()


def _is_job(function: Callable[..., Any]) -> bool:
    return JOBS.get(name_of(function)) is function


class Backend(ABC):
    """Runs jobs away from the web process, in lanes, so that nothing holds up a slider's result."""

    managers: Mapping[Lane, Manager]

    @abstractmethod
    def start(self, app: Dash) -> None: ...

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def trouble(self) -> str:
        """Why a job could not run now, or nothing."""
