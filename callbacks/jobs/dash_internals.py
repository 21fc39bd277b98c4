"""Every part of Dash that we rely on and that its manual does not describe.

Dash documents two managers of background callbacks, but not how to write a third. Ours do so by
the names below. tests/dashboard/test_dash_internals.py fails, naming the part, if one changes.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any

from dash._callback_context import context_value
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
"""A manager's methods and their arguments. A poll calls the last five, in this order."""

NOT_READY = BaseManager.UNDEFINED
"""What get_result returns while a job runs."""

CONTEXT = (
    "triggered_inputs",
    "input_values",
    "state_values",
    "inputs_list",
    "states_list",
    "outputs_list",
    "args_grouping",
)
"""The parts of call_job_fn's context that `ctx` reads. Headers and cookies stay out of a job."""

FAILURE_HOOK = "callback_resolved"
"""The renderer's hook that hears of a callback whose request failed. No callback can."""


def as_error(message: str) -> dict[str, Any]:
    """The result that makes Dash call the app's `on_error`."""
    return {"background_callback_error": {"msg": message, "tb": ""}}


def message_of(error: Exception) -> str:
    """That message, from the exception that `on_error` gets."""
    return str(error).partition(": ")[2].strip()


def background_functions() -> dict[str, tuple[Callable[..., Any], bool]]:
    """By make_job_fn's key: each `background=True` function, and whether it reports progress."""
    return {key: (function, progress) for key, function, progress in BaseManager.functions}


@contextmanager
def callback_context(parts: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Within this, `ctx` reads those parts, and `set_props` fills the dictionary that it gives."""
    context: Any = SimpleNamespace(**parts, updated_props={})
    token = context_value.set(context)
    try:
        yield context.updated_props
    finally:
        context_value.reset(token)
