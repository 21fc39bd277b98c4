"""Form controls that choose a scenario, parameters and their ranges, or data moments.

`explored` and `own` are the data of the stores EXPLORED and MOMENTS. They belong to one tab, so
a form that offers them is built in a plain callback, and never in a job, whose result is shared.
"""

from collections.abc import Iterable, Mapping, Sequence
from urllib.parse import parse_qsl, urlencode

from dash import html

from inventory_models import Scenario, Targets, catalogue
from inventory_models.analysis.sensitivity.ranges import Range, adjustable, label_of, slider_range
from inventory_models.analysis.targets import published_targets, targets_to_fields
from inventory_models.core.parameters import as_text

from .forms import TICKED, Choices, bare_box, field, select, tick_box


def scenario_picker(
    label: str,
    form: str,
    name: str,
    chosen: Scenario | None,
    explored: str | None = None,
    *,
    optional: bool = False,
) -> html.Label:
    """Each option's value is a scenario's query."""
    choices: dict[str, str | Choices] = {"": "None"} if optional else {}
    value, links = "", list[str]()
    for model in catalogue().values():
        presets = {}
        for key, preset in model.presets.items():
            presets[link := f"model={model.id}&preset={key}"] = f"{model.title}: {preset.title}"
            value = link if chosen == model.scenario(preset=key) else value
        choices[model.title] = presets
        links += presets
    if chosen and not value:
        choices[value := chosen.to_query()] = chosen.describe()
    offered = _unless_listed(explored, "The scenario in Explore", [*links, value])
    return select(label, form, name, {**offered, **choices}, value)


def range_rows(title: str, form: str, scenario: Scenario, chosen: Sequence[Range]) -> html.Fieldset:
    """A tick box and two ends for each parameter. `ticked_ranges` reads them back."""
    ticked = {one.name: (one.low, one.high) for one in chosen}
    rows = []
    for name in dict.fromkeys([*adjustable(scenario), *ticked]):
        label, ends = label_of(scenario, name), ticked.get(name) or slider_range(scenario, name)
        boxes = [
            field(
                f"{label}, {end}",
                bare_box(form, f"{end}-{name}", as_text(value)),
                label_shows=False,
            )
            for end, value in zip(("from", "to"), ends, strict=True)
        ]
        tick = tick_box(label, form, f"vary-{name}", name in ticked)
        rows.append(html.Div([tick, *boxes], className="range"))
    return html.Fieldset(
        [html.Legend(f"{title}, and their ranges", className="field-label"), *rows]
    )


def ticked_ranges(fields: Mapping[str, str]) -> str:
    """The ticked rows among a form's fields, as NAME=LOW:HIGH;…"""
    names = [
        key.removeprefix("vary-")
        for key, value in fields.items()
        if key.startswith("vary-") and value == TICKED
    ]
    return ";".join(
        f"{name}={fields[f'from-{name}'].strip()}:{fields[f'to-{name}'].strip()}" for name in names
    )


def yardstick(label: str, form: str, chosen: Targets, own: str | None = None) -> html.Label:
    """The field is named "yardstick". Each option's value is its part of a link."""
    listed = (*published_targets().values(), chosen)
    choices = {yardstick_value(targets): targets.title for targets in listed}
    offered = _unless_listed(own, dict(parse_qsl(own or "")).get("data_title", ""), choices)
    return select(label, form, "yardstick", {**offered, **choices}, yardstick_value(chosen))


def yardstick_value(targets: Targets) -> str:
    return urlencode(targets_to_fields(targets))


def _unless_listed(query: str | None, label: str, listed: Iterable[str]) -> dict[str, str]:
    if not query or parse_qsl(query) in map(parse_qsl, listed):
        return {}
    return {query: label}
