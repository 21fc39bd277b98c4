"""Estimation: a descent from each start, several at once, and then the estimate that they give."""

import secrets
from typing import Any

from dash import Output, State, callback, set_props
from dash.exceptions import PreventUpdate

from ...components.elements import clicked
from ...components.feedback import set_status
from ...components.job_panel import on_cancel, show_job
from ...jobs.batch import results_of
from ...jobs.channels import message_of
from ...jobs.protocol import Reply, Request
from .estimating import DESCENTS, ESTIMATE
from .layout import ESTIMATING
from .stores import FIT_FILES

_STATUS = State(ESTIMATING, "data-status")


def start_search(request: Request, starts: int) -> None:
    set_status("running")
    show_job(ESTIMATING, "running", "Starting…")
    DESCENTS.start([{"link": request["link"], "start": start} for start in range(starts)], request)


def stop_search(why: str = "") -> None:
    DESCENTS.cancel()
    ESTIMATE.cancel()
    show_job(ESTIMATING, "idle", why)


@callback(on_cancel(ESTIMATING), prevent_initial_call=True)
def cancel_search(_: Any) -> None:
    if clicked():
        stop_search("Cancelled.")
        set_status("stopped")


@callback(DESCENTS.changed, _STATUS, prevent_initial_call=True)
def gather_descents(stored: Any, status: str) -> None:
    if not stored or status != "running":
        return
    results, failure = results_of(stored)
    done = sum(result is not None for result in results)
    if failure:
        _fail(failure)
    elif done == len(results):
        ESTIMATE.ask(stored["context"] | {"descents": [result["descent"] for result in results]})
    elif done:
        set_props(f"{ESTIMATING}-bar", {"value": str(done / len(results))})


@callback(
    Output("report", "children"),
    Output(FIT_FILES, "data"),
    ESTIMATE.reply,
    _STATUS,
    prevent_initial_call=True,
)
def show_estimate(reply: Reply | None, status: str) -> tuple[Any, Any]:
    if not reply or status != "running" or "cancelled" in reply:
        raise PreventUpdate
    if "result" not in reply:
        _fail(reply)
        raise PreventUpdate
    show_job(ESTIMATING, "idle")
    set_status("ready")
    set_props("report-top", {"data-focus": secrets.token_hex(4)})
    return reply["result"]["content"], reply["result"]["files"]


def _fail(reply: Reply) -> None:
    show_job(ESTIMATING, "idle", message_of(reply))
    set_status("stopped")
