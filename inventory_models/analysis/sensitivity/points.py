"""Solving a scenario at many points: in chunks, on several cores, through a cache."""

import json
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import cached_property

from ...core.errors import InputError, NotOfferedError
from ...core.model import Progress, ignore_progress
from ...core.scenario import Scenario
from ..cache import Store, key_of
from ..parallel import as_finished, is_listed
from ..solving import FAILURES, changed, reason_for, solve
from .outcomes import measured
from .ranges import MOST_POINTS

Changes = Mapping[str, float]


@dataclass(frozen=True)
class Point:
    """What one solve gave. With a `failure` it has no statistics."""

    statistics: Mapping[str, float | None] = field(default_factory=dict)
    reasons: Mapping[str, str] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    failure: str = ""

    def value(self, statistic: str) -> float | None:
        return self.statistics.get(statistic)

    def gap(self, statistic: str) -> str:
        """Why there is no value, if there is none."""
        return self.failure or self.reasons.get(statistic, "")


@dataclass(frozen=True)
class Design(ABC):
    """The points at which a scenario is to be solved, and whether each needs its moments."""

    scenario: Scenario
    with_moments: bool = field(default=False, kw_only=True)

    def __post_init__(self) -> None:
        if self.size > MOST_POINTS:
            raise InputError(f"That takes {self.size:,} points; the limit is {MOST_POINTS:,}.")

    @property
    @abstractmethod
    def size(self) -> int: ...

    @abstractmethod
    def changes(self, index: int) -> Changes: ...

    @cached_property
    def chunks(self) -> list[range]:
        """Enough to show progress and share the work, and each long enough to be worth sending."""
        slow = self.scenario.model.methods[self.scenario.method].prepare
        step = 1 if slow else min(max(self.size // 12, 4), 48)
        return [range(at, min(at + step, self.size)) for at in range(0, self.size, step)]


def solve_point(scenario: Scenario, changes: Changes, with_moments: bool) -> Point:
    try:
        solution = solve(changed(scenario, changes))
        statistics = measured(solution, with_moments)
    except NotOfferedError:
        raise
    except FAILURES as error:
        return Point(failure=reason_for(error))
    return Point(dict(statistics), statistics.reasons, list(solution.diagnostics.warnings))


def solve_chunk(
    design: Design, chunk: range, store: Store | None, progress: Progress = ignore_progress
) -> list[Point]:
    if (points := _recall(design, chunk, store)) is None:
        points = []
        for index in chunk:
            progress(len(points) / len(chunk), "Solving")
            points.append(solve_point(design.scenario, design.changes(index), design.with_moments))
        _keep(design, chunk, store, points)
    return points


def solve_design(
    design: Design, workers: int, store: Store | None, progress: Progress
) -> list[Point]:
    """Every point, in order."""
    store = store if is_listed(design.scenario) else None
    found = {chunk: _recall(design, chunk, store) for chunk in design.chunks}
    wanted = [chunk for chunk, points in found.items() if points is None]
    done = design.size - sum(map(len, wanted))
    tasks = [(list(_changes(design, chunk)), design.with_moments) for chunk in wanted]
    with closing(as_finished(_solve_points, design.scenario, tasks, workers)) as solved:
        for index, points in solved:
            found[wanted[index]] = points
            _keep(design, wanted[index], store, points)
            done += len(points)
            progress(done / design.size, f"{done:,} of {design.size:,} points")
    return [point for points in found.values() for point in points or ()]


def _solve_points(scenario: Scenario, task: tuple[list[Changes], bool]) -> list[Point]:
    points, with_moments = task
    return [solve_point(scenario, changes, with_moments) for changes in points]


def _changes(design: Design, chunk: range) -> Iterator[Changes]:
    return map(design.changes, chunk)


def _key(design: Design, chunk: range) -> str:
    changes = list(_changes(design, chunk))
    return key_of("points", design.scenario.to_dict(), changes, design.with_moments)


def _recall(design: Design, chunk: range, store: Store | None) -> list[Point] | None:
    stored = None if store is None else store.get_bytes(_key(design, chunk))
    try:
        points = [Point(**point) for point in json.loads(stored or b"[]")]
    except (ValueError, TypeError):
        return None
    return points if len(points) == len(chunk) else None


def _keep(design: Design, chunk: range, store: Store | None, points: list[Point]) -> None:
    if store is not None:
        store.put_bytes(_key(design, chunk), json.dumps([vars(p) for p in points]).encode())
