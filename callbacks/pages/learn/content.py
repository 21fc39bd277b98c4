"""The list of lessons, and the fixed parts of a step."""

from typing import Any

from dash import html

from inventory_models import Scenario

from ...components import reports
from ...components.cards import card
from ...components.controls import control
from ...components.elements import attributes, button, slot
from ...components.forms import box
from ...lessons.course import Course
from ...lessons.lesson import Lesson, Prediction, Step
from ...lessons.prose import awaited_number, local_link
from ...lessons.setup import NumberExercise
from ...live.wiring import frame_label
from .links import neighbours, step_link

CHART, ANSWER = "lesson", "learn-answer"
TITLE, EXPLAIN, RESET = "learn-title", "learn-explain", "learn-reset"
CHOICE, CHECK = "learn-choice", "learn-check"
"""Keys of the ids of buttons that only some steps have."""

_LEAD = (
    "Each lesson takes about fifteen minutes, and assumes one course in macroeconomics. At each "
    "step you make a prediction, test it on a live model, and then read why."
)


def contents(course: Course) -> list[Any]:
    lessons = [
        html.Li(
            [
                html.H3(_link(lesson.title, lesson, next(iter(lesson.steps.values())))),
                *lesson.summary[:1],
                html.Small(f"{len(lesson.steps)} steps"),
            ]
        )
        for lesson in course.lessons.values()
    ]
    terms = sorted(course.glossary.items(), key=lambda item: item[0][0].casefold())
    glossary = [html.Div([html.Dt(names[0]), html.Dd(meaning)]) for names, meaning in terms]
    return [
        _title("Why do economies hold inventories?"),
        html.P(_LEAD, className="lead"),
        *reports.warnings(course.mistakes),
        html.Ol(lessons, className="lessons"),
        html.Details([html.Summary("Glossary"), html.Dl(glossary)], className="glossary"),
    ]


def step_content(course: Course, lesson: Lesson, step: Step, scenario: Scenario) -> list[Any]:
    """With its controls at the values of `scenario`."""
    setup, is_first = step.setup, step is next(iter(lesson.steps.values()))
    reveal = button(
        "Show the answer" if setup.exercise else "Explain",
        EXPLAIN,
        className="at-try" + " primary" * (not setup.exercise),
        hidden=not (step.explanation or step.prediction),
    )
    asking = [
        *([html.Div(lesson.summary, className="summary")] if is_first else []),
        _title(step.title),
        html.Div(step.opening, className="opening"),
        *([_prediction(step.prediction)] if step.prediction else []),
        html.Div(step.task, className="from-try task"),
    ]
    explaining = [
        html.Div([*_answering(step), reveal], className="from-try answering"),
        html.Div([slot("verdict"), *_truth(step.prediction)], role="status"),
        slot("explanation", *step.explanation, className="at-why", tabIndex=-1),
        _neighbours(course, lesson, step),
    ]
    waiting = html.P(
        "Make your prediction, and the model appears here.", className="at-predict veil"
    )
    parts = [
        html.Div(asking, className="words asking"),
        html.Div([waiting, _bench(step, scenario)], className="bench"),
        html.Div(explaining, className="words explaining"),
    ]
    stage = attributes(data_stage="predict" if step.prediction else "try")
    return [_outline(lesson, step), slot("step", *parts, **stage)]


def explore_link(scenario: Scenario) -> html.A:
    return html.A("Open in Explore", href=f"./?{scenario.to_query()}")


def _bench(step: Step, scenario: Scenario) -> html.Div:
    setup, model = step.setup, scenario.model
    controls = [
        control(name, model.parameters[name], scenario.parameters[name], setup.landmarks, slider)
        for name, slider in setup.controls.items()
    ]
    shown = [
        html.Div(
            [html.Span(number.quantity.name, className="label"), awaited_number("strong", index)],
            className="key-figure",
        )
        for index, number in enumerate(setup.shown, len(step.numbers))
    ]
    chart = card(CHART, model.charts[setup.chart].describe(setup.options))
    ways_out = [button("Reset", RESET), slot("step-explore", explore_link(scenario))]
    parts = [
        html.Div(controls, className="controls"),
        slot("step-notice", role="alert"),
        html.Div(shown, className="key-figures"),
        html.Div([frame_label(), chart], className="framed"),
        slot("step-warnings"),
        html.Div(ways_out, className="downloads"),
    ]
    return html.Div(parts, className="from-try")


def _title(text: str) -> html.H2:
    return html.H2(text, id=TITLE, className="page-title", tabIndex=-1, disable_n_clicks=True)


def _link(text: str, lesson: Lesson, step: Step, **more: Any) -> html.A:
    return local_link(text, f"learn?{step_link(lesson, step)}", **more)


def _outline(lesson: Lesson, current: Step) -> html.Nav:
    steps = [
        _link(
            str(number),
            lesson,
            step,
            title=step.title,
            className="exercise" if step.setup.exercise else None,
            **attributes(
                aria_label=f"Step {number}: {step.title}",
                aria_current="step" if step is current else None,
            ),
        )
        for number, step in enumerate(lesson.steps.values(), 1)
    ]
    trail = html.Span([local_link("Lessons", "learn"), f" › {lesson.title}"])
    parts = [trail, html.Span(steps, className="steps")]
    return html.Nav(parts, className="outline", **attributes(aria_label="Steps"))


def _neighbours(course: Course, lesson: Lesson, step: Step) -> html.P:
    places = neighbours(course, step)
    links = [_link("‹ Back", *places["back"], rel="prev")] if "back" in places else []
    if "next" in places:
        other, part = places["next"]
        title = f"Next: {part.title}" if other is lesson else f"Next lesson: {other.title}"
        links.append(_link(f"{title} ›", other, part, rel="next"))
    return html.P(links, className="neighbours")


def _prediction(prediction: Prediction) -> html.Div:
    choices = [
        button(
            choice,
            {CHOICE: index},
            **attributes(aria_pressed="false", data_right=index == prediction.right or None),
        )
        for index, choice in enumerate(prediction.choices)
    ]
    group = html.Div(
        choices, className="choices", role="group", **attributes(aria_label="Your prediction")
    )
    return html.Div([*prediction.question, group], className="prediction")


def _truth(prediction: Prediction | None) -> list[html.Div]:
    if not prediction:
        return []
    return [
        html.Div(["The model says: ", *prediction.choices[prediction.right]], className="truth")
    ]


def _answering(step: Step) -> list[Any]:
    is_typed = isinstance(step.setup.exercise, NumberExercise)
    parts = [
        *([box("Your answer", ANSWER, "attempt")] if is_typed else []),
        button("Check", {CHECK: 0}, className="primary"),
    ]
    return parts if step.setup.exercise else []
