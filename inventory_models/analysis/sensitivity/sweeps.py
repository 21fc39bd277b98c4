"""A statistic over a grid of one parameter, or of several."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from .outcomes import outcomes
from .points import Changes, Design
from .ranges import Range
from .results import Result


@dataclass(frozen=True)
class Grid(Design):
    """The last axis varies fastest."""

    axes: tuple[Range, ...]

    @property
    def size(self) -> int:
        return math.prod(axis.points for axis in self.axes)

    def changes(self, index: int) -> Changes:
        place = np.unravel_index(index, [axis.points for axis in self.axes])
        along = zip(self.axes, self._values, place, strict=True)
        return {name: values[step] for axis, values, step in along for name in axis.names}

    @cached_property
    def _values(self) -> list[list[float]]:
        return [axis.values() for axis in self.axes]


class Sweep(Result[Grid]):
    def table(self) -> pd.DataFrame:
        """A row a point: the parameters varied, the statistics, and any reason or warning."""
        solved = [(index, point) for index, point in enumerate(self.points) if point]
        known = {self.statistic}.union(*(point.statistics for _, point in solved))
        names = [name for name in outcomes(self.scenario.model) if name in known]
        rows = [
            {
                **self.design.changes(index),
                **{name: point.statistics.get(name) for name in names},
                "failure": point.failure,
                "remark": " ".join(dict.fromkeys(point.reasons.values())),
                "warning": " ".join(point.warnings),
            }
            for index, point in solved
        ]
        return pd.DataFrame(rows).astype(dict.fromkeys(names if rows else (), float))

    def notes(self) -> list[str]:
        unused = self.scenario.unused()
        idle = [name for axis in self.design.axes for name in axis.names if name in unused]
        return [
            f"{name} is not used at the start: {unused[name]}" for name in idle
        ] + super().notes()
