"""Recomputing every published number, and saying whether it holds."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import pandas as pd

from ..catalogue import catalogue, find_model
from ..core.claims import Case, Claim, PaperFigure
from ..core.model import Model, Progress, ignore_progress
from ..core.plot import Plot
from ..core.scenario import Scenario
from .solving import solve
from .verdicts import STATUSES as STATUSES
from .verdicts import Row as Row
from .verdicts import Status as Status
from .verdicts import judge, summarise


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

    def summary(self) -> str:
        """The count in words, as the command and the docs give it."""
        return summarise(self.counts())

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
            scenario = _scenario(owner, item.case)
            if isinstance(item, Claim):
                rows.append(judge(owner.id, item, scenario, solve_case))
            else:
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
