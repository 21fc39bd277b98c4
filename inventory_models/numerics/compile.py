"""The `kernel` decorator: numba, with a disk cache that cannot go stale.

numba recompiles a function only when its own file changes, and keeps the old code of anything
it calls. So each package's kernels are stored in a folder named by a hash of that package and
of this one.
"""

import hashlib
import os
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import llvmlite.binding as llvm
import numba
import numpy as np
from numba.core.caching import FunctionCache
from numba.core.codegen import get_host_cpu_features
from numpy.typing import NDArray

from ..core.folders import cache_folder, fingerprint, private_folder, source_of

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
F = TypeVar("F", bound=Callable[..., Any])

_VERSIONS_KEPT = 3  # installations of different versions may share one cache
_COMPLETE = "complete"
_folders: set[Path | None] = set()


def kernel(function: F) -> F:
    """Compile a function on its first call. Division by zero gives inf or NaN, as in numpy."""
    return _compiled(function)


def inner_kernel(function: F) -> F:
    """A kernel that creates no array, and so can skip the cost of counting references."""
    return _compiled(function, _nrt=False, forceinline=True)


def kernels_are_compiled() -> bool:
    """Whether an earlier process has stored the kernels of every imported model."""
    return all(folder is not None and (folder / _COMPLETE).exists() for folder in _folders)


def mark_kernels_compiled() -> None:
    for folder in filter(None, _folders):
        with suppress(OSError):
            (folder / _COMPLETE).touch()


def _compiled(function: F, **options: bool) -> F:
    folder = _kernel_folder(source_of(function.__code__.co_filename))
    _folders.add(folder)
    compiled = numba.njit(error_model="numpy", **options)(function)
    # numba reads the setting here and not later, so the caller's own kernels are unaffected.
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        if folder is not None:
            compiled._cache = _ForgivingCache(function)
    except RuntimeError:  # the folder cannot be written
        pass
    finally:
        numba.config.CACHE_DIR = previous
    return cast(F, compiled)


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    """With numba's own, a damaged file or a full disk would fail the solve."""

    def load_overload(self, signature: object, context: object) -> object:
        try:
            return super().load_overload(signature, context)
        except Exception:  # unpickling can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: object, compiled: object) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)


@cache
def _processor() -> str:
    """Compiled code suits one kind of processor, and one release of numba and of Python."""
    name = numba.config.CPU_NAME or llvm.get_host_cpu_name()
    kind = (name, numba.config.CPU_FEATURES or get_host_cpu_features(), numba.__version__)
    return hashlib.sha256(repr((kind, sys.version_info[:2])).encode()).hexdigest()[:8]


@cache
def _kernel_folder(source: Path) -> Path | None:
    """Where a package's kernels are stored, or None if they must be compiled in each process."""
    if not source.exists():  # defined in a notebook or at a prompt
        return None
    try:
        versions = private_folder(cache_folder() / "kernels") / source.stem
        folder = private_folder(
            versions / f"{fingerprint(Path(__file__).parent, source)}-{_processor()}"
        )
        os.utime(folder)
        by_last_use = sorted(versions.iterdir(), key=lambda path: path.stat().st_mtime)
    except OSError:
        return None
    for old in by_last_use[:-_VERSIONS_KEPT]:
        shutil.rmtree(old, ignore_errors=True)
    return folder
