"""Recomputing every published number, and saying whether it holds."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any, Literal

import pandas as pd

from ..catalogue import catalogue, find_model
from ..core.claims import Case, Claim, Measure, PaperFigure, Run, Solve
from ..core.errors import InventoryLabError
from ..core.model import Model, Progress, ignore_progress
from ..core.plot import Plot
from ..core.scenario import Scenario
from .solving import solve

Status = Literal["reproduced", "reproduced-with-inference", "not-reproduced"]
STATUSES: tuple[Status, ...] = ("reproduced", "reproduced-with-inference", "not-reproduced")


@dataclass(frozen=True, kw_only=True)
class Row:
    """A published number beside ours. `accurate` is the default method's, where that differs."""

    model: str
    source: str
    quantity: str
    published: float
    computed: float | None
    tolerance: float | None
    status: Status
    remark: str
    accurate: float | None
    expected: bool
    scenario: Scenario

    @property
    def regressed(self) -> bool:
        return self.expected and self.status == "not-reproduced"

    def to_dict(self) -> dict[str, Any]:
        return {**vars(self), "scenario": self.scenario.to_query()}


@dataclass(frozen=True)
class Redrawn:
    model: str
    source: str
    title: str
    plot: Plot
    scenario: Scenario


@dataclass(frozen=True)
class Replication:
    rows: tuple[Row, ...]
    figures: tuple[Redrawn, ...]

    def counts(self) -> dict[Status, int]:
        return {status: sum(row.status == status for row in self.rows) for status in STATUSES}

    def regressions(self) -> list[Row]:
        """The rows that are expected to reproduce, and do not."""
        return [row for row in self.rows if row.regressed]

    def table(self) -> pd.DataFrame:
        """The rows. `scenario` is the query of each one's link."""
        return pd.DataFrame([row.to_dict() for row in self.rows])


def replicate(
    model: str | Model | None = None, *, figures: bool = True, progress: Progress = ignore_progress
) -> Replication:
    """Check one model's published numbers, or every model's, and redraw the papers' figures."""
    models: Iterable[Model] = catalogue().values() if model is None else [find_model(model)]
    work = [(m, _items(m, figures)) for m in models]
    total = sum(len(items) for _, items in work)
    rows: list[Row] = []
    redrawn: list[Redrawn] = []
    for owner, items in work:
        solved = cache(solve)  # for one model at a time, to bound the memory held

        def solve_case(case: Case, owner: Model = owner, solved: Any = solved) -> Any:
            return solved(_scenario(owner, case))

        for item in items:
            progress((len(rows) + len(redrawn)) / total, f"{owner.title}, {item.source}")
            if isinstance(item, Claim):
                rows.append(_check(owner, item, solve_case))
            else:
                scenario = _scenario(owner, item.case)
                redrawn.append(
                    Redrawn(owner.id, item.source, item.title, item.draw(solve_case), scenario)
                )
    return Replication(tuple(rows), tuple(redrawn))


def _items(model: Model, figures: bool) -> list[Claim | PaperFigure]:
    return [*sorted(model.claims, key=_place), *(model.figures if figures else ())]


def _place(claim: Claim) -> tuple[bool, bool, int, str]:
    """Tables in their order, then the appendix's, then the text."""
    kind, _, number = claim.source.partition(" ")
    is_table = kind == "Table"
    return not is_table, is_table and not number.isdigit(), len(number) * is_table, claim.source


def _scenario(owner: Model, case: Case) -> Scenario:
    model = find_model(case.model or owner)
    return model.scenario(case.changes, preset=case.preset, method=case.method)


def _check(owner: Model, claim: Claim, solve_case: Solve) -> Row:
    row = partial(
        Row,
        model=owner.id,
        source=claim.source,
        quantity=claim.quantity,
        published=float(claim.published),
        expected=not claim.failure,
        scenario=_scenario(owner, claim.case),
    )
    unmeasured = partial(row, computed=None, tolerance=None, accurate=None, status="not-reproduced")
    if claim.measure is None or claim.tolerance is None:
        return unmeasured(remark=claim.failure)

    def value(measure: Measure, case: Case) -> float:
        return float(measure(Run(case, solve_case)))

    try:
        computed = value(claim.measure, claim.case)
        limit = claim.tolerance
        tolerance = value(limit, claim.case) if callable(limit) else float(limit)
        printed = value(claim.measure, claim.printed) if claim.printed else None
        default = replace(claim.case, method=None)
        accurate = value(claim.measure, default) if claim.beside_default else None
    except InventoryLabError as error:
        return unmeasured(remark=f"It could not be computed: {error}")
    if not math.isfinite(computed):
        return unmeasured(remark="It has no finite value.")

    def holds(found: float) -> bool:
        return abs(found - claim.published) <= tolerance + 1e-12 * abs(claim.published)

    status: Status
    if not holds(computed):
        status, reason = "not-reproduced", claim.failure or "It is expected to reproduce."
    elif claim.inference and not (printed is not None and holds(printed)):
        status, reason = "reproduced-with-inference", f"It needs {claim.inference}."
        reason += "" if printed is None else f" The printed inputs give {printed:.5g}."
    else:
        status, reason = "reproduced", ""
    remark = " ".join(filter(None, (reason, claim.remark)))
    return row(
        computed=computed, tolerance=tolerance, accurate=accurate, status=status, remark=remark
    )
