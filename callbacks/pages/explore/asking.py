"""From the controls, the tabs and the pin to a request for the view."""

from typing import Any

from dash import ALL, Input, Output, State, callback, ctx, set_props
from dash.exceptions import PreventUpdate

from inventory_models import Model
from inventory_models.catalogue import find_model

from ...components.elements import attributes, clicked
from ...components.feedback import RETRY, notice
from ...components.forms import changes_to, fields_of
from ...components.shell import TURN
from ...live.wiring import VALUES
from .draft import draft
from .layout import METHOD, OPTIONS, fixed_in_tab, tab_buttons
from .tabs import charts_in, tabs_of
from .view import LIVE


@callback(
    Output(LIVE.channel.request_id, "data"),
    Output(LIVE.asked_id, "data"),
    Input("opened", "data"),
    Input("tab", "data"),
    Input("pinned", "data"),
    RETRY,
    *map(changes_to, (VALUES, METHOD, OPTIONS)),
    State(LIVE.asked_id, "data"),
    State(LIVE.outcome.component_id, "data"),
    State("shown", "data"),
)
def ask(opened: Any, tab: str, pinned: Any, *rest: Any) -> tuple[dict[str, Any], dict[str, Any]]:
    if not opened:
        raise PreventUpdate
    before, outcome, shown = rest[-3:]
    model = find_model(opened["model"])
    texts, method = fields_of(VALUES), fields_of(METHOD)["method"]
    is_new = "opened.data" in ctx.triggered_prop_ids or not before
    options = _options(before["options"] if before and before["model"] == model.id else {})
    scenario = draft(model, opened["preset"], method, texts)
    edited = [] if is_new else [name for name in texts if texts[name] != before["values"].get(name)]
    is_held_up = outcome and outcome.get("values") == texts
    status, address = "ready", opened["address"] if is_new else before["address"]
    if not is_new and (edited or method != before["method"]):
        address = "push"
        if before["address"] == "keep":
            notice("", place="link-notice")
    elif not is_new and shown and is_held_up and ctx.triggered_id != "retry":
        # These controls have no result, so a new tab, option or pin applies to the last good one.
        scenario, address = shown["scenario"], "keep"
        status = "pending" if "pending" in outcome else "failed"
    main = {name: options[name] for name in charts_in(model, "main") if name in options}
    track = {"model": model.id, "preset": opened["preset"], "method": method, "options": main}
    track["pinned"] = pinned
    asked = LIVE.asked(texts, None if model.methods[method].prepare else track, address, status)
    edited = edited or ([] if is_new else before["edited"])
    notes = {"model": model.id, "method": method, "options": options, "edited": edited}
    return {"scenario": scenario, "tab": tab, "options": options, "pinned": pinned}, asked | notes


def _options(earlier: dict[str, dict[str, str]]) -> dict[str, dict[str, str]]:
    """Those of a closed tab are kept."""
    options = {chart: dict(chosen) for chart, chosen in earlier.items()}
    for field, value in fields_of(OPTIONS).items():
        chart, _, name = field.rpartition(".")
        options.setdefault(chart, {})[name] = value
    return options


@callback(
    Output("tab", "data", allow_duplicate=True),
    Output("tab-list", "children", allow_duplicate=True),
    Output("tab-fixed", "children", allow_duplicate=True),
    Output("tab-tables", "children", allow_duplicate=True),
    Input({"tab": ALL}, "n_clicks"),
    State(LIVE.asked_id, "data"),
    prevent_initial_call=True,
)
def choose_tab(_: Any, asked: Any) -> tuple[Any, ...]:
    if not (chosen := clicked()) or not asked:
        raise PreventUpdate
    model, name = find_model(asked["model"]), chosen["tab"]
    show_tab(model, name)
    return name, tab_buttons(model, name), fixed_in_tab(model, name, asked["options"]), []


def show_tab(model: Model, name: str) -> None:
    set_props("tab-panel", attributes(aria_label=tabs_of(model)[name].title, data_tab=name))


@callback(
    Output("pinned", "data", allow_duplicate=True),
    Input("pin", "n_clicks"),
    State("pinned", "data"),
    State("shown", "data"),
    prevent_initial_call=True,
)
def pin(_: int, pinned: Any, shown: Any) -> Any:
    if not shown:
        raise PreventUpdate
    show_pin(not pinned)
    return None if pinned else shown["scenario"]


def show_pin(is_pinned: bool) -> None:
    set_props(
        "pin", {"children": "Unpin" if is_pinned else "Pin", "className": "primary" * is_pinned}
    )


@callback(
    Output("main-charts", "data-shown"),
    TURN,
    State("main-charts", "data-shown"),
    State("opened", "data"),
    prevent_initial_call=True,
)
def turn_to_next_chart(direction: str | None, shown: int | None, opened: Any) -> int:
    """When presenting, one main chart shows at a time."""
    if not direction or not opened:
        raise PreventUpdate
    count = min(len(charts_in(find_model(opened["model"]), "main")), 4) or 1
    return ((shown or 0) + (1 if direction == "next" else -1)) % count
