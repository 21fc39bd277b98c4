"""The server's settings, read from the environment."""

import os
from dataclasses import dataclass
from pathlib import Path

from inventory_models.core.folders import cache_folder
from inventory_models.core.parameters import Integer

from .jobs.results import ResultCache


@dataclass(frozen=True)
class Settings:
    cache: Path
    cache_megabytes: int
    workers: int
    quick_seconds: float = 60
    long_seconds: float = 900

    @classmethod
    def from_environment(cls) -> "Settings":
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return cls(
            cache=cache_folder(),
            cache_megabytes=_whole("INVENTORY_LAB_CACHE_MB", "Cache size", 256, 1_000_000),
            workers=_whole("INVENTORY_LAB_WORKERS", "Worker count", min(cores or 1, 4), 64),
        )

    def open_results(self) -> ResultCache:
        return ResultCache(self.cache / "results", self.cache_megabytes * 10**6)


def _whole(name: str, label: str, default: int, most: int) -> int:
    return int(Integer(label=label, bounds=(1, most)).check(name, os.environ.get(name) or default))
