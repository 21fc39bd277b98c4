"""Ranges of parameters, as Python values and as the text NAME=LOW:HIGH[:POINTS]."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from ...core.errors import InputError, Problem, look_up, quoted
from ...core.parameters import Integer, Number, as_text
from ...core.scenario import Scenario

MOST_POINTS = 20_000
_POINTS = Integer(label="The number of points", bounds=(2, MOST_POINTS))

Ranges = Mapping[str, object] | Iterable[str]
"""Each parameter's (low, high), or None for its slider's range. A list of names means that too."""


@dataclass(frozen=True)
class Range:
    """Several names joined by commas take the same value."""

    name: str
    low: float
    high: float
    points: int = 0

    @property
    def names(self) -> list[str]:
        return self.name.split(",")

    def values(self) -> list[float]:
        """Even steps, rounded as a scenario rounds them."""
        steps = np.linspace(self.low, self.high, self.points)
        steps[1:-1][abs(steps[1:-1]) < 1e-14 * (self.high - self.low)] = 0  # not 3e-17
        return [float(as_text(value)) for value in steps.tolist()]

    def text(self) -> str:
        ends = f"{self.name}={as_text(self.low)}:{as_text(self.high)}"
        return f"{ends}:{self.points}" if self.points else ends


def adjustable(scenario: Scenario) -> dict[str, Number]:
    """The real-valued parameters that have an effect in this scenario."""
    unused = scenario.unused()
    declared = scenario.model.parameters.items()
    return {name: p for name, p in declared if isinstance(p, Number) and name not in unused}


def label_of(scenario: Scenario, name: str) -> str:
    declared = [scenario.model.parameters[part] for part in name.split(",")]
    return " and ".join(f"{p.label} {p.symbol}".strip() for p in declared)


def slider_range(scenario: Scenario, name: str) -> tuple[float, float]:
    """The slider's range, or else the valid one, stretched to take in the present value."""
    parameter = _numeric(scenario, name)
    low, high = parameter.slider[:2] if parameter.slider else valid_range(scenario, name)
    here = value_of(scenario, name)
    return min(low, here), max(high, here)


def valid_range(scenario: Scenario, name: str) -> tuple[float, float]:
    """The valid values, stopping just short of an open end."""
    parameter = _numeric(scenario, name)
    low, high = parameter.bounds
    if not isinstance(parameter, Number):
        return low, high
    margin = 1e-6 * (high - low)
    return low + margin * parameter.open_low, high - margin * parameter.open_high


def value_of(scenario: Scenario, name: str) -> float:
    return float(getattr(scenario.calibration, name.partition(",")[0]))


def read_ranges(scenario: Scenario, ranges: Ranges, *, stepped: bool) -> tuple[Range, ...]:
    """Checked ranges. `stepped` ones have a number of points, and may be of whole numbers."""
    if isinstance(ranges, str):
        ranges = [ranges]
    given = ranges if isinstance(ranges, Mapping) else dict.fromkeys(ranges)
    found = tuple(_read(scenario, str(name), spec, stepped) for name, spec in given.items())
    names = [name for one in found for name in one.names]
    if not names:
        raise InputError("Name at least one parameter to vary.")
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(f"{repeated[0]} is varied twice; it is allowed once.")
    return found


def parse_pairs(texts: Iterable[str], what: str) -> dict[str, str | None]:
    """NAME=VALUE texts by name. A bare NAME has the value None."""
    pairs: dict[str, str | None] = {}
    for text in texts:
        name, equals, value = (part.strip() for part in text.partition("="))
        if name in pairs:
            raise InputError(f"{what} gives {quoted(name)} twice; it is allowed once.")
        pairs[name] = value if equals else None
    return pairs


def _read(scenario: Scenario, name: str, spec: object, stepped: bool) -> Range:
    names = [part.strip() for part in name.split(",")]
    declared = [_numeric(scenario, part) for part in names]
    if spec is None and not stepped:
        spec = slider_range(scenario, names[0])
    parts = spec.split(":") if isinstance(spec, str) else spec
    if not isinstance(parts, list | tuple) or len(parts) != 2 + stepped:
        form = "LOW:HIGH:POINTS" if stepped else "LOW:HIGH"
        raise InputError(f"The range of {name} must be {form}; got {quoted(spec)}.")
    for part, parameter in zip(names, declared, strict=True):
        low, high = (float(parameter.check(part, end)) for end in parts[:2])
    if low >= high:
        message = f"The range of {name} must rise; it runs from {low:g} to {high:g}."
        raise InputError(Problem(message, tuple(names)))
    found = Range(",".join(names), low, high, _POINTS.check(name, parts[2]) if stepped else 0)
    if any(isinstance(parameter, Integer) for parameter in declared):
        if not stepped:
            raise InputError(f"{name} is a whole number, so it can only be swept.")
        if (high - low) % (found.points - 1):
            raise InputError(f"{name} is a whole number; {found.text()} has steps that are not.")
    return found


def _numeric(scenario: Scenario, name: str) -> Number | Integer:
    parameter = look_up("parameter", name, scenario.model.parameters)
    if not isinstance(parameter, Number | Integer):
        raise InputError(f"{name} is not a number, so it has no range.")
    return parameter
