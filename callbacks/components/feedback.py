"""What any callback can tell the user. Each function sets a component of the shell or the page."""

import logging
from collections.abc import Iterable
from typing import Any, Literal

from dash import Input, dcc, html, set_props
from dash.exceptions import BackgroundCallbackError

from inventory_models import InventoryLabError

from ..jobs import dash_internals
from ..jobs.channels import message_of
from ..jobs.protocol import SERVER_FAULT, Reply
from .elements import browser_button, slot

Status = Literal["solving", "running", "ready", "pending", "failed", "stopped"]

LINK = Input("link", "data")
"""The query that the user came to, by loading the page or by Back. `record` does not fire it."""

RETRY = Input("retry", "data")
"""Fires on "Try again"."""

_log = logging.getLogger(__name__)


def notices() -> list[html.Div]:
    """The top of every page: what went wrong, and what the server is doing."""
    return [
        slot("notice", slot("link-notice"), slot("job-notice"), role="alert"),
        slot("activity", role="status"),
    ]


def notice(message: str, *buttons: html.Button, place: str = "job-notice") -> None:
    """Show a message, or with none, remove it. A page's own places have ids ending in `notice`."""
    set_props(place, {"children": html.P([message, *buttons]) if message else None})


def report_failure(reply: Reply, place: str = "job-notice") -> None:
    """Say why a reply has no result, and offer another try if that could help."""
    if "problems" in reply:
        notice(message_of(reply), *[retry_button()] * bool(reply.get("retry")), place=place)
        set_status("failed")


def retry_button() -> html.Button:
    return browser_button("Try again", "retry")


def set_status(status: Status) -> None:
    """The page's `data-status`, which dims stale results. It is ready once its charts are drawn."""
    set_props("status", {"data": status})


def mark_invalid(names: Iterable[str]) -> None:
    """Mark the fields with these names, and no others."""
    set_props("invalid", {"data": list(names)})


def toast(message: str) -> None:
    set_props("toast", {"children": message})


def record(query: str, *, replace: bool = False, title: str = "") -> None:
    """Put a query in the address bar, as a new step of history unless `replace`."""
    set_props("record", {"data": {"query": query, "replace": replace, "title": title}})


def go_to(address: str) -> None:
    """Load another page. The address is relative to this one."""
    set_props("address", {"refresh": True, "href": address})


def save_text(filename: str, text: str) -> None:
    # Excel reads a CSV file as UTF-8 only after a byte-order mark.
    mark = "\ufeff" * (filename.endswith(".csv") and not text.isascii())
    file: Any = dcc.send_string(mark + text, filename)  # type: ignore[attr-defined, no-untyped-call]
    set_props("download", {"data": file})


def on_error(error: Exception) -> None:
    """For any callback that raises. A traceback goes only to the log."""
    if isinstance(error, BackgroundCallbackError):
        notice(dash_internals.message_of(error))
    elif isinstance(error, InventoryLabError):
        notice(str(error))
    else:
        _log.error("A callback failed", exc_info=error)
        notice(SERVER_FAULT, retry_button())
    set_status("failed")
