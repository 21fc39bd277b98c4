"""From a step's controls to a request, and what follows its reply."""

from typing import Any

from dash import ALL, Input, Output, State, callback, ctx, no_update, set_props
from dash.exceptions import PreventUpdate

from ...components.elements import attributes
from ...components.feedback import RETRY, mark_invalid, report_failure, set_status
from ...components.forms import changes_to, enter_in, field_id, fields_of, state_of
from ...live.wiring import VALUES
from .content import ANSWER, CHECK, RESET, TITLE
from .jobs import LIVE, SLOWLY
from .opening import OPENED


@callback(
    Output(LIVE.channel.request_id, "data"),
    Output(LIVE.asked_id, "data"),
    Input(OPENED, "data"),
    RETRY,
    changes_to(VALUES),
    Input({CHECK: ALL}, "n_clicks"),
    enter_in(ANSWER),
    state_of(ANSWER),
    State(SLOWLY.request_id, "data"),
)
def ask(opened: Any, *rest: Any) -> tuple[Any, Any]:
    if not opened:
        raise PreventUpdate
    if opened["takes_focus"] and f"{OPENED}.data" in ctx.triggered_prop_ids:
        set_props(TITLE, attributes(data_focus="opened"))
    if "step" not in opened:
        set_status("ready")
        return None, no_update
    if rest[-1]:  # a slow method is at work on the values before
        SLOWLY.cancel()
    texts = fields_of(VALUES)
    request = {**opened["step"], "values": texts}
    presses = (one for one in ctx.triggered if one["prop_id"].endswith(("n_clicks", "n_submit")))
    if any(press["value"] for press in presses):
        request["attempt"] = fields_of(ANSWER).get("attempt", "")
    return request, LIVE.asked(texts, None if opened["is_slow"] else opened["step"], "replace")


@callback(
    Output("verdict", "children", allow_duplicate=True),
    Output("verdict", "className", allow_duplicate=True),
    Output("step", "data-stage", allow_duplicate=True),
    LIVE.outcome,
    Input(OPENED, "data"),  # so that Dash drops a verdict on the step before
    State(LIVE.channel.request_id, "data"),
    State(SLOWLY.request_id, "data"),
    prevent_initial_call=True,
)
def settle(outcome: Any, _: Any, request: Any, slow_request: Any) -> tuple[Any, ...]:
    if not outcome or f"{OPENED}.data" in ctx.triggered_prop_ids:
        raise PreventUpdate
    if "pending" in outcome:
        SLOWLY.ask(request)
    elif slow_request:
        SLOWLY.cancel()
    if problems := outcome.get("problems"):
        report_failure(outcome, place="step-notice")
        mark_invalid(name for problem in problems for name in problem["parameters"])
    if not (verdict := outcome.get("verdict")):
        return no_update, no_update, no_update
    if verdict["right"]:
        return verdict["text"], "right", "why"
    return verdict["text"], "wrong", no_update


@callback(Input(RESET, "n_clicks"), State(OPENED, "data"), prevent_initial_call=True)
def reset(clicks: int | None, opened: Any) -> None:
    if not clicks:
        raise PreventUpdate
    for name, text in opened["start"].items():
        set_props(field_id(VALUES, name), {"value": text})
