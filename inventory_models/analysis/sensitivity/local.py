"""The elasticity of a statistic to every parameter, by central differences."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from ...core.parameters import as_text
from .points import Changes, Design, Point
from .ranges import adjustable, label_of, value_of
from .results import Result

STEP = 0.01  # of the value, or of the room left to its bound if that is less


@dataclass(frozen=True)
class Neighbours(Design):
    """The scenario itself, then a step down and a step up in each parameter that is not zero."""

    @property
    def size(self) -> int:
        return len(self._points)

    def changes(self, index: int) -> Changes:
        return self._points[index]

    @cached_property
    def steps(self) -> dict[str, tuple[float, float]]:
        steps = {}
        for name, parameter in adjustable(self.scenario).items():
            here, (low, high) = value_of(self.scenario, name), parameter.bounds
            if here:
                step = STEP * min(room for room in (abs(here), here - low, high - here) if room)
                down, up = max(here - step, low), min(here + step, high)
                steps[name] = float(as_text(down)), float(as_text(up))
        return steps

    @cached_property
    def _points(self) -> list[Changes]:
        return [{}, *({name: value} for name, pair in self.steps.items() for value in pair)]


class Elasticities(Result[Neighbours]):
    def table(self) -> pd.DataFrame:
        """Largest first. The sign is the direction of the change, even for a negative statistic."""
        rows = []
        pairs = zip(self.points[1::2], self.points[2::2], strict=True)
        sides = dict(zip(self.design.steps, pairs, strict=True))
        for name in adjustable(self.scenario):
            near = [point for point in (self.points[0], *sides.get(name, ())) if point]
            if name in sides and len(near) < 3:
                continue
            elasticity, remark = self._elasticity(name, near)
            warning = " ".join(dict.fromkeys(w for point in near for w in point.warnings[:1]))
            value = value_of(self.scenario, name)
            rows.append((name, label_of(self.scenario, name), value, elasticity, remark, warning))
        columns = ["parameter", "label", "value", "elasticity", "remark", "warning"]
        frame = pd.DataFrame(rows, columns=columns).astype({"elasticity": float})
        return frame.sort_values("elasticity", key=abs, ascending=False, ignore_index=True)

    def _elasticity(self, name: str, near: list[Point]) -> tuple[float | None, str]:
        here = value_of(self.scenario, name)
        if not here:
            return None, "The parameter is zero, so it has no percentage change."
        centre, *sides = near
        level = centre.value(self.statistic)
        if level is None:
            return None, centre.gap(self.statistic)
        if abs(level) < 1e-12:
            return None, "The statistic is zero, so it has no percentage change."
        (x0, y0), (x1, y1) = (
            (here, level) if (y := side.value(self.statistic)) is None else (x, y)
            for x, side in zip(self.design.steps[name], sides, strict=True)
        )
        gap = next(filter(None, (side.gap(self.statistic) for side in sides)), "")
        if x0 == x1:
            return None, gap
        remark = f"From one side only. On the other: {gap}" if gap else ""
        return (y1 - y0) / abs(level) * abs(here) / (x1 - x0), remark
