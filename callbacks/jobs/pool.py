"""A fixed pool of warm processes whose jobs can be stopped.

The standard library's executor cannot stop a running job, and forking the web process can copy
a held SQLite lock. So each thread here drives one process, started from a fork server.
"""

import json
import logging
import multiprocessing
import os
import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .protocol import CANCELLED, JobFunction, Reply, failure, name_of
from .worker import work

GRACE_SECONDS = 1.0  # an unwanted job may finish and be cached; killing it costs a new worker
_TICK_SECONDS = 0.05
_log = logging.getLogger(__name__)


@dataclass(eq=False)
class Job:
    function: JobFunction
    request: object
    on_reply: Callable[[Reply], None]
    progress: dict[str, Any] = field(default_factory=lambda: {"activity": "Waiting for a worker"})
    stop_at: float = float("inf")
    queued_at: float = field(default_factory=time.monotonic)


class Pool:
    def __init__(
        self, *, workers: int, seconds: float, queue_limit: int, preload: str, niceness: int = 0
    ) -> None:
        self.ready = threading.Event()
        self._size, self._seconds, self._queue_limit = workers, seconds, queue_limit
        self._preload, self._niceness = preload, niceness
        self._queue: deque[Job] = deque()
        self._changed = threading.Condition()
        self._workers: set[_Worker] = set()
        self._closed = False

    def start(self) -> None:
        """Start the workers. This returns at once; `ready` is set when the first one is warm."""
        _prepare_environment()
        for _ in range(self._size):
            threading.Thread(target=self._drive, daemon=True).start()

    def submit(self, job: Job) -> bool:
        """Queue a job, unless the queue is full."""
        with self._changed:
            if len(self._queue) >= self._queue_limit:
                return False
            self._queue.append(job)
            self._changed.notify()
            return True

    def has_queue(self) -> bool:
        return bool(self._queue)

    def abandon(self, job: Job) -> None:
        with self._changed:
            job.stop_at = min(job.stop_at, time.monotonic() + GRACE_SECONDS)
            if job not in self._queue:
                return
            self._queue.remove(job)
        job.on_reply(CANCELLED)

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
            for worker in self._workers:
                worker.process.kill()

    def _drive(self) -> None:
        worker = self._replace(None)
        while job := self._next_job():
            if worker is None or not worker.process.is_alive():
                worker = self._replace(worker)
            if worker is None:
                job.on_reply(failure("No worker could be started. The server's log says why."))
                continue
            started = time.monotonic()
            reply, healthy = worker.run(job, self._seconds)
            _log_job(job, reply, started)
            job.on_reply(reply)
            del job, reply  # an idle thread must not hold on to an upload
            if not healthy:
                worker = self._replace(worker)

    def _next_job(self) -> Job | None:
        with self._changed:
            self._changed.wait_for(lambda: self._queue or self._closed)
            return None if self._closed else self._queue.popleft()

    def _replace(self, old: "_Worker | None") -> "_Worker | None":
        if old is not None:
            with self._changed:
                self._workers.discard(old)
            old.stop()
        if self._closed:
            return None
        try:
            worker = _Worker(self._preload, self._niceness)
        except (EOFError, OSError):
            time.sleep(0.5)  # Ctrl-C reaches a starting worker just before it closes the pool
            if not self._closed:
                _log.exception("A worker failed to start")
            return None
        with self._changed:
            self._workers.add(worker)
        self.ready.set()
        return worker


class _Worker:
    def __init__(self, preload: str, niceness: int) -> None:
        context: Any = multiprocessing.get_context("spawn")
        if "forkserver" in multiprocessing.get_all_start_methods():
            context = multiprocessing.get_context("forkserver")
            context.set_forkserver_preload([preload])
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=work, args=(theirs, preload, niceness), daemon=True)
        with theirs:
            self.process.start()
        self.pipe.recv_bytes()

    def run(self, job: Job, seconds: float) -> tuple[Reply, bool]:
        """The job's reply, and whether this worker can take another."""
        deadline = time.monotonic() + seconds
        job.progress = {"activity": "Solving"}
        call = [job.function.__module__, job.function.__name__, job.request]
        try:
            self.pipe.send_bytes(json.dumps(call).encode())
            while time.monotonic() < min(deadline, job.stop_at):
                if self.pipe.poll(_TICK_SECONDS):
                    message = json.loads(self.pipe.recv_bytes())
                    if "reply" in message:
                        return message["reply"], True
                    job.progress = message["progress"]
        except (EOFError, OSError):
            return failure("The worker stopped before it had finished."), False
        if job.stop_at < deadline:
            return CANCELLED, False
        return failure(f"The work was stopped at the time limit of {seconds:g} seconds."), False

    def stop(self) -> None:
        self.process.kill()  # a compiled kernel does not notice gentler signals
        self.process.join()
        self.pipe.close()


def _log_job(job: Job, reply: Reply, started: float) -> None:
    """Never the request or a refusal's words, which may quote a user's file."""
    outcome = {"result": "done", "problems": "refused"}.get(first := next(iter(reply)), first)
    if reply.get("retry"):
        outcome = f"failed reason={json.dumps(reply['problems'][0]['message'])}"
    waited, ran = started - job.queued_at, time.monotonic() - started
    _log.info("job=%s waited=%.3f ran=%.3f outcome=%s", name_of(job.function), waited, ran, outcome)


def _prepare_environment() -> None:
    """Set what the fork server inherits."""
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ[name] = "1"
    # Python 3.11's fork server ignores sys.path, so a checkout must be named here.
    root = Path(__file__).resolve().parents[2]
    paths = [path for path in os.environ.get("PYTHONPATH", "").split(os.pathsep) if path]
    if (root / "app.py").is_file() and str(root) not in paths:
        os.environ["PYTHONPATH"] = os.pathsep.join([str(root), *paths])
