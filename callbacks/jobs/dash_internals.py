"""Every part of Dash that we rely on and that its manual does not describe.

Dash documents two managers of background callbacks, but not how to write a third. Ours do so by
the names below. tests/dashboard/test_dash_internals.py fails, naming the part, if one changes.
"""

from collections.abc import Callable
from typing import Any

from dash.background_callback.managers import BaseBackgroundCallbackManager

BaseManager = BaseBackgroundCallbackManager

CALLED_BY_DASH = {
    "make_job_fn": ("fn", "progress", "key"),
    "build_cache_key": ("fn", "args", "cache_args_to_ignore", "triggered", "callback_key"),
    "call_job_fn": ("key", "job_fn", "args", "context"),
    "get_progress": ("key",),
    "get_result": ("key", "job"),
    "job_running": ("job",),
    "terminate_job": ("job",),
    "get_updated_props": ("key",),
}
"""A manager's methods and their arguments. A poll calls get_progress, get_result, job_running."""

NOT_READY = BaseManager.UNDEFINED
"""What get_result returns while a job runs."""

FAILURE_HOOK = "callback_resolved"
"""The renderer's hook that hears of a callback whose request failed. No callback can."""


def as_error(message: str) -> dict[str, Any]:
    """The result that makes Dash call the app's `on_error`."""
    return {"background_callback_error": {"msg": message, "tb": ""}}


def message_of(error: Exception) -> str:
    """That message, from the exception that `on_error` gets."""
    return str(error).partition(": ")[2].strip()


def background_functions() -> list[tuple[Callable[..., Any], bool]]:
    """Each function declared with `background=True`, and whether it reports progress."""
    return [(function, progress) for _, function, progress in BaseManager.functions]
