"""The buttons that save the series, the facts and the fit."""

from collections.abc import Mapping
from typing import Any

from dash import ALL, Input, State, callback, html

from inventory_models.analysis.formats import to_csv
from inventory_models.data.series import Dataset

from ...components.elements import button, clicked
from ...components.feedback import save_text, toast
from .stores import FIT_FILES, IN_MEMORY, IN_TAB


def downloads(part: str, files: Mapping[str, str], *more: Any) -> html.Div:
    """A button for each file of one part of the page, by name and label."""
    buttons = [button(label, {f"data-save-{part}": name}) for name, label in files.items()]
    return html.Div([*buttons, *more], className="downloads")


def _on_save(part: str) -> Input:
    return Input({f"data-save-{part}": ALL}, "n_clicks")


@callback(
    _on_save("series"), State(IN_MEMORY, "data"), State(IN_TAB, "data"), prevent_initial_call=True
)
def save_series(_: Any, in_memory: Any, in_tab: Any) -> None:
    if clicked() and (loaded := in_memory or in_tab):
        save_text("series.csv", to_csv(Dataset.from_dict(loaded["data"]).table()))


@callback(_on_save("facts"), State("measure-reply", "data"), prevent_initial_call=True)
def save_facts(_: Any, reply: Any) -> None:
    _save((reply or {}).get("result", {}).get("files", {}))


@callback(_on_save("fit"), State(FIT_FILES, "data"), prevent_initial_call=True)
def save_fit(_: Any, files: Any) -> None:
    _save(files or {})


def _save(files: Mapping[str, str]) -> None:
    for name in (clicked() or {}).values():
        if name in files:
            save_text(name, files[name])
        else:
            toast("There is no result to save yet.")
