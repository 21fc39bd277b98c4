"""A paper's numbers and figures, as data that can be checked."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import TYPE_CHECKING, Any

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


Measure = Callable[[Run], float]


def statistic(name: str) -> Measure:
    return lambda run: run.statistic(name)


def steady(name: str) -> Measure:
    return lambda run: float(run.solution.steady_state[name])


@dataclass(frozen=True)
class Claim:
    """One published number.

    `tolerance` is absolute; a function gives one that depends on a measured sampling error. With
    no `measure`, the paper gives too little to compute it. `failure` is the best-known reason why
    it does not reproduce, and is empty if it is expected to. `inference` names the input that the
    paper omits or misprints; where `printed` is the case without it, that case is tried too, to
    see if the inference is needed. With `beside_default`, the default method's value is shown.
    """

    source: str
    quantity: str
    published: float
    case: Case
    measure: Measure | None = None
    tolerance: float | Measure | None = None
    _: KW_ONLY
    inference: str = ""
    printed: Case | None = None
    failure: str = ""
    remark: str = ""
    beside_default: bool = False

    def __post_init__(self) -> None:
        if (self.measure is None) != (self.tolerance is None) or not (self.measure or self.failure):
            raise ValueError(f"{self.quantity}: give a measure and a tolerance, or else a failure")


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
