"""Parameter declarations. Sliders, validation, links, help and docs all derive from them."""

import math
import numbers
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, NamedTuple, Self

import numpy as np
import pydantic
from pydantic_core import CoreSchema, core_schema

from .errors import InputError, Problem, quoted, unknown_name

Value = float | int | bool | str | tuple[float, ...]

SIGNIFICANT_DIGITS = 12  # enough for any calibration, and makes 0.1 + 0.2 the same as 0.3

_DIGITS = f".{SIGNIFICANT_DIGITS}g"
_NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")
_SWITCH_WORDS = {
    **dict.fromkeys(("true", "yes", "on", "1"), True),
    **dict.fromkeys(("false", "no", "off", "0"), False),
}


class Slider(NamedTuple):
    """The part of a parameter's valid range that its slider covers."""

    low: float
    high: float
    step: float


class NoSolution(NamedTuple):
    """An end of a slider at which no economy exists, from these presets or else from every one.

    It is a fact about the model. A solver that fails where an equilibrium exists is no reason.
    """

    end: Literal["low", "high"]
    reason: str
    presets: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Parameter(ABC):
    """What a parameter means and which values it takes. Attach it to a field with `Annotated`."""

    label: str
    meaning: str = ""
    symbol: str = ""
    unit: str = ""
    group: str = ""

    @property
    @abstractmethod
    def allowed(self) -> str:
        """The valid values, as words that complete "must be ..."."""

    @abstractmethod
    def read(self, raw: object) -> Value:
        """The canonical value of a Python object or of typed text. Raises ValueError."""

    def check(self, name: str, raw: object) -> Any:
        """As `read`, but raises an InputError that names the parameter."""
        try:
            return self.read(raw)
        except ValueError:
            raise InputError(self.problem(name, raw)) from None

    def problem(self, name: str, raw: object) -> Problem:
        empty = raw is None or (isinstance(raw, str) and not raw.strip())
        got = "it is empty" if empty else f"got {quoted(raw)}"
        comma = isinstance(raw, str) and re.fullmatch(r"\s*-?\d+,\d+\s*", raw)
        hint = " Write decimals with a point." if comma else ""
        return Problem(f"{self.label} ({name}) must be {self.allowed}; {got}.{hint}", (name,))

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)


@dataclass(frozen=True, kw_only=True)
class Number(Parameter):
    """A real number within `bounds`. An end is valid unless it is declared open."""

    bounds: tuple[float, float]
    open_low: bool = False
    open_high: bool = False
    slider: Slider | None = None
    no_solution: tuple[NoSolution, ...] = ()

    @property
    def allowed(self) -> str:
        low, high = (as_text(end) for end in self.bounds)
        if not (self.open_low or self.open_high):
            return f"a number from {low} to {high}"
        start = "above" if self.open_low else "at least"
        end = "below" if self.open_high else "at most"
        return f"a number {start} {low} and {end} {high}"

    def read(self, raw: object) -> float:
        value = _read_number(raw, self.bounds)
        low, high = self.bounds
        if (self.open_low and value == low) or (self.open_high and value == high):
            raise ValueError
        return value


@dataclass(frozen=True, kw_only=True)
class Integer(Parameter):
    """A whole number within `bounds`."""

    bounds: tuple[int, int]
    slider: Slider | None = None
    no_solution: tuple[NoSolution, ...] = ()

    @property
    def allowed(self) -> str:
        return f"a whole number from {self.bounds[0]:,} to {self.bounds[1]:,}"

    def read(self, raw: object) -> int:
        value = _read_number(raw, self.bounds)
        if not value.is_integer():
            raise ValueError
        return int(value)


@dataclass(frozen=True, kw_only=True)
class Switch(Parameter):
    """On or off."""

    @property
    def allowed(self) -> str:
        return "true or false"

    def read(self, raw: object) -> bool:
        word = str(raw).strip().lower()
        if word not in _SWITCH_WORDS:
            raise ValueError
        return _SWITCH_WORDS[word]


@dataclass(frozen=True, kw_only=True)
class Choice(Parameter):
    """One of a few named values. `choices` maps each to its label."""

    choices: Mapping[str, str]

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(self.choices)

    def read(self, raw: object) -> str:
        word = as_text(raw) if isinstance(raw, float) else str(raw).strip()
        if word not in self.choices:
            raise ValueError
        return word


@dataclass(frozen=True, kw_only=True)
class NumberList(Parameter):
    """Up to `longest` numbers within `bounds`, or none. As text they are separated by commas."""

    bounds: tuple[float, float]
    longest: int

    @property
    def allowed(self) -> str:
        low, high = (as_text(end) for end in self.bounds)
        return f"up to {self.longest} numbers from {low} to {high}, separated by commas"

    def read(self, raw: object) -> tuple[float, ...]:
        if isinstance(raw, str):
            text = raw.strip().removeprefix("[").removesuffix("]")
            raw = text.split(",") if text else []
        elif isinstance(raw, np.ndarray):
            raw = raw.tolist()
        if not isinstance(raw, list | tuple) or len(raw) > self.longest:
            raise ValueError
        return tuple(_read_number(item, self.bounds) for item in raw)


class Calibration(pydantic.BaseModel):
    """A model's parameter values. Each field is `Annotated[type, Parameter]`.

    A field added after a release needs a default that gives the old behaviour, so that stored
    scenarios still open. Other fields have none: their values come from a preset.
    """

    model_config = pydantic.ConfigDict(frozen=True, extra="forbid")

    first_groups: ClassVar[tuple[str, ...]] = ()
    """Groups to show ahead of the order of declaration, which puts inherited fields first."""

    @classmethod
    def declarations(cls) -> dict[str, Parameter]:
        declared = {
            name: next(item for item in field.metadata if isinstance(item, Parameter))
            for name, field in cls.model_fields.items()
        }
        first = {
            n: p for group in cls.first_groups for n, p in declared.items() if p.group == group
        }
        return first | declared

    @classmethod
    def from_values(cls, values: Mapping[str, object]) -> Self:
        """Validate every value, and report all the faults at once."""
        try:
            calibration = cls.model_validate(dict(values))
        except pydantic.ValidationError as error:
            declared = cls.declarations()
            problems = []
            for fault in error.errors():
                name = str(fault["loc"][0]) if fault["loc"] else str(fault["input"])
                if name not in declared:
                    problems.append(Problem(unknown_name("parameter", name, declared)))
                elif fault["type"] == "missing":
                    message = f"{name} is missing; it must be {declared[name].allowed}."
                    problems.append(Problem(message, (name,)))
                else:
                    problems.append(declared[name].problem(name, values[name]))
            raise InputError(*problems) from None
        if conflicts := calibration.conflicts():
            raise InputError(*conflicts)
        return calibration

    def conflicts(self) -> list[Problem]:
        """Faults among values that are each valid alone."""
        return []

    def unused(self) -> dict[str, str]:
        """The parameters that have no effect at these values, each with the reason."""
        return {}


def as_text(value: Value) -> str:
    """A value as text that `Parameter.read` turns back into the same value."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple):
        return ",".join(as_text(item) for item in value)
    if isinstance(value, float):
        return format(value, _DIGITS)
    return str(value)


def _read_number(raw: object, bounds: tuple[float, float]) -> float:
    value = math.nan
    if isinstance(raw, float):
        value = float(raw)
    elif isinstance(raw, str):
        text = raw.strip().replace("−", "-")
        if _NUMBER.fullmatch(text):
            value = float(text)
    elif isinstance(raw, numbers.Real) and not isinstance(raw, bool):
        with suppress(OverflowError):
            value = float(raw)
    value = float(format(value, _DIGITS)) + 0.0  # adding zero turns -0.0 into 0.0
    if not bounds[0] <= value <= bounds[1]:  # NaN fails this too
        raise ValueError
    return value
