"""The fields of forms. Each has the id {"form": FORM, "name": NAME}, and text as its `value`.

Lists and tick boxes are the browser's own, as those suit phones and screen readers best. Dash has
no component for them, so each keeps its value in a hidden dcc.Input, by way of assets/fields.mjs.
"""

from collections.abc import Mapping
from typing import Any

from dash import ALL, Input, State, ctx, dcc, html

from .elements import attributes, browser_button

Choices = Mapping[str, "str | Choices"]
"""Each value's label; or a group's label and its own choices."""

TICKED, UNTICKED = "true", "false"


def field_id(form: str, name: Any) -> dict[str, Any]:
    return {"form": form, "name": name}


def changes_to(form: str) -> Input:
    """Fires when a field is committed, and also when fields appear. `fields_of` reads them."""
    return Input(field_id(form, ALL), "value")


def state_of(form: str) -> State:
    return State(field_id(form, ALL), "value")


def enter_in(form: str) -> Input:
    return Input(field_id(form, ALL), "n_submit")


def fields_of(form: str) -> dict[str, str]:
    """Within a callback that has `changes_to(form)` or `state_of(form)`: the values, in order."""
    groups = [group for group in (*ctx.inputs_list, *ctx.states_list) if isinstance(group, list)]
    return {
        field["id"]["name"]: str(field.get("value") or "")
        for group in groups
        for field in group
        if field["id"].get("form") == form and field["property"] == "value"
    }


def select(
    label: str, form: str, name: str, choices: Choices, value: str = "", **more: Any
) -> html.Label:
    return field(label, *bare_select(form, name, choices, value, **more))


def bare_select(form: str, name: str, choices: Choices, value: str = "", **more: Any) -> list[Any]:
    """With a value that is not among the choices, the first is chosen."""
    offered = _values(choices)
    value = value if value in offered or not offered else offered[0]
    listed = html.Select(_options(choices, value), name=name, **more)
    return [listed, _hidden(form, name, value)]


def box(label: str, form: str, name: str, value: str = "", **more: Any) -> html.Label:
    return field(label, bare_box(form, name, value, **more))


def bare_box(form: str, name: str, value: str = "", **more: Any) -> dcc.Input:
    """It commits on Enter or on leaving. A number box would round or drop what it dislikes."""
    return dcc.Input(value, id=field_id(form, name), name=name, debounce=True, **more)


def tick_box(label: Any, form: str, name: str, ticked: bool) -> html.Label:
    return html.Label([*bare_tick_box(form, name, ticked), html.Span(label)], className="tick-box")


def bare_tick_box(form: str, name: str, ticked: bool, **more: Any) -> list[Any]:
    value = TICKED if ticked else UNTICKED
    state = attributes(aria_checked=value)
    tick = browser_button(None, "tick", name=name, role="checkbox", **state, **more)
    return [tick, _hidden(form, name, value)]


def field(label: str, *control: Any, label_shows: bool = True) -> html.Label:
    if not label_shows:
        return html.Label([label, *control], className="unlabelled")
    return html.Label([html.Span(label, className="field-label"), *control], className="form-field")


def _hidden(form: str, name: str, value: str) -> dcc.Input:
    return dcc.Input(value, id=field_id(form, name), type="hidden")


def _values(choices: Choices) -> list[str]:
    nested = ([key] if isinstance(text, str) else _values(text) for key, text in choices.items())
    return [value for values in nested for value in values]


def _options(choices: Choices, chosen: str) -> list[html.Option | html.Optgroup]:
    return [
        html.Option(text, value=key, selected=key == chosen)
        if isinstance(text, str)
        else html.Optgroup(_options(text, chosen), label=key)
        for key, text in choices.items()
    ]
