"""Form controls that choose a scenario, parameters and their ranges, or data moments."""

from collections.abc import Sequence
from urllib.parse import urlencode

from dash import html

from inventory_models import Scenario, Targets, catalogue
from inventory_models.analysis.sensitivity.ranges import Range, adjustable, label_of, slider_range
from inventory_models.analysis.targets import published_targets, targets_to_fields
from inventory_models.core.parameters import as_text

from .forms import Choices, input_of, select, tick_box


def scenario_picker(
    label: str, name: str, chosen: Scenario | None, *, optional: bool = False
) -> html.Label:
    """Each option's value is a link. assets/report.js adds the scenario that is in Explore."""
    choices: dict[str, str | Choices] = {"": "None"} if optional else {}
    value = ""
    for model in catalogue().values():
        presets = {}
        for key, preset in model.presets.items():
            presets[link := f"model={model.id}&preset={key}"] = f"{model.title}: {preset.title}"
            value = link if chosen == model.scenario(preset=key) else value
        choices[model.title] = presets
    if chosen and not value:
        choices[value := chosen.to_query()] = chosen.describe()
    return select(label, name, choices, value, className="scenario-picker")


def range_rows(title: str, scenario: Scenario, chosen: Sequence[Range]) -> html.Fieldset:
    """A tick box and two ends for each parameter. `lab.form.ranges` reads the ticked ones."""
    ticked = {one.name: (one.low, one.high) for one in chosen}
    rows = []
    for name in dict.fromkeys([*adjustable(scenario), *ticked]):
        label, ends = label_of(scenario, name), ticked.get(name) or slider_range(scenario, name)
        boxes = [
            input_of(
                "text", name=f"{end}-{name}", value=as_text(value), aria_label=f"{label}, {end}"
            )
            for end, value in zip(("from", "to"), ends, strict=True)
        ]
        rows.append(
            html.Div(
                [tick_box(label, f"vary-{name}", name, name in ticked), *boxes], className="range"
            )
        )
    return html.Fieldset(
        [html.Legend(f"{title}, and their ranges", className="field-label"), *rows]
    )


def yardstick(label: str, chosen: Targets) -> html.Label:
    """Each option's value is its part of a link. assets/report.js adds the user's own moments."""
    listed = (*published_targets().values(), chosen)
    choices = {yardstick_value(targets): targets.title for targets in listed}
    return select(label, "yardstick", choices, yardstick_value(chosen))


def yardstick_value(targets: Targets) -> str:
    return urlencode(targets_to_fields(targets))
