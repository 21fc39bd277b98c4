"""Controls, built from parameter declarations. assets/controls.js gives them their values."""

from collections.abc import Mapping
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from inventory_models.core.parameters import Choice, NumberList, Parameter, Switch

from .elements import attributes, button

_OPEN_CONTROLS = 4  # groups start open until about this many controls show


def part(kind: str, name: str) -> dict[str, str]:
    """The id of one part of a control."""
    return {"kind": kind, "name": name}


def control_groups(parameters: Mapping[str, Parameter]) -> list[html.Details]:
    """The controls in folding groups, in the order in which they are declared."""
    groups: dict[str, list[html.Div]] = {}
    for name, parameter in parameters.items():
        groups.setdefault(parameter.group or "Parameters", []).append(_control(name, parameter))
    folds, shown = [], 0
    for title, controls in groups.items():
        is_open = shown < _OPEN_CONTROLS
        folds.append(html.Details([html.Summary(title), *controls], open=is_open))
        shown += len(controls)
    return folds


def describe_control(parameter: Parameter) -> dict[str, Any]:
    """What the page's script needs to know of a control."""
    slider = getattr(parameter, "slider", None)
    kind = {Switch: "switch", Choice: "choice"}.get(type(parameter), "box")
    return {"kind": kind, "label": parameter.label, "slider": slider and slider._asdict()}


def selector(
    label: str, id: str | dict[str, str], choices: Mapping[str, str], value: str | None = None
) -> html.Div:
    """A drop-down list. assets/accessibility.js passes the group's name on to it."""
    dropdown = dcc.Dropdown(
        id=id,
        options=[{"label": text, "value": choice} for choice, text in choices.items()],
        value=value,
        clearable=False,
        searchable=False,
        maxHeight=420,
    )
    return html.Div(dropdown, className="selector", role="group", **attributes(aria_label=label))


def _control(name: str, parameter: Parameter) -> html.Div:
    title: list[Component] = [
        html.Span(parameter.label, className="name"),
        html.I(parameter.symbol, className="symbol"),
        button(
            "?",
            "help",
            className="help-button",
            **attributes(aria_label=f"About {parameter.label}", aria_expanded="false"),
        ),
    ]
    below: list[Component] = []
    if isinstance(parameter, Switch):
        options: Any = [{"label": "", "value": "on"}]
        title.append(dcc.Checklist(options, [], id=part("switch", name), className="switch"))
    elif isinstance(parameter, Choice):
        below.append(selector(parameter.label, part("choice", name), parameter.choices))
    else:
        # A text box, because Dash's number box snaps and clamps without a word.
        # It must start with a value, or Dash never reports that it has been emptied.
        box = dcc.Input("", type="text", id=part("box", name), debounce=True, autoComplete="off")
        (below if isinstance(parameter, NumberList) else title).append(box)
    if slider := getattr(parameter, "slider", None):
        below.append(
            dcc.Slider(
                min=slider.low,
                max=slider.high,
                step=slider.step,
                id=part("slider", name),
                marks={},
                updatemode="drag",
                allow_direct_input=False,
            )
        )
    unit = f" Unit: {parameter.unit}." if parameter.unit else ""
    about: list[str | Component] = [
        f"{parameter.meaning}{unit} ",
        html.Code(name),
        f" must be {parameter.allowed}.",
    ]
    return html.Div(
        [
            html.Div(title, className="control-title"),
            html.P(about, className="help"),
            *below,
            html.P(className="note"),
            html.P(className="problem", role="alert"),
        ],
        className="control",
        role="group",
        **attributes(aria_label=parameter.label, data_parameter=name),
    )
