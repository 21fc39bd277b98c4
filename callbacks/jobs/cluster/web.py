"""A web process's side of the cluster. It keeps no state, so any process can take any poll."""

import json
import logging
import secrets
import threading
import time
from contextlib import suppress
from typing import Any

from celery import Celery
from dash import Dash
from kombu.exceptions import KombuError
from redis import RedisError

from ...settings import EVERY_LANE, LANES, Lane, Settings
from ..backend import REFUSED, WAIT_SECONDS, Backend, Manager
from ..protocol import CANCELLED, FORGOTTEN, JobFunction, Reply, failure, name_of
from .ledger import LEASE_SECONDS, TASK, Ledger, celery_app

_NO_REDIS = "The server cannot reach its job queue"
_NO_WORKER = "No worker of this release is running"
_LOST = "The worker stopped before it had finished, or the job waited too long for one."
_UNREACHABLE = "unreachable"
_log = logging.getLogger(__name__)


class ClusterBackend(Backend):
    def __init__(self, settings: Settings) -> None:
        self._ledger, self._celery = Ledger(settings.redis_url), celery_app(settings.redis_url)
        self.managers = {
            lane: ClusterManager(lane, self._ledger, self._celery, settings) for lane in EVERY_LANE
        }
        self._closed = threading.Event()

    def start(self, app: Dash) -> None:
        def agree_on_secret() -> None:  # Dash signs tickets with it
            app.server.secret_key = self._ledger.shared_secret(str(app.server.secret_key))

        def keep_agreeing() -> None:
            while not self._closed.wait(1):
                with suppress(RedisError):
                    agree_on_secret()

        try:
            agree_on_secret()
        except RedisError as error:
            _log.warning("Cannot use Redis yet: %s", error)
        threading.Thread(target=keep_agreeing, daemon=True).start()

    def close(self) -> None:
        self._closed.set()

    def trouble(self) -> str:
        try:
            doing = [self._ledger.read("lane", lane) for lane in LANES]
        except RedisError:
            return _NO_REDIS
        return _NO_WORKER if None in doing else str(doing[0])


class ClusterManager(Manager):
    def __init__(self, lane: Lane, ledger: Ledger, celery: Celery, settings: Settings) -> None:
        self._ledger, self._celery, self._settings = ledger, celery, settings
        super().__init__(lane)

    def begin(self, key: str, function: JobFunction, request: object) -> str:
        name, ledger, job = secrets.token_hex(16), self._ledger, ""
        patience = max(self._settings.seconds.values())
        room = self._settings.room_in(self._lane)
        try:
            if self._lane == "track" and ledger.has_queue("quick"):
                return REFUSED
            job, is_new = ledger.join(self._lane, key, name, patience, room)
            if job == "busy":
                return REFUSED
            ticket = {"job": job, "since": time.time()}
            ledger.write("ticket", name, ticket)
            if is_new:
                # As text, since Celery would turn some JSON objects into Python ones.
                call = (key, job, name_of(function), json.dumps(request))
                self._celery.send_task(TASK, call, queue=ledger.queue(self._lane), argsrepr="…")
        except (RedisError, KombuError, OSError) as error:
            _log.warning("Could not queue a job: %s", error)
            with suppress(RedisError):
                ledger.forget("state", job)
            return _UNREACHABLE
        return name

    def state(self, key: str) -> dict[str, Any] | None:
        try:
            if starting := self._ledger.read("lane", self._lane):
                return {"activity": starting}
            progress: dict[str, Any] | None = self._ledger.progress(key)
        except RedisError:
            return None
        return progress

    def reply(self, key: str, ticket: str, wait: bool = True) -> Reply | None:
        with suppress(RedisError):
            if ticket != _UNREACHABLE:
                held = self._ledger.read("ticket", ticket)
                return self._reply(key, ticket, held, wait) if held else FORGOTTEN
        return failure(f"{_NO_REDIS}.")

    def terminate_job(self, job: str) -> None:
        """Dash also calls this once it has the reply."""
        with suppress(RedisError):
            if ticket := self._ledger.read("ticket", job):
                self._ledger.write("ticket", job, ticket | {"job": "cancelled"}, LEASE_SECONDS)
                self._ledger.leave(ticket["job"], job)

    def _reply(self, key: str, name: str, ticket: dict[str, Any], wait: bool) -> Reply | None:
        job, ledger = ticket["job"], self._ledger
        if job == "cancelled":
            return CANCELLED
        if job == "stored":
            if isinstance(result := ledger.read("stored", key), dict):
                return {"result": result}
            ledger.forget("stored", key)
            return FORGOTTEN
        if reply := ledger.reply(job, WAIT_SECONDS * wait):
            return reply
        if ledger.read("state", job) is None:  # it may have just finished, or been cancelled
            was_cancelled = ledger.read("ticket", name) == ticket | {"job": "cancelled"}
            return ledger.reply(job) or (CANCELLED if was_cancelled else failure(_LOST))
        overdue = time.time() - ticket["since"] > LEASE_SECONDS
        if overdue and ledger.read("lane", self._lane) is None:
            return failure(f"{_NO_WORKER}.")
        ledger.still_waiting(job, name)
        return None
