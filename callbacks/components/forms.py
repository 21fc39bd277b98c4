"""The parts of forms."""

from collections.abc import Mapping
from typing import Any

from dash import html

from .elements import attributes, button

Choices = Mapping[str, "str | Choices"]
"""Each value's label; or a group's label and its own choices."""


def select(label: str, name: str, choices: Choices, value: str = "", **more: Any) -> html.Label:
    return field(label, html.Select(options_of(choices, value), name=name, **more))


def options_of(choices: Choices, chosen: str = "") -> list[html.Option | html.Optgroup]:
    return [
        html.Option(text, value=key, selected=key == chosen)
        if isinstance(text, str)
        else html.Optgroup(options_of(text, chosen), label=key)
        for key, text in choices.items()
    ]


def box(label: str, name: str, value: str = "", **more: object) -> html.Label:
    return field(label, input_of("text", name=name, value=value, autocomplete="off", **more))


def tick_box(label: Any, name: str, value: str, checked: bool) -> html.Label:
    tick = input_of("checkbox", name=name, value=value, checked=checked)
    return html.Label([tick, html.Span(label)], className="tick-box")


def field(label: str, control: Any) -> html.Label:
    return html.Label([html.Span(label, className="field-label"), control], className="form-field")


def input_of(kind: str, **properties: object) -> Any:
    """dash.html has no Input, so this is one in the form that assets/content.js reads."""
    return {"type": "input", "props": {"type": kind, **attributes(**properties)}}


def job_controls(run: html.Button, channel: str, *more: html.Button) -> html.Div:
    """Run, Cancel and progress. The enclosing `.job` element's status says which of them show."""
    controls = [
        run,
        button("Cancel", "cancelJob", channel, className="when-running"),
        *more,
        html.Progress(max="1", **attributes(aria_label="Progress")),
        html.Span(className="job-activity", role="status"),
    ]
    return html.Div(controls, className="job-controls")
