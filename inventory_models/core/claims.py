"""A paper's numbers and figures, as data that can be checked."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, Self

if TYPE_CHECKING:
    from .plot import Plot


@dataclass(frozen=True)
class Case:
    """A scenario, as a preset and changes to it. `model` names another model than the owner."""

    preset: str
    changes: Mapping[str, object] = field(default_factory=dict)
    method: str | None = None
    model: str | None = None

    def but(self, **changes: object) -> Case:
        return replace(self, changes={**self.changes, **changes})


Solve = Callable[[Case], Any]
"""Gives the solution of a case. Each is solved once in a run."""


@dataclass(frozen=True)
class Run:
    """What a claim is measured on."""

    case: Case
    solve: Solve

    @property
    def solution(self) -> Any:
        return self.solve(self.case)

    def statistic(self, name: str) -> float:
        """A statistic that must have a meaning here."""
        return float(self.solution.statistics()[name])

    def but(self, **changes: object) -> Run:
        return Run(self.case.but(**changes), self.solve)

    def by(self, method: str | None) -> Run:
        """The same economy, solved by another method. None is the default method."""
        return Run(replace(self.case, method=method), self.solve)


Measure = Callable[[Run], float]


def statistic(name: str) -> Measure:
    return lambda run: run.statistic(name)


def steady(name: str) -> Measure:
    return lambda run: float(run.solution.steady_state[name])


def grid_gap(measure: Measure, method: str, **settings: object) -> Measure:
    """How far a number moves when the paper's method and grid replace the default method."""
    return lambda run: abs(measure(run.but(**settings).by(method)) - measure(run.by(None)))


class Printed(float):
    """A number that remembers how it was printed: "0.010" is rounded more finely than "0.01".

    `unit` converts it, so that Printed("5.8", 0.01) is 5.8% as a share.
    """

    rounding: float

    def __new__(cls, text: str, unit: float = 1.0) -> Self:
        number = super().__new__(cls, f"{float(text) * unit:.12g}")
        number.rounding = rounding(text) * unit
        return number

    @classmethod
    def below(cls, bound: float) -> Self:
        """An error that is only said to be under a bound, which then serves as the rounding."""
        number = cls("0")
        number.rounding = bound
        return number

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (repr(float(self)),), vars(self)


@dataclass(frozen=True)
class Uncounted:
    """Why a number is shown but is no evidence. `detail` is a sentence on this number."""

    reason: Literal["fitted", "true by construction", "a repeat"]
    detail: str


@dataclass(frozen=True)
class Claim:
    """One published number, and how to compute it and its tolerance.

    The tolerance is the rounding of `published`, which is a `Printed`, plus twice the
    `sampling_error`, plus the `grid_error`. The first is the s.d. of the number over runs of the
    paper's length; the second is how far the paper's grid moves it. `tolerance` replaces that
    rule with a figure of the author's own, and no built-in claim uses it.

    `no_effect` is the value that would mean no effect, such as 1 for a ratio of volatilities: the
    5% that makes a number close is taken of the distance from it. A close number also lies on
    the published side of `threshold`, where the conclusion turns.

    With no `measure`, the paper gives too little to compute the number. `failure` is the
    best-known reason why it misses the tolerance, and is empty if it is expected to meet it.
    `inference` names the input that the paper omits or misprints; where `printed` is the case
    without it, that case is tried too, to see if the inference is needed. With `beside_default`,
    the default method's value is shown.
    """

    source: str
    quantity: str
    published: float
    case: Case
    measure: Measure | None = None
    tolerance: float | Measure | None = None
    _: KW_ONLY
    sampling_error: Measure | None = None
    grid_error: Measure | None = None
    no_effect: float = 0.0
    threshold: float | None = None
    uncounted: Uncounted | None = None
    inference: str = ""
    printed: Case | None = None
    failure: str = ""
    remark: str = ""
    beside_default: bool = False

    def __post_init__(self) -> None:
        if self.measure is None and (self.tolerance is not None or not self.failure):
            raise ValueError(f"{self.quantity}: give a measure, or else a failure and no tolerance")
        if self.measure and self.tolerance is None and not isinstance(self.published, Printed):
            raise ValueError(f'{self.quantity}: give the number as it stands, as Printed("0.010")')


@dataclass(frozen=True, kw_only=True)
class PaperFigure:
    """One of the paper's figures, redrawn from our solutions."""

    source: str
    title: str
    case: Case
    draw: Callable[[Solve], Plot]


def rounding(printed: str) -> float:
    """Half a unit in the last place of a number as it is printed."""
    return 0.5 * 10.0 ** -len(printed.partition(".")[2])
