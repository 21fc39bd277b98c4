"""Checking the models: their jobs, Cancel and Continue, and the stores that their results fill."""

from typing import Any

from dash import ALL, Input, Output, State, callback, dcc, html, set_props

from inventory_models import Model, catalogue, replicate
from inventory_models.analysis.formats import to_csv
from inventory_models.catalogue import find_model
from inventory_models.core.model import Progress

from ...components import reports
from ...components.elements import button, clicked
from ...components.feedback import LINK, RETRY, notice, save_text, set_status
from ...components.job_panel import job_controls, job_panel, on_cancel, on_run, show_job
from ...jobs.batch import Batch, results_of
from ...jobs.channels import message_of
from ...jobs.protocol import Request
from .counts import Counts, scoreboard

_JOB = "replication-job"
_PARTS = ("rows", "figures", "csv", "counts")


def checked_models() -> list[Model]:
    return [model for model in catalogue().values() if model.claims or model.figures]


def store_id(part: str, model: Any) -> dict[str, Any]:
    """Each part of a model's result has a store, so that a callback sends only what it needs."""
    return {"replication-store": part, "model": model}


def stores_of(model: Model) -> list[dcc.Store]:
    return [dcc.Store(id=store_id(part, model.id)) for part in _PARTS]


def controls(first: html.Label) -> html.Div:
    save = button("Download CSV", "replication-save", className="when-done")
    names = [channel.name for channel in CHECKS.channels]
    return job_panel(_JOB, names, first, job_controls(_JOB, "Continue", save), className="form-row")


def check_model(progress: Progress, request: Request) -> dict[str, Any]:
    model = find_model(request.get("model"))
    result = replicate(model, progress=progress)
    plots = {
        f"{model.id}-{index}": (f"{figure.source}. {figure.title}", figure.plot)
        for index, figure in enumerate(result.figures)
    }
    return {
        "model": model.id,
        "rows": [row.to_dict() | {"printed": row.printed} for row in result.rows],
        "figures": reports.chart_cards(plots),
        "csv": to_csv(result.table()) if result.rows else "",
        "counts": result.counts(),
    }


def _keep(_: int, result: dict[str, Any]) -> str:
    for part in _PARTS:
        set_props(store_id(part, result["model"]), {"data": result[part]})
    return str(result["model"])


CHECKS = Batch("replicate", check_model, _keep)
_COUNTS = store_id("counts", ALL)


@callback(Output(_JOB, "data-status"), LINK, RETRY, on_run(_JOB), State(_COUNTS, "data"))
def check_the_rest(_link: str, _retry: Any, _clicks: int, counts: list[Counts | None]) -> str:
    models = zip(checked_models(), counts, strict=True)
    CHECKS.start([{"model": model.id} for model, found in models if found is None])
    notice("")
    set_status("running")
    return "running"  # with no Output here, RETRY would fire this on every page


@callback(on_cancel(_JOB), prevent_initial_call=True)
def cancel(_: int) -> None:
    CHECKS.cancel()


@callback(
    Output("replication-counts", "children"),
    Input(_COUNTS, "data"),
    CHECKS.changed,
    prevent_initial_call=True,
)
def show_progress(counts: list[Counts | None], stored: Any) -> list[Any]:
    done = len(counts) - counts.count(None)
    if done == len(counts):
        show_job(_JOB, "done")
        set_status("ready")
    elif failure := results_of(stored)[1]:
        show_job(_JOB, "idle", message_of(failure))
        set_status("stopped")
    else:
        show_job(_JOB, "running", f"{done} of {len(counts)} models done…", done / len(counts))
    return scoreboard(counts)


@callback(
    Input("replication-save", "n_clicks"),
    State(store_id("csv", ALL), "data"),
    prevent_initial_call=True,
)
def save(_: int, tables: list[str | None]) -> None:
    if clicked():
        first, *others = filter(None, tables)
        save_text("replication.csv", first + "".join(one.partition("\n")[2] for one in others))
