"""The server's settings, read from the environment. docs/deployment.md has their table."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from inventory_models import InputError
from inventory_models.analysis.cache import ResultCache, cache_megabytes
from inventory_models.core.errors import quoted
from inventory_models.core.folders import cache_folder
from inventory_models.core.machine import cores, whole_setting

Lane = Literal["quick", "long", "track"]
LANES: tuple[Lane, ...] = ("quick", "long")
EVERY_LANE: tuple[Lane, ...] = (*LANES, "track")  # tracks are solved wherever quick jobs are
_TRACK_SECONDS, _TRACK_QUEUE = 10, 8

_PREFIX = r"/?([\w~-][\w.~-]*/?)*+"
_ORIGINS = r"\*|(https?://(\*\.)?[\w.-]+(:\d+)?/?[ ,]*)*+"
_REDIS = r"(rediss?://\S+)?"


@dataclass(frozen=True)
class Settings:
    host: str
    port: int
    prefix: str  # begins and ends with a slash
    workers: int
    cache: Path
    cache_megabytes: int
    seconds: dict[Lane, int]
    queue_limit: int
    embedders: tuple[str, ...]
    redis_url: str = field(repr=False)
    password: str = field(repr=False)

    @classmethod
    def from_environment(cls) -> "Settings":
        prefix = _text("INVENTORY_LAB_PREFIX", _PREFIX, "a path such as /lab").strip("/")
        origins = _text(
            "INVENTORY_LAB_EMBED", _ORIGINS, "origins such as https://example.edu, or *"
        )
        quick_seconds = whole_setting("INVENTORY_LAB_QUICK_SECONDS", "Time limit", 60, 86_400)
        return cls(
            host=os.environ.get("INVENTORY_LAB_HOST") or "127.0.0.1",
            port=whole_setting("INVENTORY_LAB_PORT", "Port", 8050, 65535, least=0),
            prefix=f"/{prefix}/" if prefix else "/",
            workers=whole_setting("INVENTORY_LAB_WORKERS", "Worker count", min(cores(), 4), 64),
            cache=cache_folder(),
            cache_megabytes=cache_megabytes(),
            seconds={
                "quick": quick_seconds,
                "track": min(quick_seconds, _TRACK_SECONDS),
                "long": whole_setting("INVENTORY_LAB_LONG_SECONDS", "Time limit", 900, 86_400),
            },
            queue_limit=whole_setting("INVENTORY_LAB_QUEUE", "Queue length", 256, 100_000),
            embedders=tuple(one.rstrip("/") for one in origins.replace(",", " ").split()),
            redis_url=_text(
                "INVENTORY_LAB_REDIS_URL", _REDIS, "redis://:PASSWORD@HOST:PORT/0", True
            ),
            password=os.environ.get("INVENTORY_LAB_PASSWORD", ""),
        )

    def room_in(self, lane: Lane) -> int:
        """How many jobs may wait. A track that must wait long is of no use to anyone."""
        return min(self.queue_limit, _TRACK_QUEUE) if lane == "track" else self.queue_limit

    def open_results(self) -> ResultCache:
        return ResultCache(self.cache / "results", self.cache_megabytes * 10**6)


def lessons_folder() -> Path | None:
    folder = os.environ.get("INVENTORY_LAB_LESSONS")
    return Path(folder).expanduser() if folder else None


def _text(name: str, pattern: str, wanted: str, secret: bool = False) -> str:
    text = os.environ.get(name, "").strip()
    if not re.fullmatch(pattern, text, re.ASCII):
        raise InputError(f"{name} must be {wanted}{'' if secret else f'; got {quoted(text)}'}.")
    return text
