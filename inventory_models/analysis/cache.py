"""Finished results on disk: never pickled, bounded in size, and disposable."""

import hashlib
import json
import logging
import shutil
import sqlite3
import threading
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, Protocol

import diskcache

from ..catalogue import sources_fingerprint
from ..core.folders import cache_folder, private_folder
from ..core.machine import whole_setting

_FAULTS = (OSError, ValueError, TypeError, sqlite3.Error, diskcache.Timeout)
_RETRY_SECONDS = 5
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
    """A cache that fails is a cache that misses: the answer is then computed again.

    One that is deleted or damaged under a running server is made anew.
    """

    def __init__(self, folder: Path, size_limit: int) -> None:
        self._folder, self._size_limit = folder, size_limit
        self._cache: Any = None
        self._file: int | None = None
        self._retry_at = 0.0
        self._lock = threading.Lock()
        self._opened()

    def get(self, key: str) -> Any:
        try:
            return json.loads(self.get_bytes(key) or b"null")
        except ValueError:
            return None

    def put(self, key: str, value: Any) -> None:
        self.put_bytes(key, json.dumps(value, separators=(",", ":")).encode())

    def get_bytes(self, key: str) -> bytes | None:
        stored = self._attempt("read a cached result", lambda opened: opened.get(key))
        return stored if isinstance(stored, bytes) else None

    def put_bytes(self, key: str, value: bytes) -> None:
        self._attempt("cache a result", lambda opened: opened.set(key, value))

    def close(self) -> None:
        if self._cache is not None:
            self._cache.close()

    def _attempt(self, what: str, use: Callable[[Any], object], again: bool = True) -> object:
        opened = self._opened()
        try:
            return None if opened is None else use(opened)
        except _FAULTS as error:
            _log.warning("Could not %s: %s", what, error)
            if not (again and _is_damage(error)):
                return None
        with self._lock:
            if self._cache is opened:
                shutil.rmtree(self._folder, ignore_errors=True)
        return self._attempt(what, use, again=False)

    def _opened(self) -> Any:
        """The cache that is in the folder now, which another process may have replaced."""
        with self._lock:
            is_current = self._cache is not None and self._file == self._file_now()
            if not is_current and time.monotonic() >= self._retry_at:
                self._cache = self._open()
                self._file = self._file_now()
                self._retry_at = time.monotonic() + _RETRY_SECONDS * (self._cache is None)
            return self._cache

    def _file_now(self) -> int | None:
        try:
            return (self._folder / str(diskcache.core.DBNAME)).stat().st_ino
        except OSError:
            return None

    def _open(self, again: bool = True) -> Any:
        try:
            opened = diskcache.Cache(
                str(private_folder(self._folder)),
                disk=_BytesOnly,
                timeout=1,
                size_limit=self._size_limit,
                eviction_policy="least-recently-used",
                disk_min_file_size=0,  # files free their space at once; SQLite pages linger
            )
            opened.cull()
        except _FAULTS as error:
            _log.warning("Could not open the result cache in %s: %s", self._folder, error)
            if not again:
                return None
            shutil.rmtree(self._folder, ignore_errors=True)
            return self._open(again=False)
        return opened


def _is_damage(error: Exception) -> bool:
    """Unlike a full disk or a held lock, which starting again would not cure."""
    return type(error) is sqlite3.DatabaseError or "no such table" in str(error)
