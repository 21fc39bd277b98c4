"""A question as a form. assets/sensitivity.js reads it back into a link."""

from itertools import groupby
from typing import Any

from dash import html

from inventory_models import Scenario, catalogue
from inventory_models.analysis.sensitivity.calibration import MOST_TARGETS, Goal
from inventory_models.analysis.sensitivity.outcomes import outcomes
from inventory_models.analysis.sensitivity.questions import KINDS, Question, example_question
from inventory_models.analysis.sensitivity.ranges import Range, adjustable, label_of, slider_range
from inventory_models.analysis.sensitivity.sobol import DRAWS, Draws
from inventory_models.core.parameters import as_text

from ...components.elements import attributes, button
from ...components.forms import Choices, box, field, input_of, select
from ...components.pickers import range_rows, scenario_picker

_ABOUT = {
    "local": "How much the statistic moves when each parameter rises by 1%.",
    "curve": "The statistic along one parameter, with the others held fixed.",
    "map": "The statistic over two parameters at once.",
    "sobol": "Each parameter's share of the statistic's variance, when all vary over their ranges.",
    "calibrate": "The values that hit your targets. Tick as many parameters as there are targets.",
}


def form(question: Question) -> list[Any]:
    scenario, work = question.scenario, question.work
    examples = {
        example_question(model, example).to_query(): example.title
        for model in catalogue().values()
        for example in model.examples
    }
    kinds = [
        button(
            title,
            "chooseKind",
            kind,
            name=kind,
            **attributes(aria_pressed=str(kind == question.kind).lower()),
        )
        for kind, title in KINDS.items()
    ]
    parts = [
        select(
            "Start from an example", "example", {"": "Choose…", **examples}, question.to_query()
        ),
        scenario_picker("Scenario", "scenario", scenario),
        html.Div(
            kinds, className="kinds", role="group", **attributes(aria_label="Kind of analysis")
        ),
        input_of("hidden", name="kind", value=question.kind),
        html.P(_ABOUT[question.kind], className="footnote"),
    ]
    if question.kind == "calibrate":
        targets = list(work.targets.items()) if isinstance(work, Goal) else []
        spare = [("", None)] * (len(targets) < MOST_TARGETS)
        parts += [_target(scenario, i, *pair) for i, pair in enumerate([*targets, *spare], 1)]
        return [*parts, range_rows("Free parameters", scenario, question.ranges)]
    parts.append(select("Statistic", "statistic", _statistics(scenario), question.statistic))
    if isinstance(work, Draws):
        draws = select("Draws", "draws", DRAWS.choices, str(work.draws))
        return [*parts, range_rows("Parameters", scenario, question.ranges), draws]
    titles = ("Across", "Up") if question.kind == "map" else ("Parameter",)
    return parts + [
        _axis(t, scenario, one) for t, one in zip(titles, question.ranges, strict=False)
    ]


def _statistics(scenario: Scenario) -> Choices:
    groups: dict[str, dict[str, str]] = {}
    for group, members in groupby(outcomes(scenario.model).items(), lambda item: item[1].group):
        groups.setdefault(group or "Statistics", {}).update({n: q.title for n, q in members})
    return groups


def _axis(title: str, scenario: Scenario, axis: Range) -> html.Div:
    options = [
        html.Option(
            label_of(scenario, name),
            value=name,
            selected=name == axis.name,
            **attributes(
                data_range=":".join(map(as_text, slider_range(scenario, name.split(",")[0])))
            ),
        )
        for name in dict.fromkeys([*adjustable(scenario), axis.name])
    ]
    ends = (("From", axis.low), ("To", axis.high), ("Points", axis.points))
    boxes = [box(label, f"{title}-{label}", as_text(value)) for label, value in ends]
    return html.Div(
        [field(title, html.Select(options, name=title)), html.Div(boxes, className="boxes")],
        className="axis",
    )


def _target(scenario: Scenario, number: int, name: str, value: float | None) -> html.Div:
    choices = {"": "None", **_statistics(scenario)}
    return html.Div(
        [
            select(f"Target {number}", f"target-{number}", choices, name),
            box("Value", f"value-{number}", "" if value is None else as_text(value)),
        ],
        className="target",
    )
