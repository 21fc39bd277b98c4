"""The list of lessons, and the fixed parts of a step."""

from typing import Any

from dash import html

from inventory_models import Scenario
from inventory_models.analysis.links import write_link
from inventory_models.core.parameters import as_text

from ...components import reports
from ...components.cards import card
from ...components.controls import control
from ...components.elements import attributes, button
from ...components.forms import box
from ...lessons.course import Course
from ...lessons.lesson import Lesson, Prediction, Step
from ...lessons.setup import NumberExercise

_LEAD = (
    "Each lesson takes about fifteen minutes, and assumes one course in macroeconomics. At each "
    "step you make a prediction, test it on a live model, and then read why."
)


def step_link(lesson: Lesson, step: Step, scenario: Scenario | None = None) -> str:
    start, now = step.setup.scenario.parameters, (scenario or step.setup.scenario).parameters
    moved = {name: as_text(value) for name, value in now.items() if value != start[name]}
    return write_link({"lesson": lesson.id, "step": step.id, **moved})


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
        html.H2("Why do economies hold inventories?", className="page-title"),
        html.P(_LEAD, className="lead"),
        *reports.warnings(course.mistakes),
        html.Ol(lessons, className="lessons"),
        html.Details([html.Summary("Glossary"), html.Dl(glossary)], className="glossary"),
    ]


def step_content(course: Course, lesson: Lesson, step: Step) -> list[Any]:
    """Its stage runs from predict through try to why, and the style sheet shows each in turn."""
    setup, is_first = step.setup, step is next(iter(lesson.steps.values()))
    reveal = button(
        "Show the answer" if setup.exercise else "Explain",
        "explain",
        className="at-try" + " primary" * (not setup.exercise),
        hidden=not (step.explanation or step.prediction),
    )
    asking = [
        html.Div(lesson.summary, className="summary", hidden=not is_first),
        html.H2(step.title, className="page-title", tabIndex=-1),
        html.Div(step.opening, className="opening"),
        *([_prediction(step.prediction)] if step.prediction else []),
        html.Div(step.task, className="from-try task"),
    ]
    explaining = [
        html.Div(
            [*([_answering(step)] if setup.exercise else []), reveal],
            className="from-try answering",
        ),
        html.P(id="verdict", role="status"),
        html.Div(step.explanation, id="explanation", className="at-why", tabIndex=-1),
        _neighbours(course, lesson, step),
    ]
    shown = [
        html.Div(
            [
                html.Span(number.quantity.name, className="label"),
                html.Strong("…", **attributes(data_number=index)),
            ],
            className="key-figure",
        )
        for index, number in enumerate(setup.shown, len(step.numbers))
    ]
    declared = setup.scenario.model.parameters
    controls = [control(name, declared[name], slider) for name, slider in setup.controls.items()]
    bench = [
        html.Div(controls, className="controls"),
        html.Div(id="step-notice", role="alert"),
        html.Div(shown, className="key-figures"),
        card("lesson", setup.scenario.model.charts[setup.chart].describe(setup.options)),
        html.Div(id="step-warnings"),
        reports.downloads(
            {},
            button("Reset", "resetStep"),
            html.A("Open in Explore", href="./", id="explore-link"),
        ),
    ]
    waiting = html.P(
        "Make your prediction, and the model appears here.", className="at-predict veil"
    )
    parts = [
        html.Div(asking, className="words asking"),
        html.Div([waiting, html.Div(bench, className="from-try")], className="bench"),
        html.Div(explaining, className="words explaining"),
    ]
    stage = attributes(data_stage="predict" if step.prediction else "try")
    return [_outline(lesson, step), html.Div(parts, id="step", **stage)]


def _link(text: str, lesson: Lesson, step: Step, **more: Any) -> html.A:
    return html.A(text, href=f"learn?{step_link(lesson, step)}", **more)


def _outline(lesson: Lesson, current: Step) -> html.Nav:
    steps = [
        _link(
            str(number),
            lesson,
            step,
            title=step.title,
            className="exercise" if step.setup.exercise else None,
            **attributes(
                aria_label=f"Step {number}: {step.title}", aria_current=step is current and "step"
            ),
        )
        for number, step in enumerate(lesson.steps.values(), 1)
    ]
    trail = html.Span([html.A("Lessons", href="learn"), f" › {lesson.title}"])
    parts = [trail, html.Span(steps, className="steps")]
    return html.Nav(parts, className="outline", **attributes(aria_label="Steps"))


def _neighbours(course: Course, lesson: Lesson, step: Step) -> html.P:
    order = [(one, part) for one in course.lessons.values() for part in one.steps.values()]
    here = next(index for index, (_, part) in enumerate(order) if part is step)
    links = [_link("‹ Back", *order[here - 1], rel="prev")] if here else []
    for other, part in order[here + 1 : here + 2]:
        title = f"Next: {part.title}" if other is lesson else f"Next lesson: {other.title}"
        links.append(_link(f"{title} ›", other, part, rel="next"))
    return html.P(links, className="neighbours")


def _prediction(prediction: Prediction) -> html.Div:
    choices = [
        button(
            choice,
            "predict",
            **attributes(aria_pressed="false", data_right=index == prediction.right),
        )
        for index, choice in enumerate(prediction.choices)
    ]
    group = html.Div(
        choices, className="choices", role="group", **attributes(aria_label="Your prediction")
    )
    return html.Div([*prediction.question, group], className="prediction")


def _answering(step: Step) -> html.Form:
    typed = isinstance(step.setup.exercise, NumberExercise)
    parts = [
        *([box("Your answer", "attempt")] if typed else []),
        button("Check", "checkAnswer", className="primary"),
    ]
    return html.Form(parts, id="answer")
