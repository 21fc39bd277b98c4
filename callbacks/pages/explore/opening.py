"""Opening a scenario: from a link, a file, the lists of models and presets, or Reset."""

import base64
import binascii
from typing import Any

from dash import Input, Output, State, callback, ctx, no_update, remount, set_props
from dash.exceptions import PreventUpdate

from inventory_models import InputError, Scenario, catalogue
from inventory_models.analysis import stored
from inventory_models.catalogue import find_model

from ...components.feedback import LINK, RETRY, notice, toast
from ...components.forms import changes_to, fields_of, state_of
from ...live.wiring import VALUES
from .asking import show_pin, show_tab
from .layout import CHOICES, METHOD, controls, model_parts
from .long_jobs import STUDY
from .tabs import tabs_of

_PARTS = ("main-charts", "tab-list", "tab-fixed", "studies", "summary", "tab-tables")
_STORES = ("tab", "pinned", "shown", "studied")


@callback(
    output={
        "controls": Output("controls", "children"),
        "opened": Output("opened", "data"),
        "parts": {name: Output(name, "children") for name in _PARTS},
        "stores": {name: Output(name, "data") for name in _STORES},
    },
    inputs={
        "link": LINK,
        "file": Input("scenario-file", "contents"),
        "_": [changes_to(CHOICES), Input("reset", "n_clicks"), RETRY],
    },
    state={
        "filename": State("scenario-file", "filename"),
        "opened": State("opened", "data"),
        "tab": State("tab", "data"),
        "__": [state_of(VALUES), state_of(METHOD)],
    },
)
def open_scenario(
    link: str, file: str | None, filename: str, opened: Any, tab: str | None, **_: Any
) -> dict[str, Any]:
    address, problem = "push", ""
    if ctx.triggered_id == "link" or not opened:
        try:
            scenario, address = scenario_in_link(link), "replace"
        except InputError as error:
            scenario, address = scenario_in_link(""), "keep"
            problem = (
                f"This link could not be opened. {error} The default scenario is shown instead."
            )
    elif ctx.triggered_id == "scenario-file" and file:
        set_props("scenario-file", {"contents": None})  # so that the same file can be chosen again
        try:
            scenario = scenario_in_file(file)
        except InputError as error:
            notice(
                f"The file could not be opened. {error} Nothing was changed.", place="link-notice"
            )
            return _unchanged()
        toast(f"Loaded {filename}.")
    else:
        scenario = _chosen(opened)
    notice(problem, place="link-notice")
    return _showing(scenario, opened, tab, address)


def scenario_in_link(link: str) -> Scenario:
    if stored.link_fields(link):
        return stored.scenario_from_link(link)
    return next(iter(catalogue().values())).scenario()


def scenario_in_file(upload: str) -> Scenario:
    try:
        content = base64.b64decode(upload.partition("base64,")[2], validate=True)
    except (binascii.Error, ValueError):
        raise InputError("The file did not arrive whole. Load it again.") from None
    return stored.scenario_from_json(content)


def _chosen(opened: dict[str, str]) -> Scenario:
    """A preset keeps the method, and the seed if that is valid."""
    chosen = fields_of(CHOICES)
    model = find_model(chosen["model"])
    if model.id != opened["model"]:
        return model.scenario()
    if chosen["preset"] == opened["preset"] and ctx.triggered_id != "reset":
        raise PreventUpdate
    kept = {"preset": chosen["preset"], "method": fields_of(METHOD)["method"]}
    try:
        return model.scenario(None, **kept, seed=fields_of(VALUES)["seed"], complete=False)
    except InputError:
        return model.scenario(None, **kept, complete=False)


def _showing(scenario: Scenario, opened: Any, tab: str | None, address: str) -> dict[str, Any]:
    model = scenario.model
    outputs = _unchanged() | {
        "controls": controls(scenario),
        "opened": {"model": model.id, "preset": scenario.preset, "address": address},
    }
    if opened and opened["model"] == model.id:
        return outputs
    tab = tab if tab and tab in tabs_of(model) else "moments"
    show_tab(model, tab)
    if opened:
        show_pin(False)
        STUDY.cancel()
    parts = model_parts(model, tab)
    parts["main-charts"] = [remount(chart) for chart in parts["main-charts"]]
    return outputs | {"parts": parts, "stores": dict.fromkeys(_STORES) | {"tab": tab}}


def _unchanged() -> dict[str, Any]:
    parts, stores = (dict.fromkeys(names, no_update) for names in (_PARTS, _STORES))
    return {"controls": no_update, "opened": no_update, "parts": parts, "stores": stores}
