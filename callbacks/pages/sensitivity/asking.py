"""Opening a question, from a link or from the form, and starting or stopping its work."""

from typing import Any
from urllib.parse import parse_qsl, urlencode

from dash import ALL, Input, Output, State, callback, ctx, remount, set_props
from dash.exceptions import PreventUpdate

from inventory_models import InputError
from inventory_models.analysis.sensitivity.calibration import Goal
from inventory_models.analysis.sensitivity.outcomes import outcome
from inventory_models.analysis.sensitivity.points import Design
from inventory_models.analysis.sensitivity.questions import Question, question_from_link
from inventory_models.analysis.stored import scenario_from_link

from ...components.cards import card
from ...components.elements import clicked
from ...components.feedback import LINK, RETRY, notice, record, set_status
from ...components.forms import changes_to, enter_in, field_id, fields_of, state_of
from ...components.glossary import with_terms
from ...components.job_panel import on_cancel, on_run, show_job
from ...components.shell import EXPLORED
from .form import AXES, CHOICES, KIND, SETTINGS, form, link_of, slider_ends
from .jobs import CALIBRATION, CHUNKS, start_chunks
from .parts import ASKED, CARD, CHART, FIELDS, JOB, REPORT


@callback(
    output=[
        Output(ASKED, "data"),
        Output(FIELDS, "children"),
        Output(CARD, "children"),
        Output(CARD, "hidden"),
        Output(REPORT, "children"),
        Output(CALIBRATION.request_id, "data"),
    ],
    inputs={
        "link": LINK,
        "_": [
            RETRY,
            on_run(JOB),
            Input({KIND: ALL}, "n_clicks"),
            changes_to(CHOICES),
            enter_in(SETTINGS),
        ],
    },
    state={
        "asked": State(ASKED, "data"),
        "explored": State(EXPLORED, "data"),
        "__": state_of(SETTINGS),
    },
)
def open_question(link: str, asked: Any, explored: str | None, **_: Any) -> list[Any]:
    """A form that asks for something impossible raises, which leaves the last result on show."""
    if not asked or LINK.component_id in ctx.triggered_prop_ids.values():
        question = _arrived_at(link, explored)
    else:
        question = question_from_link(_wanted(asked))
        notice("", place="link-notice")
        record(question.to_query())
    notice("")
    work, query, model = question.work, question.to_query(), question.scenario.model
    chunks = len(work.chunks) if isinstance(work, Design) else 0
    asked = {"query": query, "kind": question.kind, "model": model.id}
    start_chunks(query, chunks)
    set_status("running" if work else "ready")
    show_job(JOB, "running" if work else "idle", "Starting…" if work else "")
    return [
        asked | {"chunks": chunks, "calibrates": isinstance(work, Goal)},
        with_terms(form(question, explored)),
        remount(card(CHART, outcome(model, question.statistic).title)),
        not chunks,
        [],
        {"link": query} if isinstance(work, Goal) else None,
    ]


@callback(on_cancel(JOB), prevent_initial_call=True)
def cancel(_: int) -> None:
    if clicked():
        CHUNKS.cancel()
        CALIBRATION.cancel()


def _arrived_at(link: str, explored: str | None) -> Question:
    """A bad link stays in the address bar, where it can be mended."""
    default = urlencode({"scenario": explored}) if explored else ""
    try:
        question = question_from_link(link or default)
    except InputError as error:
        problem = f"This link could not be opened. {error} The default is shown."
        notice(problem, place="link-notice")
        return question_from_link(default if link else "")
    notice("", place="link-notice")
    record(question.to_query(), replace=True)
    return question


def _wanted(asked: dict[str, Any]) -> str:
    """The link that the user's last act asks for."""
    fields = fields_of(CHOICES) | fields_of(SETTINGS)
    acts = [act for act in ctx.triggered_prop_ids.values() if isinstance(act, dict)]
    changed = [act["name"] for act in acts if act.get("form") == CHOICES]
    kinds = [act[KIND] for act in acts if KIND in act]
    if "example" in changed:
        if not fields["example"]:
            raise PreventUpdate
        return fields["example"]
    link = {"kind": kinds[-1] if kinds else asked["kind"], "scenario": fields["scenario"]}
    if dict(parse_qsl(fields["scenario"])).get("model") != asked["model"]:
        return urlencode(link)
    if kinds:
        return urlencode(link | {name: fields[name] for name in fields.keys() & {"statistic"}})
    for axis in set(changed) & set(AXES.get(asked["kind"], ())):
        ends = slider_ends(scenario_from_link(fields["scenario"]), axis, fields[axis])
        fields |= ends
        for name, text in ends.items():  # they show even if the question is refused
            set_props(field_id(SETTINGS, name), {"value": text})
    return link_of(asked["kind"], fields)
