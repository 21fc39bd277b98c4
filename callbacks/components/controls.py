"""Controls, built from parameter declarations. assets/drag.mjs keeps slider and box in step."""

import json
from collections.abc import Mapping
from typing import Any

from dash import dcc, html

from inventory_models.core.parameters import Choice, NumberList, Parameter, Slider, Switch

from ..live.positions import Landmarks, Scale, text_of
from ..live.wiring import VALUES
from .elements import attributes, browser_button, slot
from .forms import bare_box, bare_select, bare_tick_box, field

_OPEN_CONTROLS = 4  # groups start open until about this many controls show


def control_groups(
    parameters: Mapping[str, Parameter], values: Mapping[str, Any], landmarks: Landmarks
) -> list[html.Details]:
    """The controls in folding groups, in the order in which they are declared."""
    groups: dict[str, list[html.Div]] = {}
    for name, parameter in parameters.items():
        built = control(name, parameter, values[name], landmarks)
        groups.setdefault(parameter.group or "Parameters", []).append(built)
    folds, shown = [], 0
    for title, controls in groups.items():
        is_open = shown < _OPEN_CONTROLS
        folds.append(html.Details([html.Summary(title), *controls], open=is_open))
        shown += len(controls)
    return folds


def control(
    name: str, parameter: Parameter, value: Any, landmarks: Landmarks, slider: Slider | None = None
) -> html.Div:
    """`slider` replaces the parameter's own. Notes go in the slot with the id {"remarks": name}."""
    label, text = parameter.label, text_of(name, value, landmarks)
    named = attributes(aria_label=label)
    about = attributes(aria_label=f"About {label}", aria_expanded="false")
    title: list[Any] = [
        html.Span(label, className="name"),
        html.I(parameter.symbol, className="symbol"),
        browser_button("?", "help", className="help-button", **about),
    ]
    below: list[Any] = []
    if isinstance(parameter, Switch):
        title += bare_tick_box(VALUES, name, value, **named)
    elif isinstance(parameter, Choice):
        below += bare_select(VALUES, name, parameter.choices, text, **named)
    else:
        box = field(label, bare_box(VALUES, name, text), label_shows=False)
        (below if isinstance(parameter, NumberList) else title).append(box)
    if slider := slider or getattr(parameter, "slider", None):
        below.append(_slider(label, Scale(name, slider, landmarks), value))
    unit = f" Unit: {parameter.unit}." if parameter.unit else ""
    meaning: list[Any] = [
        f"{parameter.meaning}{unit} ",
        html.Code(name),
        f" must be {parameter.allowed}.",
    ]
    start = text_of(name, landmarks[0][name], landmarks)
    return html.Div(
        [
            html.Div(title, className="control-title"),
            html.P(meaning, className="help"),
            *below,
            slot({"remarks": name}),
        ],
        className="control",
        role="group",
        **attributes(aria_label=label, data_parameter=name, data_start=start),
    )


def _slider(label: str, scale: Scale, value: float) -> html.Label:
    low, high, step = scale.slider
    share = (scale.landmarks[0][scale.name] - low) / (high - low)
    native = dcc.Input(value, id={"slider": scale.name}, type="range", min=low, max=high, step=step)
    return html.Label(
        [label, native],
        className="slider unlabelled" + " marked" * (0 <= share <= 1),
        style={"--share": share},
        **attributes(data_landmarks=json.dumps(scale.landmark_texts)),
    )
