"""Every position of a step's controls: each combination of their notches and starting values."""

import itertools
import math
from collections.abc import Iterator, Mapping
from fractions import Fraction

from inventory_models import Scenario
from inventory_models.core.parameters import Choice, Slider, Value, as_text

Controls = Mapping[str, Slider | None]
Position = dict[str, Value]

MOST_POSITIONS = 10_000


def has_too_many_positions(controls: Controls, start: Scenario) -> bool:
    return math.prod(map(len, _settings(controls, start))) > MOST_POSITIONS


def positions(controls: Controls, start: Scenario) -> list[Position]:
    combinations = itertools.product(*_settings(controls, start))
    return [dict(zip(controls, values, strict=True)) for values in combinations]


def describe(position: Position) -> str:
    return ", ".join(f"{name} = {as_text(value)}" for name, value in position.items())


def _settings(controls: Controls, start: Scenario) -> Iterator[list[Value]]:
    for name, slider in controls.items():
        if slider:
            # One notch past the limit shows that there are too many, however fine the step.
            notches = itertools.islice(_notches(slider), MOST_POSITIONS + 1)
            values: list[Value] = [*notches]
            yield sorted(values + [start.parameters[name]] * (start.parameters[name] not in values))
        elif isinstance(parameter := start.model.parameters[name], Choice):
            yield list(parameter.choices)
        else:
            yield [False, True]


def _notches(slider: Slider) -> Iterator[float]:
    """In decimals, as a browser counts them: in binary, 0.1 goes into 0.3 only twice."""
    low, high, step = (Fraction(as_text(number)) for number in slider)
    return (float(low + count * step) for count in range((high - low) // step + 1))
