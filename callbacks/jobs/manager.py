"""Dash's background-callback manager, on a warm pool in this machine."""

import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from inventory_models.analysis.cache import ResultCache

from ..settings import Lane
from .backend import REFUSED, TICKET_SECONDS, WAIT_SECONDS, Manager
from .pool import Job, Pool
from .protocol import BUSY, CANCELLED, FORGOTTEN, JobFunction, Reply, is_cacheable


@dataclass(eq=False)
class _Outcome:
    """One answer, awaited by any number of tickets."""

    key: str
    job: Job | None = None
    reply: Reply = field(default_factory=dict)
    done: threading.Event = field(default_factory=threading.Event)

    def finish(self, reply: Reply) -> "_Outcome":
        self.reply = reply
        self.done.set()
        return self


@dataclass
class _Ticket:
    outcome: _Outcome
    last_seen: float = field(default_factory=time.monotonic)


class PoolManager(Manager):
    def __init__(
        self,
        lane: Lane,
        pool: Pool,
        results: ResultCache,
        starting_message: str,
        must_yield: Callable[[], bool] = lambda: False,
    ) -> None:
        """While `must_yield()`, every request is refused, even one whose result is cached."""
        self._pool, self._results, self._must_yield = pool, results, must_yield
        self._starting_message = starting_message
        self._tickets: dict[str, _Ticket] = {}
        self._in_flight: dict[str, _Outcome] = {}
        self._lock = threading.RLock()
        super().__init__(lane)

    def begin(self, key: str, function: JobFunction, request: object) -> str:
        if self._must_yield():
            return REFUSED
        name = secrets.token_hex(16)
        with self._lock:
            outcome = self._in_flight.get(key) or self._outcome(key, function, request)
            self._tickets[name] = _Ticket(outcome)
        return name

    def state(self, key: str) -> dict[str, Any] | None:
        outcome = self._in_flight.get(key)
        if outcome is None or outcome.job is None or outcome.done.wait(WAIT_SECONDS / 2):
            return None
        if not self._pool.ready.is_set():
            return {"activity": self._starting_message}
        return outcome.job.progress

    def reply(self, key: str, ticket: str, wait: bool = True) -> Reply | None:
        with self._lock:
            held = self._tickets.get(ticket)
        if held is None:
            return FORGOTTEN
        held.last_seen = time.monotonic()
        seconds = WAIT_SECONDS if self._lane == "track" else WAIT_SECONDS / 2  # `state` has half
        if not held.outcome.done.wait(seconds * wait):
            return None
        with self._lock:
            self._tickets.pop(ticket, None)
        return held.outcome.reply

    def terminate_job(self, job: str) -> None:
        with self._lock:
            ticket = self._tickets.get(job)
            if ticket is None:
                return
            outcome = ticket.outcome
            ticket.outcome = _Outcome(outcome.key).finish(CANCELLED)
            wanted = any(other.outcome is outcome for other in self._tickets.values())
            if not wanted and outcome.job and self._in_flight.get(outcome.key) is outcome:
                del self._in_flight[outcome.key]
                self._pool.abandon(outcome.job)

    def expire_tickets(self) -> None:
        """Give up the tickets of pages that have stopped asking."""
        with self._lock:
            for name, ticket in list(self._tickets.items()):
                if time.monotonic() - ticket.last_seen > TICKET_SECONDS:
                    self.terminate_job(name)
                    del self._tickets[name]

    def _outcome(self, key: str, function: JobFunction, request: object) -> _Outcome:
        outcome = _Outcome(key)
        if isinstance(cached := self._results.get(key), dict):
            return outcome.finish({"result": cached})

        def on_reply(reply: Reply) -> None:
            if is_cacheable(reply):  # first, so that whatever a page has seen is on disk
                self._results.put(key, reply["result"])
            with self._lock:
                outcome.finish(reply)
                if self._in_flight.get(key) is outcome:
                    del self._in_flight[key]

        outcome.job = Job(function, request, on_reply)
        if not self._pool.submit(outcome.job):
            return outcome.finish(BUSY)
        self._in_flight[key] = outcome
        return outcome
