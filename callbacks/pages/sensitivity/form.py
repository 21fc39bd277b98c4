"""A question as a form, and the form read back as a link."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any
from urllib.parse import urlencode

from dash import html

from inventory_models import Scenario, catalogue
from inventory_models.analysis.sensitivity.calibration import MOST_TARGETS, Goal
from inventory_models.analysis.sensitivity.outcomes import outcomes
from inventory_models.analysis.sensitivity.questions import KINDS, Question, example_question
from inventory_models.analysis.sensitivity.ranges import Range, adjustable, label_of, slider_range
from inventory_models.analysis.sensitivity.sobol import DRAWS, Draws
from inventory_models.core.parameters import as_text

from ...components.elements import attributes, button
from ...components.forms import Choices, box, select
from ...components.pickers import range_rows, scenario_picker, ticked_ranges

CHOICES, SETTINGS = "sensitivity-choices", "sensitivity-settings"
"""The two forms. A change to one of the choices asks at once; the settings wait for Run."""

KIND = "sensitivity-kind"
AXES = {"curve": ("Parameter",), "map": ("Across", "Up")}
_AXIS_BOXES = ("From", "To", "Points")

_ABOUT = {
    "local": "How much the statistic moves when each parameter rises by 1%.",
    "curve": "The statistic along one parameter, with the others held fixed.",
    "map": "The statistic over two parameters at once.",
    "sobol": "Each parameter's share of the statistic's variance, when all vary over their ranges.",
    "calibrate": "The values that hit your targets. Tick as many parameters as there are targets.",
}


def form(question: Question, explored: str | None) -> list[Any]:
    scenario, work = question.scenario, question.work
    examples = {"": "Choose…"} | {
        example_question(model, example).to_query(): example.title
        for model in catalogue().values()
        for example in model.examples
    }
    kinds = [
        button(
            title,
            {KIND: kind},
            name=kind,
            **attributes(aria_pressed=str(kind == question.kind).lower()),
        )
        for kind, title in KINDS.items()
    ]
    parts = [
        select("Start from an example", CHOICES, "example", examples, question.to_query()),
        scenario_picker("Scenario", CHOICES, "scenario", scenario, explored),
        html.Div(
            kinds, className="kinds", role="group", **attributes(aria_label="Kind of analysis")
        ),
        html.P(_ABOUT[question.kind], className="footnote"),
    ]
    if question.kind == "calibrate":
        targets = list(work.targets.items()) if isinstance(work, Goal) else []
        spare = [("", None)] * (len(targets) < MOST_TARGETS)
        parts += [_target(scenario, i, *pair) for i, pair in enumerate([*targets, *spare], 1)]
        return [*parts, range_rows("Free parameters", SETTINGS, scenario, question.ranges)]
    parts.append(
        select("Statistic", CHOICES, "statistic", _statistics(scenario), question.statistic)
    )
    if isinstance(work, Draws):
        draws = select("Draws", SETTINGS, "draws", DRAWS.choices, str(work.draws))
        return [*parts, range_rows("Parameters", SETTINGS, scenario, question.ranges), draws]
    axes = zip(AXES.get(question.kind, ()), question.ranges, strict=True)
    return parts + [_axis(title, scenario, axis) for title, axis in axes]


def link_of(kind: str, fields: Mapping[str, str]) -> str:
    """From the fields of both forms. What they hold is checked when the link is read."""
    link = {"kind": kind} | {
        name: fields[name] for name in ("scenario", "statistic", "draws") if name in fields
    }
    if kind in AXES:
        link["vary"] = ";".join(
            f"{fields[axis]}={':'.join(fields[f'{axis}-{box}'].strip() for box in _AXIS_BOXES)}"
            for axis in AXES[kind]
        )
    elif kind != "local":
        link["vary"] = ticked_ranges(fields)
    targets = [
        f"{name}={fields[f'value-{number}'].strip()}"
        for number in range(1, MOST_TARGETS + 1)
        if (name := fields.get(f"target-{number}"))
    ]
    return urlencode(link | ({"targets": ";".join(targets)} if targets else {}))


def slider_ends(scenario: Scenario, axis: str, name: str) -> dict[str, str]:
    """What an axis's boxes hold when this parameter is chosen for it."""
    low, high = slider_range(scenario, name.partition(",")[0])
    return {f"{axis}-From": as_text(low), f"{axis}-To": as_text(high)}


def _statistics(scenario: Scenario) -> Choices:
    groups: dict[str, dict[str, str]] = {}
    for group, members in groupby(outcomes(scenario.model).items(), lambda item: item[1].group):
        groups.setdefault(group or "Statistics", {}).update({n: q.title for n, q in members})
    return groups


def _axis(title: str, scenario: Scenario, axis: Range) -> html.Div:
    choices = {name: label_of(scenario, name) for name in [*adjustable(scenario), axis.name]}
    boxes = [
        box(label, SETTINGS, f"{title}-{label}", as_text(value))
        for label, value in zip(_AXIS_BOXES, (axis.low, axis.high, axis.points), strict=True)
    ]
    listed = select(title, CHOICES, title, choices, axis.name)
    return html.Div([listed, html.Div(boxes, className="boxes")], className="axis")


def _target(scenario: Scenario, number: int, name: str, value: float | None) -> html.Div:
    choices = {"": "None", **_statistics(scenario)}
    return html.Div(
        [
            select(f"Target {number}", SETTINGS, f"target-{number}", choices, name),
            box("Value", SETTINGS, f"value-{number}", "" if value is None else as_text(value)),
        ],
        className="target",
    )
