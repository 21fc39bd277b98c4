"""A question about sensitivity, and its link."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...catalogue import catalogue
from ...core.errors import InputError, look_up
from ...core.examples import Example
from ...core.model import Model
from ...core.parameters import as_text
from ...core.scenario import Scenario
from ..links import read_link, write_link
from ..stored import scenario_from_link
from .calibration import Goal
from .local import Elasticities, Neighbours
from .outcomes import asks_for_moments
from .points import Design, Point
from .ranges import Range, adjustable, parse_pairs, read_ranges, slider_range, value_of
from .results import Result, statistic_of
from .sobol import DRAWS, Draws, SobolIndices
from .sweeps import Grid, Sweep

KINDS = {
    "local": "Elasticities",
    "curve": "Curve",
    "map": "Map",
    "sobol": "Sobol",
    "calibrate": "Calibrate",
}
_FIELDS = ("kind", "scenario", "statistic", "vary", "draws", "targets")
_AXES = {"curve": (1, 41), "map": (2, 21)}  # how many, and the usual number of points


@dataclass(frozen=True)
class Question:
    """`work` is None for a calibration that has been given no targets yet."""

    kind: str
    scenario: Scenario
    statistic: str
    work: Design | Goal | None

    @property
    def ranges(self) -> tuple[Range, ...]:
        match self.work:
            case Grid(axes=ranges) | Draws(ranges=ranges) | Goal(free=ranges):
                return ranges
        return ()

    def to_query(self) -> str:
        """What follows `sensitivity?` in its link."""
        fields = {"kind": self.kind, "statistic": self.statistic}
        if self.ranges:
            fields["vary"] = ";".join(one.text() for one in self.ranges)
        if isinstance(self.work, Draws):
            fields["draws"] = str(self.work.draws)
        if isinstance(self.work, Goal):
            pairs = self.work.targets.items()
            fields["targets"] = ";".join(f"{name}={as_text(value)}" for name, value in pairs)
        return write_link(fields | {"scenario": self.scenario.to_query()})

    def result(self, points: Sequence[Point | None]) -> Result[Any]:
        match self.work:
            case Grid():
                return Sweep(self.work, points, self.statistic)
            case Draws():
                return SobolIndices(self.work, points, self.statistic)
            case Neighbours():
                return Elasticities(self.work, points, self.statistic)
        raise InputError("A calibration has no points to draw.")


def question_from_link(link: str) -> Question:
    """What the link leaves out is filled in from the model's examples and sliders."""
    fields = read_link(link, _FIELDS)
    kind = fields.get("kind", "local")
    look_up("kind", kind, KINDS)
    if "scenario" in fields:
        scenario = scenario_from_link(fields["scenario"])
    else:
        scenario = next(iter(catalogue().values())).scenario()
    statistic = statistic_of(scenario.model, fields.get("statistic"))
    vary = parse_pairs(fields["vary"].split(";"), "vary") if "vary" in fields else None
    with_moments = asks_for_moments([statistic])
    work: Design | Goal | None
    if kind in _AXES:
        axes = read_ranges(scenario, vary or _usual_axes(scenario, kind), stepped=True)
        if len(axes) != _AXES[kind][0]:
            raise InputError(f"A {kind} has {_AXES[kind][0]} axes; got {len(axes)}.")
        work = Grid(scenario, axes, with_moments=with_moments)
    elif kind == "sobol":
        ranges = read_ranges(scenario, vary or _nearby(scenario), stepped=False)
        draws = int(DRAWS.check("draws", fields.get("draws", 128)))
        work = Draws(scenario, ranges, draws, with_moments=with_moments)
    elif kind == "calibrate":
        targets = (
            parse_pairs(fields["targets"].split(";"), "targets") if "targets" in fields else {}
        )
        work = (
            Goal.read(scenario, targets, vary or ()) if targets or vary else _usual_goal(scenario)
        )
    else:
        work = Neighbours(scenario, with_moments=with_moments)
    return Question(kind, scenario, statistic, work)


def example_question(model: Model, example: Example) -> Question:
    scenario = model.scenario(example.changes, preset=example.preset)
    if example.target is not None:
        goal = Goal.read(scenario, {example.statistic: example.target}, example.free)
        return Question("calibrate", scenario, example.statistic, goal)
    axes = read_ranges(scenario, example.vary, stepped=True)
    grid = Grid(scenario, axes, with_moments=asks_for_moments([example.statistic]))
    return Question("curve" if len(grid.axes) == 1 else "map", scenario, example.statistic, grid)


def _first(scenario: Scenario, how_many: int) -> Iterable[str]:
    return list(adjustable(scenario))[:how_many]


def _usual_axes(scenario: Scenario, kind: str) -> Mapping[str, object]:
    axes, points = _AXES[kind]
    return {name: (*slider_range(scenario, name), points) for name in _first(scenario, axes)}


def _nearby(scenario: Scenario) -> Mapping[str, object]:
    """A tenth of each slider either way, where the model is likely to solve."""
    ranges = {}
    for name in _first(scenario, 3):
        (low, high), here = slider_range(scenario, name), value_of(scenario, name)
        ends = (max(low, here - (high - low) / 10), min(high, here + (high - low) / 10))
        ranges[name] = tuple(float(f"{end:.4g}") for end in ends)
    return ranges


def _usual_goal(scenario: Scenario) -> Goal | None:
    for example in scenario.model.examples:
        if example.target is not None:
            return Goal.read(scenario, {example.statistic: example.target}, example.free)
    return None
