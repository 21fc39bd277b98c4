"""Work on one scenario, shared among processes."""

import multiprocessing
import signal
import sys
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from ..catalogue import catalogue
from ..core.errors import SolveError
from ..core.parameters import Integer
from ..core.scenario import Scenario
from .solving import FAILURES, solve
from .stored import scenario_from_dict

Task = TypeVar("Task")
T = TypeVar("T")
WORKERS = Integer(label="The number of workers", bounds=(1, 256))


def is_listed(scenario: Scenario) -> bool:
    """Only a model in the catalogue can be cached, or found again by another process."""
    return catalogue().get(scenario.model.id) is scenario.model


def as_finished(
    work: Callable[[Scenario, Task], T], scenario: Scenario, tasks: Sequence[Task], workers: int
) -> Generator[tuple[int, T]]:
    """Each task's place and result. Close the generator to stop the work that is left."""
    workers = min(WORKERS.check("workers", workers), len(tasks))
    with threadpool_limits(1):
        if workers < 2 or not is_listed(scenario):
            yield from enumerate(work(scenario, task) for task in tasks)
            return
        if scenario.model.methods[scenario.method].prepare is None:
            with suppress(*FAILURES):
                solve(scenario).statistics()  # forked workers inherit the loaded kernels
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        pool = ProcessPoolExecutor(workers, context, initializer=_prepare_worker)
        stored = scenario.to_dict()
        try:
            jobs = {pool.submit(_run, work, stored, task): n for n, task in enumerate(tasks)}
            yield from ((jobs[job], job.result()) for job in as_completed(jobs))
        except BrokenProcessPool:
            raise SolveError("A worker process died, perhaps for lack of memory.") from None
        finally:
            pool.shutdown(cancel_futures=True)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it, with no traceback
    threadpool_limits(1)


def _run(work: Callable[[Scenario, Task], T], stored: Mapping[str, Any], task: Task) -> T:
    return work(scenario_from_dict(stored), task)
