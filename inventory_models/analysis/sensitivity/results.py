"""What sweeps, elasticities and Sobol indices have in common."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import pandas as pd

from ...core.errors import InputError
from ...core.model import Model, Quantity
from ...core.scenario import Scenario
from .outcomes import asks_for_moments, outcome
from .points import Design, Point

D = TypeVar("D", bound=Design)


def default_statistic(model: Model) -> str:
    return model.examples[0].statistic if model.examples else model.key_figures[0]


def statistic_of(model: Model, name: str | None) -> str:
    name = default_statistic(model) if name is None else name
    outcome(model, name)
    return name


@dataclass(frozen=True)
class Result(ABC, Generic[D]):
    """A design's points, read for one statistic. A point that is None has not been solved yet."""

    design: D
    points: Sequence[Point | None]
    statistic: str

    def __post_init__(self) -> None:
        if asks_for_moments([self.statistic]) and not self.design.with_moments:
            raise InputError(
                "These points were solved without their moments. Run it again with "
                f"statistic={self.statistic!r}."
            )

    @property
    def scenario(self) -> Scenario:
        return self.design.scenario

    @property
    def quantity(self) -> Quantity:
        return outcome(self.scenario.model, self.statistic)

    @abstractmethod
    def table(self) -> pd.DataFrame: ...

    def notes(self) -> list[str]:
        """What a reader must know of gaps and warnings, each kind counted once."""
        solved = [point for point in self.points if point]
        gaps = [gap for point in solved if (gap := point.gap(self.statistic))]
        warnings = [point.warnings[0] for point in solved if point.warnings]
        return [
            f"{len(found):,} of {len(solved):,} points {what}. The first: {found[0]}"
            for found, what in ((gaps, "have no value"), (warnings, "carry a warning"))
            if found
        ]
