"""The server's settings, read from the environment."""

from dataclasses import dataclass
from pathlib import Path

from inventory_models.analysis.cache import ResultCache, cache_megabytes
from inventory_models.core.folders import cache_folder
from inventory_models.core.machine import cores, whole_setting


@dataclass(frozen=True)
class Settings:
    cache: Path
    cache_megabytes: int
    workers: int
    quick_seconds: float = 60
    long_seconds: float = 900

    @classmethod
    def from_environment(cls) -> "Settings":
        return cls(
            cache=cache_folder(),
            cache_megabytes=cache_megabytes(),
            workers=whole_setting("INVENTORY_LAB_WORKERS", "Worker count", min(cores(), 4), 64),
        )

    def open_results(self) -> ResultCache:
        return ResultCache(self.cache / "results", self.cache_megabytes * 10**6)
