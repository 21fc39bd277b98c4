"""The back end for one machine: the web process's own pools, and a cache on disk."""

import threading

from dash import Dash

from ..settings import EVERY_LANE, LANES, Lane, Settings
from .backend import Backend
from .lanes import pool_for, starting_message
from .manager import PoolManager


class EmbeddedBackend(Backend):
    managers: dict[Lane, PoolManager]

    def __init__(self, settings: Settings) -> None:
        self._results, self._starting = settings.open_results(), starting_message()
        self._pools = {lane: pool_for(lane, settings) for lane in EVERY_LANE}
        self.managers = {
            lane: PoolManager(lane, self._pools[lane], self._results, self._starting)
            for lane in LANES
        }
        self.managers["track"] = PoolManager(
            "track",
            self._pools["track"],
            self._results,
            self._starting,
            self._pools["quick"].has_queue,
        )
        self._closed = threading.Event()
        for pool in self._pools.values():  # they warm up while the app is built
            pool.start()

    def start(self, app: Dash) -> None:
        threading.Thread(target=self._sweep, daemon=True).start()

    def close(self) -> None:
        self._closed.set()
        for pool in self._pools.values():
            pool.close()
        self._results.close()

    def trouble(self) -> str:
        return "" if self._pools["quick"].ready.is_set() else self._starting

    def _sweep(self) -> None:
        while not self._closed.wait(2):
            for manager in self.managers.values():
                manager.expire_tickets()
