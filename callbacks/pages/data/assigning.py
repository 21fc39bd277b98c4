"""Showing the series, giving them roles, and showing the facts that follow."""

from typing import Any

from dash import Input, Output, Patch, State, callback, ctx, no_update, set_props
from dash.exceptions import PreventUpdate

from inventory_models.data.roles import ROLES, guess_roles
from inventory_models.data.series import Dataset

from ...components.feedback import RETRY, mark_invalid, notice, retry_button, set_status
from ...components.forms import changes_to, field_id, fields_of
from ...components.shell import MOMENTS
from ...jobs.channels import message_of
from ...jobs.protocol import Reply, Request
from .layout import ONCE_SHOWN
from .measuring import MEASURE, SETTINGS
from .series_content import ROLES_FORM, preview, roles_form
from .stores import CHOICES, COVARIANCE, GUESSES, IN_MEMORY, IN_TAB, MEASURED, ROLES_SEEN, values_in


@callback(
    Output("preview", "children"),
    Output("roles", "children"),
    Output(ROLES_SEEN, "data"),
    Output(GUESSES, "data"),
    Input(IN_MEMORY, "data"),
    Input(IN_TAB, "data"),
    RETRY,
    ONCE_SHOWN,
    State(CHOICES, "data"),
)
def show_series(in_memory: Any, in_tab: Any, _: Any, mounted: Any, choices: Any) -> tuple[Any, ...]:
    if not mounted:
        raise PreventUpdate
    is_users_doing = in_memory is not None and ctx.triggered_id != RETRY.component_id
    if not (loaded := in_memory or in_tab):
        if not is_users_doing:
            raise PreventUpdate
        MEASURE.cancel()
        set_props("facts-report", {"children": []})
        notice("", place="facts-notice")
        _offer({}, refit=True)
        return [], [], None, None
    data, choices = Dataset.from_dict(loaded["data"]), choices or {}
    guesses = guess_roles(data)
    form = roles_form(data, guesses | choices)
    fields = values_in(form, ROLES_FORM)
    MEASURE.ask(_request(loaded, fields, guesses, choices) | {"refit": is_users_doing})
    if is_users_doing:
        set_status("solving")
    return preview(data, survives_reload=not in_memory), form, fields, guesses


@callback(
    Output(MEASURE.request_id, "data"),
    Output(CHOICES, "data"),
    Output(ROLES_SEEN, "data", allow_duplicate=True),
    Output("status", "data", allow_duplicate=True),  # dropped with the request, if that is
    changes_to(ROLES_FORM),
    *(State(name, "data") for name in (ROLES_SEEN, CHOICES, GUESSES, IN_MEMORY, IN_TAB)),
    prevent_initial_call=True,
)
def follow_roles(
    _: Any, seen: Any, choices: Any, guesses: Any, in_memory: Any, in_tab: Any
) -> tuple[Any, ...]:
    fields, loaded = fields_of(ROLES_FORM), in_memory or in_tab
    changed = {name: text for name, text in fields.items() if seen and text != seen.get(name)}
    if not changed or not loaded:
        raise PreventUpdate
    choices = (choices or {}) | changed
    return _request(loaded, fields, guesses, choices) | {"refit": True}, choices, fields, "solving"


@callback(
    Output("facts-report", "children"),
    MEASURE.reply,
    State(MEASURE.request_id, "data"),
    State(ROLES_SEEN, "data"),
    State(MOMENTS, "data"),
    prevent_initial_call=True,
)
def show_facts(reply: Reply | None, request: Request | None, seen: Any, own: str | None) -> Any:
    if not reply or not request or "cancelled" in reply:
        return no_update
    result, problems = reply.get("result", {}), reply.get("problems", [])
    again = [retry_button()] * bool(reply.get("retry"))
    notice(message_of(reply) if problems else "", *again, place="facts-notice")
    mark_invalid(name for problem in problems for name in problem["parameters"])
    in_force = Patch()
    for role, name in result.get("roles", {}).items():
        if name != seen[role]:  # a guess was dropped, or has come back
            in_force[role] = name
            set_props(ROLES_SEEN, {"data": in_force})
            set_props(field_id(ROLES_FORM, role), {"value": name})
    _offer(result, request["refit"] or result.get("moments", own) != own)
    return result.get("content", [])


def _request(
    loaded: Any, fields: dict[str, str], guesses: dict[str, str], choices: dict[str, str]
) -> Request:
    """Only guessed and chosen series are sent. A guess is left to the job, which may drop it."""
    roles = {role: fields[role] for role in ROLES if role in choices or role not in guesses}
    needed = {*guesses.values(), *roles.values()}
    series = [one for one in loaded["data"]["series"] if one["name"] in needed]
    return {
        "data": {"series": series, "remarks": []},
        "roles": roles,
        "scales": {role: fields[f"scale-{role}"].strip() or 1 for role in ROLES},
        "us": loaded["us"],
        **{name: fields[name] for name in SETTINGS},
    }


def _offer(measured: dict[str, Any], refit: bool) -> None:
    """Hand the moments, or their loss, to the fit below and to other pages."""
    set_props(MOMENTS, {"data": measured.get("moments")})
    set_props(COVARIANCE, {"data": measured.get("covariance")})
    if refit:
        set_props(MEASURED, {"data": True})
