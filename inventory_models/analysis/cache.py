"""Finished results on disk: never pickled, bounded in size, and disposable."""

import hashlib
import json
import logging
import shutil
import sqlite3
from functools import cache
from pathlib import Path
from typing import Any, Protocol

import diskcache

from ..catalogue import sources_fingerprint
from ..core.folders import cache_folder, private_folder
from ..core.machine import whole_setting

_FAULTS = (OSError, ValueError, TypeError, sqlite3.Error, diskcache.Timeout)
_log = logging.getLogger(__name__)


class Store(Protocol):
    """Bytes by key. It may forget them at any time, and it never raises."""

    def get_bytes(self, key: str) -> bytes | None: ...

    def put_bytes(self, key: str, value: bytes) -> None: ...


def key_of(*parts: object) -> str:
    """A key for JSON parts, which changes with the source of the library or of an added model."""
    text = json.dumps([_version(), *parts], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()


def cache_megabytes() -> int:
    return whole_setting("INVENTORY_LAB_CACHE_MB", "Cache size", 256, 1_000_000)


def disk_cache() -> "ResultCache":
    """The cache that the commands and the dashboard share."""
    return ResultCache(cache_folder() / "results", cache_megabytes() * 10**6)


_version = cache(sources_fingerprint)


class _BytesOnly(diskcache.Disk):  # type: ignore[misc]
    """diskcache would unpickle whatever it finds in its folder (CVE-2025-69872)."""

    def get(self, key: Any, raw: bool) -> Any:
        if not raw:
            raise ValueError("a pickled key")
        return super().get(key, raw)

    def fetch(self, mode: int, filename: str, value: Any, read: bool) -> Any:
        if mode not in (diskcache.core.MODE_RAW, diskcache.core.MODE_BINARY):
            raise ValueError("a value that is not plain bytes")
        return super().fetch(mode, filename, value, read)


class ResultCache:
    """A cache that fails is a cache that misses: the answer is then computed again."""

    def __init__(self, folder: Path, size_limit: int) -> None:
        self._cache = _open(folder, size_limit)
        if self._cache is None:
            shutil.rmtree(folder, ignore_errors=True)
            self._cache = _open(folder, size_limit)

    def get(self, key: str) -> Any:
        try:
            return json.loads(self.get_bytes(key) or b"null")
        except ValueError:
            return None

    def put(self, key: str, value: Any) -> None:
        self.put_bytes(key, json.dumps(value, separators=(",", ":")).encode())

    def get_bytes(self, key: str) -> bytes | None:
        try:
            stored = None if self._cache is None else self._cache.get(key)
        except _FAULTS as error:
            _log.warning("Could not read a cached result: %s", error)
            return None
        return stored if isinstance(stored, bytes) else None

    def put_bytes(self, key: str, value: bytes) -> None:
        try:
            if self._cache is not None:
                self._cache.set(key, value)
        except _FAULTS as error:
            _log.warning("Could not cache a result: %s", error)

    def close(self) -> None:
        if self._cache is not None:
            self._cache.close()


def _open(folder: Path, size_limit: int) -> Any:
    try:
        opened = diskcache.Cache(
            str(private_folder(folder)),
            disk=_BytesOnly,
            timeout=1,
            size_limit=size_limit,
            eviction_policy="least-recently-used",
            disk_min_file_size=0,  # files free their space at once; SQLite pages linger
        )
        opened.cull()
    except _FAULTS as error:
        _log.warning("Could not open the result cache in %s: %s", folder, error)
        return None
    return opened
