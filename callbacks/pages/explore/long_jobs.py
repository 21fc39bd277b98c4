"""Work that takes seconds, and so runs only when asked: a model's studies and its slow methods."""

from typing import Any

from dash import ALL, Input, Output, Patch, State, callback, html, no_update, set_props
from dash.exceptions import PreventUpdate

from inventory_models import Model
from inventory_models.analysis.formats import to_csv
from inventory_models.analysis.stored import scenario_from_dict
from inventory_models.core.model import Progress

from ...components.elements import attributes, button, clicked, slot
from ...components.feedback import save_text
from ...components.forms import field_id
from ...components.job_panel import job_controls, job_panel, on_cancel, on_run, show_job
from ...components.reports import chart_cards
from ...components.tables import frame_table
from ...jobs.channels import Channel, message_of
from ...jobs.protocol import VOLATILE, Reply, Request
from ...jobs.solved import solutions_for, solve_at_length
from .view import LIVE

_SLOW = "slow-solve"


def study(progress: Progress, request: Request) -> dict[str, Any]:
    solution, _ = solutions_for(request)
    name = str(request.get("study"))
    findings = solution.study(name, progress)
    plots = {f"{name}-{index}": item for index, item in enumerate(findings.plots.items())}
    return {
        "content": [html.Div(frame_table(findings.table), className="table"), chart_cards(plots)],
        "csv": to_csv(findings.table, solution.diagnostics.warnings),
        "described": solution.scenario.describe(),
    }


def prepare(progress: Progress, request: Request) -> Reply:
    """Run a slow method and store what it finds, for `view` to draw."""
    solve_at_length(scenario_from_dict(request.get("scenario")), progress)
    return {VOLATILE: True}  # the arrays may leave the cache before this reply would


STUDY, PREPARE = Channel("study", study, "long"), Channel("prepare", prepare, "long")


def studies(model: Model) -> html.Div:
    panels = [
        job_panel(
            f"study-{name}",
            [STUDY.name],
            html.H3(declared.title),
            html.P(declared.description, className="prose"),
            job_controls(
                f"study-{name}",
                "Run",
                button("Download CSV", {"save-study": name}, className="when-done"),
                kind="study",
            ),
            slot({"study-result": name}, className="study-result"),
            className="study",
            **attributes(data_study=name),
        )
        for name, declared in model.studies.items()
    ]
    return slot(f"studies-of-{model.id}", *panels)


@callback(
    on_run(ALL, "study"),
    on_cancel(ALL, "study"),
    State("shown", "data"),
    State(STUDY.request_id, "data"),
    State("studied", "data"),
    prevent_initial_call=True,
)
def start_or_cancel_study(_: Any, __: Any, shown: Any, running: Any, studied: Any) -> None:
    if not (pressed := clicked()) or not shown:
        raise PreventUpdate
    if running and running["study"] not in (studied or {}):
        show_job(f"study-{running['study']}", "idle", "Cancelled.")
    if not (panel := pressed.get("run-study")):
        return STUDY.cancel()
    name = panel.removeprefix("study-")
    show_job(panel, "running", "Starting…")
    set_props({"study-result": name}, {"children": []})
    set_props("studied", {"data": {n: kept for n, kept in (studied or {}).items() if n != name}})
    return STUDY.ask({"scenario": shown["scenario"], "study": name})


@callback(
    Output({"study-result": ALL}, "children"),
    STUDY.reply,
    State(STUDY.request_id, "data"),
    State("shown", "data"),
    State({"study-result": ALL}, "id"),
    prevent_initial_call=True,
)
def show_study(reply: Reply | None, request: Any, shown: Any, places: list[Any]) -> list[Any]:
    if not reply or not request or not shown:
        raise PreventUpdate
    name, studied = request["study"], Patch()
    if result := reply.get("result"):
        studied[name] = kept = {key: result[key] for key in ("csv", "described")} | request
        set_props("studied", {"data": studied})
        mark_stale_studies({name: kept}, shown["scenario"])
    else:
        show_job(f"study-{name}", "idle", message_of(reply))
    content = result["content"] if result else []
    return [content if place["study-result"] == name else no_update for place in places]


def mark_stale_studies(studied: Any, scenario: dict[str, Any]) -> None:
    """A study's result stays when the sliders move on, but says so."""
    for name, kept in (studied or {}).items():
        if kept["scenario"] == scenario:
            show_job(f"study-{name}", "done")
        else:
            earlier = f"This is for an earlier scenario: {kept['described']}."
            show_job(f"study-{name}", "stale", earlier)


@callback(
    Input({"save-study": ALL}, "n_clicks"), State("studied", "data"), prevent_initial_call=True
)
def save_study(_: Any, studied: Any) -> None:
    if pressed := clicked():
        kept = studied[pressed["save-study"]]
        save_text(f"{kept['scenario']['model']}-{kept['study']}.csv", kept["csv"])


def slow_solve() -> html.Div:
    offer = html.P(id=f"{_SLOW}-offer", className="prose")
    return job_panel(_SLOW, [PREPARE.name], offer, job_controls(_SLOW, "Solve"))


def offer_slow_solve(pending: Any, preparing: Any, run_at_once: bool) -> None:
    """A run for another scenario is stopped. The panel shows only while the page is pending."""
    request = pending and {"scenario": pending["scenario"]}
    if run_at_once:
        set_props("run-at-once", {"data": False})
    if pending:
        set_props(f"{_SLOW}-offer", {"children": pending["message"]})
    if pending and run_at_once:
        _start(request)
    elif preparing and preparing != request:
        PREPARE.cancel()
        show_job(_SLOW, "idle")


@callback(
    on_run(_SLOW),
    on_cancel(_SLOW),
    State(LIVE.outcome.component_id, "data"),
    prevent_initial_call=True,
)
def start_or_cancel_slow_solve(_: Any, __: Any, outcome: Any) -> None:
    if clicked() == on_run(_SLOW).component_id and "pending" in outcome:
        _start({"scenario": outcome["pending"]["scenario"]})
    elif clicked():
        PREPARE.cancel()
        show_job(_SLOW, "idle", "Cancelled.")


def _start(request: Request) -> None:
    show_job(_SLOW, "running", "Starting…")
    PREPARE.ask(request)


@callback(PREPARE.reply, prevent_initial_call=True)
def finish_slow_solve(reply: Reply) -> None:
    if "cancelled" not in reply:
        show_job(_SLOW, "idle", "" if "result" in reply else message_of(reply))
    if "result" in reply:
        set_props("retry", {"data": None})


@callback(Input({"solve-by": ALL}, "n_clicks"), prevent_initial_call=True)
def use_suggested_method(_: Any) -> None:
    if pressed := clicked():
        set_props("run-at-once", {"data": True})
        set_props(field_id("method", "method"), {"value": pressed["solve-by"]})
