"""The embedded back end: two lanes of workers, so that long jobs never hold up a slider."""

import threading

from dash import Dash, Input, Output

from inventory_models.numerics.compile import kernels_are_compiled

from ..settings import Settings
from .channels import Lane, deliver
from .keys import code_version, key_of
from .manager import PoolManager
from .pool import Pool
from .protocol import JobFunction

_PRELOAD = f"{__package__}.preload"
_COMPILING = "Compiling the solvers. This happens only on the first start, and takes under a minute"


class PoolBackend:
    def __init__(self, settings: Settings) -> None:
        code_version()  # hash the sources as they are now, when the workers load them
        self._results = settings.open_results()
        self._pools: dict[Lane, Pool] = {
            "quick": Pool(
                workers=settings.workers,
                seconds=settings.quick_seconds,
                queue_limit=256,
                preload=_PRELOAD,
            ),
            "long": Pool(
                workers=settings.workers,
                seconds=settings.long_seconds,
                queue_limit=256,
                preload=_PRELOAD,
                niceness=10,
            ),
        }
        self._starting = "Starting the solvers" if kernels_are_compiled() else _COMPILING
        self._managers = {
            lane: PoolManager(pool, self._results, key_of, self._starting)
            for lane, pool in self._pools.items()
        }
        self._closed = threading.Event()

    def start(self) -> None:
        for pool in self._pools.values():
            pool.start()
        threading.Thread(target=self._sweep, daemon=True).start()

    def close(self) -> None:
        self._closed.set()
        for pool in self._pools.values():
            pool.close()
        self._results.close()

    def starting_message(self) -> str:
        return "" if self._pools["quick"].ready.is_set() else self._starting

    def connect(self, app: Dash, channel: str, function: JobFunction, lane: Lane) -> None:
        app.callback(
            Output(f"{channel}-reply", "data"),
            Input(f"{channel}-request", "data"),
            background=True,
            manager=self._managers[lane],
            progress=[Output(f"{channel}-progress", "data")],
            cancel=[Input(f"{channel}-cancel", "data")],
            interval=1,  # the server does the waiting
            prevent_initial_call=True,
        )(function)
        deliver(app, channel)

    def _sweep(self) -> None:
        while not self._closed.wait(5):
            for manager in self._managers.values():
                manager.expire_tickets()
