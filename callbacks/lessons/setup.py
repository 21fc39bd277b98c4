"""A step's `lab` block: its economy, controls and chart, and what the solver must confirm."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from inventory_models import InputError, Scenario, scenario
from inventory_models.analysis.expressions import Expression
from inventory_models.analysis.sensitivity.ranges import parse_pairs
from inventory_models.analysis.solving import changed
from inventory_models.catalogue import find_model
from inventory_models.core.errors import look_up, quoted, unknown_name
from inventory_models.core.parameters import Choice, Integer, Number, Slider, Switch

from ..live.positions import Landmarks
from .mistakes import Place, blaming
from .positions import MOST_POSITIONS, has_too_many_positions
from .prose import LiveNumber

T = TypeVar("T")
_KEYS = (
    *("model", "preset", "method", "set", "sliders", "chart", "show", "check", "always"),
    *("answer", "within", "goal", "example"),
)
_REPEATABLE = ("show", "check", "always")
_MOST_SLIDERS = 4
_PERCENT = Number(label="A percentage", bounds=(0, 100))
_STEP = Number(label="A slider's step", bounds=(0, 1e6), open_low=True)


@dataclass(frozen=True)
class Test:
    expression: Expression
    place: Place


@dataclass(frozen=True)
class NumberExercise:
    """The student types a number, which must be `within` this share of the solver's."""

    answer: LiveNumber
    within: float


@dataclass(frozen=True)
class GoalExercise:
    """The student moves the sliders until the goal holds, as it does in the `example`."""

    goal: Test
    example: Scenario


@dataclass(frozen=True)
class Setup:
    """A control with no Slider is a switch or a list.

    The `checks` must hold at the start, and those in `always` at every position of the controls.
    """

    scenario: Scenario
    controls: dict[str, Slider | None]
    chart: str
    options: dict[str, str]
    shown: tuple[LiveNumber, ...]
    checks: tuple[Test, ...]
    exercise: NumberExercise | GoalExercise | None
    always: tuple[Test, ...] = ()

    @property
    def landmarks(self) -> Landmarks:
        return [self.scenario.parameters]


def read_setup(text: str, place: Place) -> Setup:
    block = _Block(text, place)
    model = block.need("model", find_model)
    preset = block.get("preset", lambda name: model.scenario(preset=name).preset)
    method = block.get("method", lambda name: model.scenario(method=name).method)
    plain = scenario(model, preset, method=method)
    start = block.get("set", lambda text: changed(plain, _pairs(text, "set"))) or plain
    controls = block.need("sliders", lambda text: _controls(text, start))
    chart, options = block.need("chart", lambda text: _chart(text, start))
    shown = [
        LiveNumber.read(name, at, start)
        for text, at in block.all("show")
        for name in text.split(",")
    ]
    checks = tuple(_test(text, at, start) for text, at in block.all("check"))
    always = tuple(_test(text, at, start) for text, at in block.all("always"))
    if always and has_too_many_positions(controls, start):
        raise always[0].place.mistake(
            f"always is tested at no more than {MOST_POSITIONS:,} positions, and these sliders "
            "have more. Give them larger steps, as NAME = LOW:HIGH:STEP."
        )
    exercise = _exercise(block, start, controls)
    return Setup(start, controls, chart, options, tuple(shown), checks, exercise, always)


class _Block:
    """Lines of `key: value`."""

    def __init__(self, text: str, place: Place) -> None:
        self.place = place
        self._lines: dict[str, list[tuple[str, Place]]] = {}
        for offset, line in enumerate(text.split("\n"), 1):
            if not line.strip() or line.lstrip().startswith("#"):
                continue
            key, _, value = (part.strip() for part in line.partition(":"))
            at = place.below(offset)
            if key not in _KEYS:
                raise at.mistake(unknown_name("key", key, _KEYS))
            if key in self._lines and key not in _REPEATABLE:
                raise at.mistake(f"{key} is given twice.")
            if not value:
                raise at.mistake(f"{key} has no value.")
            self._lines.setdefault(key, []).append((value, at))

    def all(self, key: str) -> list[tuple[str, Place]]:
        return self._lines.get(key, [])

    def get(self, key: str, read: Callable[[str], T]) -> T | None:
        return self.need(key, read) if key in self._lines else None

    def need(self, key: str, read: Callable[[str], T]) -> T:
        if key not in self._lines:
            raise self.place.mistake(f"The lab block needs a line that begins `{key}:`.")
        text, place = self._lines[key][0]
        with blaming(place):
            return read(text)


def _pairs(text: str, what: str) -> dict[str, str | None]:
    return parse_pairs(text.split(","), what)


def _controls(text: str, start: Scenario) -> dict[str, Slider | None]:
    controls: dict[str, Slider | None] = {}
    for name, span in _pairs(text, "sliders").items():
        parameter = look_up("parameter", name, start.model.parameters)
        if isinstance(parameter, Switch | Choice) and span is None:
            controls[name] = None
        elif not isinstance(parameter, Number | Integer):
            raise InputError(f"{name} is not a number, so it cannot have a range.")
        elif span is None and parameter.slider:
            controls[name] = parameter.slider
        elif len(ends := (span or "").split(":")) == 3:
            low, high = (parameter.check(name, end) for end in ends[:2])
            if low >= high:
                raise InputError(f"The range of {name} must rise.")
            controls[name] = Slider(low, high, _STEP.check(name, ends[2]))
        else:
            raise InputError(f"Give this slider a range, as {name} = LOW:HIGH:STEP.")
    if len(controls) > _MOST_SLIDERS:
        raise InputError(f"A step has at most {_MOST_SLIDERS} sliders.")
    return controls


def _chart(text: str, start: Scenario) -> tuple[str, dict[str, str]]:
    name, _, options = (part.strip() for part in text.partition(","))
    chart = look_up("chart", name, start.model.charts)
    return name, chart.chosen(_pairs(options, "chart") if options else {})


def _test(text: str, place: Place, start: Scenario) -> Test:
    with blaming(place):
        expression = Expression.parse(text, start)
    if not expression.is_test:
        raise place.mistake(f"{quoted(text)} must be a comparison, such as sd_gdp > 1.")
    return Test(expression, place)


def _exercise(
    block: _Block, start: Scenario, controls: dict[str, Slider | None]
) -> NumberExercise | GoalExercise | None:
    def example(text: str) -> Scenario:
        changes = _pairs(text, "example")
        for name in changes:
            look_up("slider", name, controls)
        return changed(start, changes)

    def within(text: str) -> float:
        if not text.endswith("%"):
            raise InputError(
                f"within is a percentage of the answer, such as 5%; got {quoted(text)}."
            )
        return float(_PERCENT.check("within", text[:-1]) / 100)

    if block.all("answer") and block.all("goal"):
        raise block.place.mistake("An exercise has an answer or a goal, not both.")
    for extra, needed in (("within", "answer"), ("example", "goal")):
        if block.all(extra) and not block.all(needed):
            raise block.all(extra)[0][1].mistake(f"{extra} goes with {needed}, which is missing.")
    if block.all("answer"):
        share = block.get("within", within)
        return NumberExercise(
            LiveNumber.read(*block.all("answer")[0], start), 0.05 if share is None else share
        )
    if block.all("goal"):
        return GoalExercise(_test(*block.all("goal")[0], start), block.need("example", example))
    return None
