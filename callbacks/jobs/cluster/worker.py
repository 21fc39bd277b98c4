"""`inventory-lab worker`: Celery consumers in front of the same warm pools as on one machine.

Each pool process has its own consumer thread, which takes a job only when it is free, and then
waits. The pool does the solving, and can kill a job that must stop.
"""

import json
import logging
import queue
import secrets
import signal
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import ExitStack, closing, suppress

import click
from redis import RedisError

from ... import pages  # noqa: F401  (it declares the jobs)
from ...settings import Lane, Settings
from ..backend import WAIT_SECONDS
from ..lanes import pool_for, starting_message
from ..ordinary import run_callback
from ..pool import Job
from ..protocol import BUSY, CANCELLED, JOBS, Reply, failure, is_cacheable, name_of
from .ledger import LEASE_SECONDS, TASK, Ledger, celery_app

# A message chooses among these, so that access to Redis does not let anyone run other code.
_JOBS = {**JOBS, name_of(run_callback): run_callback}
_log = logging.getLogger(__name__)


def run(settings: Settings, lanes: Sequence[Lane]) -> None:
    """Work until interrupted."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with ExitStack() as stack, suppress(KeyboardInterrupt):
        served: list[Lane] = [*lanes, "track"] if "quick" in lanes else [*lanes]
        running = [stack.enter_context(closing(_Lane(lane, settings))) for lane in served]
        click.echo(f"Taking {' and '.join(lanes)} jobs  (Ctrl-C stops it)", err=True)
        while True:
            for lane in running:
                lane.show_alive()
            time.sleep(1)


class _Lane:
    def __init__(self, lane: Lane, settings: Settings) -> None:
        self._lane, self._settings, self._ledger = lane, settings, Ledger(settings.redis_url)
        self._starting = starting_message()
        self._pool = pool_for(lane, settings)
        self._pool.start()
        self._threads = [
            threading.Thread(target=self._consume, daemon=True) for _ in range(settings.workers)
        ]
        for thread in self._threads:
            thread.start()

    def show_alive(self) -> None:
        if not all(thread.is_alive() for thread in self._threads):
            raise click.ClickException(f"Celery stopped taking {self._lane} jobs.")
        doing = "" if self._pool.ready.is_set() else self._starting
        with suppress(RedisError):  # Celery logs it
            self._ledger.write("lane", self._lane, doing, LEASE_SECONDS)

    def close(self) -> None:
        self._pool.close()

    def _consume(self) -> None:
        app = celery_app(self._settings.redis_url)

        def take(key: str, job: str, function: str, request: str) -> None:
            self._take(key, job, function, request)

        app.task(take, name=TASK, shared=False)
        app.set_current()  # in this thread
        self._pool.ready.wait()
        app.WorkController(
            hostname=f"{self._lane}@{secrets.token_hex(4)}",
            queues=[self._ledger.queue(self._lane)],
            pool_cls="solo",
            concurrency=1,
            use_eventloop=False,  # the event loop is one to a process
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
        ).start()

    def _take(self, key: str, job: str, function: str, request: str) -> None:
        try:
            reply = self._answer(key, job, function, request)
            if is_cacheable(reply):
                self._ledger.put_bytes(key, json.dumps(reply["result"]).encode())
            self._ledger.finish(job, reply)
        except RedisError as error:
            _log.warning("Could not hand over a result: %s", error)

    def _answer(self, key: str, name: str, function: str, request: str) -> Reply:
        if function not in _JOBS:
            return failure("This worker has no such job.")
        if not self._ledger.renew(key, name, {"activity": "Solving"}):
            return CANCELLED
        replies: queue.SimpleQueue[Reply] = queue.SimpleQueue()
        job = Job(_JOBS[function], json.loads(request), replies.put)
        if not self._pool.submit(job):
            return BUSY
        while True:
            with suppress(queue.Empty):
                return replies.get(timeout=WAIT_SECONDS)
            with suppress(RedisError):
                if not self._ledger.renew(key, name, job.progress):
                    self._pool.abandon(job)
