"""Scenarios side by side on common definitions, and against the data."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import pandas as pd

from ..catalogue import catalogue
from ..core.errors import InputError, InventoryLabError
from ..core.model import Model, Period, Progress, ignore_progress
from ..core.moments import MOMENTS
from ..core.quantities import Quantity, Statistics, Undefined
from ..core.scenario import Scenario
from ..core.solution import Solution
from ..core.targets import Targets
from . import solving
from .formats import grouped_rows, to_latex
from .inventory_facts import FACTS, Fact
from .links import read_link, write_link
from .stored import scenario_from_link
from .targets import TARGET_FIELDS, find_targets, targets_from_fields, targets_to_fields

T = TypeVar("T")
LETTERS = "ABCD"
MOST = len(LETTERS)

_CONTROL = "GDP volatility against the same economy with no inventories"
AMPLIFICATION = {
    "sd_gdp_with": Quantity(label="With inventories", unit="%", style=".3f", group=_CONTROL),
    "sd_gdp_without": Quantity(label="Without them", unit="%", style=".3f", group=_CONTROL),
    "amplification": Quantity(label="Ratio", style=".3f", group=_CONTROL),
}
QUANTITIES: dict[str, Quantity] = {**AMPLIFICATION, **MOMENTS}


@dataclass(frozen=True)
class Column:
    """One scenario's results. `rates` is its distribution of R; `values` covers QUANTITIES."""

    letter: str
    scenario: Scenario
    values: Statistics
    response: pd.DataFrame | Undefined
    rates: pd.DataFrame | Undefined
    warnings: tuple[str, ...]

    @property
    def name(self) -> str:
        return f"{self.letter}: {self.scenario.model.title}"


class Verdict(NamedTuple):
    """A fact, its value in the data, and for each column whether it holds, or None."""

    fact: Fact
    observed: float | None
    holds: tuple[bool | None, ...]


@dataclass(frozen=True)
class Comparison:
    columns: tuple[Column, ...]
    targets: Targets

    def verdicts(self) -> list[Verdict]:
        def judge(fact: Fact) -> Verdict:
            data = self.targets.values.get(fact.moment)
            found = (column.values[fact.moment] for column in self.columns)
            holds = [None if v is None or data is None else fact.rule.holds(v, data) for v in found]
            return Verdict(fact, data, tuple(holds))

        return [judge(fact) for fact in FACTS]

    def table(self) -> pd.DataFrame:
        """A row for each scenario and moment, with any verdict, reason and warning."""
        verdicts = {verdict.fact.moment: verdict for verdict in self.verdicts()}
        rows = []
        for index, column in enumerate(self.columns):
            for name, quantity in QUANTITIES.items():
                verdict = verdicts.get(name)
                rows.append(
                    {
                        "column": column.letter,
                        "scenario": column.scenario.describe(),
                        "moment": name,
                        "label": f"{quantity.group}: {quantity.label}",
                        "value": column.values[name],
                        "data": self.targets.values.get(name),
                        "data_source": self.targets.title,
                        "rule": verdict.fact.rule.words if verdict else "",
                        "holds": verdict.holds[index] if verdict else None,
                        "remark": column.values.reasons.get(name, ""),
                        "warning": " ".join(column.warnings),
                    }
                )
        return pd.DataFrame(rows)

    def text_rows(self) -> list[list[str]]:
        """The whole comparison as rows of text. A row of one cell heads a group."""
        words = {True: " (yes)", False: " (no)", None: ""}
        rows = [["", "Data", *(column.letter for column in self.columns)], ["The facts"]]
        for fact, _, holds in self.verdicts():
            data, *cells = self._cells(fact.moment)
            marked = [cell + words[verdict] for cell, verdict in zip(cells, holds, strict=True)]
            rows.append([f"{fact.title}: {fact.rule.words}", data, *marked])
        return rows + grouped_rows(QUANTITIES, lambda name, one: [one.label, *self._cells(name)])

    def key(self) -> list[str]:
        """What each column stands for, with its warnings."""
        lines = [f"Data: {self.targets.title}."]
        for column in self.columns:
            lines.append(f"{column.letter}: {column.scenario.describe()}.")
            lines += [f"Warning on {column.letter}: {warning}" for warning in column.warnings]
        return lines

    def to_latex(self) -> str:
        return to_latex(self.text_rows(), " ".join(self.key()))

    def to_query(self) -> str:
        """What follows `compare?` in this comparison's link."""
        return comparison_link([column.scenario for column in self.columns], self.targets)

    def _cells(self, name: str) -> list[str]:
        text, observed = QUANTITIES[name].text, self.targets.values.get(name)
        found = [text(column.values[name]) for column in self.columns]
        return ["" if observed is None else text(observed), *found]


def compare(
    *scenarios: str | Model | Scenario,
    data: str | Targets | None = None,
    progress: Progress = ignore_progress,
    solve: Callable[[Scenario], Solution] = solving.solve,
) -> Comparison:
    """Up to four scenarios side by side; by default, each inventory motive at its default preset.

    `data` is the yardstick: your own moments, or the id of the model whose paper published them.
    """
    if len(scenarios) > MOST:
        raise InputError(f"At most {MOST} scenarios can be compared; got {len(scenarios)}.")
    chosen = [solving.scenario(one) for one in scenarios] or motives()
    targets = find_targets(data)
    columns: list[Column] = []
    for letter, scenario in zip(LETTERS, chosen, strict=False):
        progress(len(columns) / len(chosen), scenario.describe())
        columns.append(_column(letter, scenario, solve))
    return Comparison(tuple(columns), targets)


def motives() -> list[Scenario]:
    return [model.scenario() for model in catalogue().values() if model.no_inventories][:MOST]


def comparison_link(scenarios: Sequence[Scenario], targets: Targets) -> str:
    fields = {a.lower(): one.to_query() for a, one in zip(LETTERS, scenarios, strict=False)}
    return write_link(fields | targets_to_fields(targets))


def read_comparison_link(link: str) -> tuple[list[Scenario], Targets]:
    fields = read_link(link, (*LETTERS.lower(), *TARGET_FIELDS))
    scenarios = []
    for letter in LETTERS:
        try:
            scenarios += [scenario_from_link(s) for s in [fields.get(letter.lower())] if s]
        except InputError as error:
            raise InputError(f"Scenario {letter}: {error}") from None
    return scenarios or motives(), targets_from_fields(fields)


def _column(letter: str, scenario: Scenario, solve: Callable[[Scenario], Solution]) -> Column:
    solution = _attempt(lambda: solve(scenario))
    if isinstance(solution, Undefined):
        nothing = Statistics(dict.fromkeys(QUANTITIES, solution))
        return Column(letter, scenario, nothing, solution, solution, (solution.reason,))
    values = _moments(solution)
    own, control = values["sd_gdp"], _control_volatility(scenario, solve)
    ratio: float | Undefined
    if isinstance(own, Undefined) or isinstance(control, Undefined):
        ratio = own if isinstance(own, Undefined) else control
    else:
        ratio = own / control if control > 1e-9 else Undefined("GDP does not move.")
    values |= {"sd_gdp_with": own, "sd_gdp_without": control, "amplification": ratio}
    return Column(
        letter,
        scenario,
        Statistics(values),
        _attempt(solution.productivity_response),
        _rates(solution),
        solution.diagnostics.warnings,
    )


def _moments(solution: Solution) -> dict[str, float | Undefined]:
    found = _attempt(solution.moments)
    return dict.fromkeys(MOMENTS, found) if isinstance(found, Undefined) else found.explained()


def _control_volatility(
    scenario: Scenario, solve: Callable[[Scenario], Solution]
) -> float | Undefined:
    model = scenario.model
    if not model.no_inventories:
        return Undefined(f"The model {model.id} has no second economy to be compared with.")
    control = _attempt(lambda: solve(solving.changed(scenario, model.no_inventories)))
    return control if isinstance(control, Undefined) else _moments(control)["sd_gdp"]


def _rates(solution: Solution) -> pd.DataFrame | Undefined:
    if "rate" not in solution.distributions or solution.model.period is Period.ABSTRACT:
        return Undefined(f"The model {solution.model.id} has no long-run distribution of rates.")
    return _attempt(lambda: solution.distribution("rate", bins=240))


def _attempt(work: Callable[[], T]) -> T | Undefined:
    """One scenario's failure fills its own cells, and leaves the others standing."""
    try:
        return work()
    except InventoryLabError as error:
        return Undefined(str(error))
