"""Controls, built from parameter declarations. assets/controls.js gives them their values."""

from collections.abc import Mapping
from typing import Any

from dash import html

from inventory_models.core.parameters import Choice, NumberList, Parameter, Slider, Switch

from .elements import attributes, button
from .forms import input_of, options_of

_OPEN_CONTROLS = 4  # groups start open until about this many controls show


def control_groups(parameters: Mapping[str, Parameter]) -> list[html.Details]:
    """The controls in folding groups, in the order in which they are declared."""
    groups: dict[str, list[html.Div]] = {}
    for name, parameter in parameters.items():
        groups.setdefault(parameter.group or "Parameters", []).append(control(name, parameter))
    folds, shown = [], 0
    for title, controls in groups.items():
        is_open = shown < _OPEN_CONTROLS
        folds.append(html.Details([html.Summary(title), *controls], open=is_open))
        shown += len(controls)
    return folds


def control(name: str, parameter: Parameter, slider: Slider | None = None) -> html.Div:
    """`slider` replaces the parameter's own."""
    label, named = parameter.label, attributes(name=name, aria_label=parameter.label)
    about = attributes(aria_label=f"About {label}", aria_expanded="false")
    title = [
        html.Span(label, className="name"),
        html.I(parameter.symbol, className="symbol"),
        button("?", "help", className="help-button", **about),
    ]
    below: list[Any] = []
    if isinstance(parameter, Switch):
        title.append(input_of("checkbox", **named))
    elif isinstance(parameter, Choice):
        below.append(html.Select(options_of(parameter.choices), **named))
    else:
        # A text box, because a number box would round or drop what it does not like.
        box = input_of("text", autocomplete="off", **named)
        (below if isinstance(parameter, NumberList) else title).append(box)
    if slider := slider or getattr(parameter, "slider", None):
        track = input_of(
            "range", min=slider.low, max=slider.high, step=slider.step, aria_label=label
        )
        below.append(html.Div([html.I(className="tick"), track], className="slider"))
    unit = f" Unit: {parameter.unit}." if parameter.unit else ""
    meaning: list[Any] = [
        f"{parameter.meaning}{unit} ",
        html.Code(name),
        f" must be {parameter.allowed}.",
    ]
    return html.Div(
        [
            html.Div(title, className="control-title"),
            html.P(meaning, className="help"),
            *below,
            html.P(className="note"),
            html.P(className="problem", role="alert"),
        ],
        className="control",
        role="group",
        **attributes(aria_label=label, data_parameter=name),
    )
