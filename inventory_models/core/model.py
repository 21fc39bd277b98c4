"""The contract between a model and everything that uses one."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from numpy.typing import NDArray

from .claims import Claim, PaperFigure
from .errors import InputError, look_up, unknown_name
from .examples import Example
from .parameters import Calibration, Choice, Parameter
from .quantities import Published as Published
from .quantities import Quantity as Quantity
from .scenario import RESERVED_NAMES, SEED, Scenario
from .targets import Targets

if TYPE_CHECKING:
    import pandas as pd

    from .plot import Plot
    from .solution import Solution

Progress = Callable[[float, str], None]
"""Receives the share of the work that is done, and what is being done now."""


Arrays = Mapping[str, NDArray[Any]]


def ignore_progress(done: float, activity: str) -> None:
    """The `Progress` for callers that do not want any."""


class Period(Enum):
    """The length of a model's period. ABSTRACT has no place in a calendar."""

    MONTH = "month"
    QUARTER = "quarter"
    YEAR = "year"
    ABSTRACT = "period"

    def annual_percent(self, gross_rate: Any) -> Any:
        """A gross one-period rate as a net annual one, in percent."""
        periods_a_year = {Period.MONTH: 12, Period.QUARTER: 4}.get(self, 1)
        return 100 * (gross_rate**periods_a_year - 1)


@dataclass(frozen=True, kw_only=True)
class Preset:
    """A named calibration, and the statistics that the paper reports for it.

    `inferred` maps each parameter whose value the paper does not print to how it was found.
    """

    title: str
    description: str
    calibration: Calibration
    inferred: Mapping[str, str] = field(default_factory=dict)
    published: Mapping[str, Published] = field(default_factory=dict)
    published_steady_state: Mapping[str, Published] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Method:
    """One way to solve a model. `parameters` names any that no other method uses.

    A method that takes seconds does that work in `prepare`, and `solve(scenario, arrays)` then
    builds the solution from what it returned. The dashboard runs `prepare` as a long job and
    stores the arrays, so that every chart and export after it is quick.
    """

    title: str
    description: str
    solve: Callable[..., Solution]
    prepare: Callable[[Scenario, Progress], Arrays] | None = None
    parameters: tuple[str, ...] = ()

    def run(self, scenario: Scenario, progress: Progress = ignore_progress) -> Solution:
        if self.prepare is None:
            return self.solve(scenario)
        return self.solve(scenario, self.prepare(scenario, progress))


@dataclass(frozen=True, kw_only=True)
class Chart:
    """A chart of a solution. `draw(solution, **options)` gets one value for each option.

    `place` is the grid of main charts, the Simulated path tab, the Accuracy tab, or a tab of
    the chart's own.
    """

    title: str
    draw: Callable[..., Plot]
    place: Literal["main", "path", "accuracy", "own"] = "own"
    options: Mapping[str, Choice] = field(default_factory=dict)

    def describe(self, given: Mapping[str, object]) -> str:
        """The title, with the options chosen."""
        labels = [self.options[name].choices[value] for name, value in self.chosen(given).items()]
        return f"{self.title}: {', '.join(labels)}" if labels else self.title

    def chosen(self, given: Mapping[str, object]) -> dict[str, str]:
        """A valid value for every option. The default is an option's first choice."""
        for name in given:
            if name not in self.options:
                raise InputError(unknown_name("chart option", name, self.options))
        return {
            name: option.check(name, given.get(name, next(iter(option.choices))))
            for name, option in self.options.items()
        }


@dataclass(frozen=True)
class Findings:
    """What a study found: a table, and any charts by title."""

    table: pd.DataFrame
    plots: Mapping[str, Plot] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Study:
    """Work on a solution that takes seconds, so it runs only when asked for."""

    title: str
    description: str
    run: Callable[[Any, Progress], Findings]


@dataclass(frozen=True, kw_only=True)
class Table:
    """A table of the model's own, shown in a tab. With a `method`, only that method has it."""

    title: str
    build: Callable[[Any], pd.DataFrame]
    place: Literal["moments", "accuracy"] = "moments"
    method: str | None = None


@dataclass(frozen=True, kw_only=True)
class File:
    """A text file that a solution can be exported as, for another program."""

    title: str
    extension: str
    write: Callable[[Any], str]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Model:
    """Everything that the library, the commands and the dashboard know about a model.

    The first method is the default. `equations` is Markdown with LaTeX. `key_figures` names
    the statistics shown above the charts. `claims` and `figures` are the paper's, for
    replication. `no_inventories` holds the parameter values that switch inventories off.
    `data` holds the US moments that the paper publishes. The first of the `examples`
    names the statistic that the Sensitivity page opens on. `estimated` names the parameters
    that the paper estimates.
    """

    id: str
    title: str
    summary: str
    paper: str
    period: Period
    presets: Mapping[str, Preset]
    default_preset: str
    methods: Mapping[str, Method]
    steady_state: Mapping[str, Quantity]
    statistics: Mapping[str, Quantity]
    key_figures: tuple[str, ...]
    charts: Mapping[str, Chart]
    equations: str
    studies: Mapping[str, Study] = field(default_factory=dict)
    tables: Mapping[str, Table] = field(default_factory=dict)
    files: Mapping[str, File] = field(default_factory=dict)
    claims: tuple[Claim, ...] = ()
    figures: tuple[PaperFigure, ...] = ()
    no_inventories: Mapping[str, object] = field(default_factory=dict)
    data: Targets | None = None
    examples: tuple[Example, ...] = ()
    estimated: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        look_up("default preset", self.default_preset, self.presets)
        published = [name for preset in self.presets.values() for name in preset.published]
        for name in (*self.key_figures, *published):
            look_up("statistic", name, self.statistics)
        if taken := RESERVED_NAMES & self.parameters.keys():
            raise InputError(f"A parameter cannot be named {', '.join(sorted(taken))}.")

    def __repr__(self) -> str:
        return (
            f"Model({self.id!r}, presets={list(self.presets)}, methods={list(self.methods)}, "
            f"parameters={list(self.parameters)})"
        )

    @property
    def calibration_type(self) -> type[Calibration]:
        return type(self.presets[self.default_preset].calibration)

    @cached_property
    def parameters(self) -> Mapping[str, Parameter]:
        return self.calibration_type.declarations()

    def scenario(
        self,
        parameters: Mapping[str, object] | None = None,
        *,
        preset: object = None,
        method: object = None,
        seed: object = 0,
        complete: bool = False,
    ) -> Scenario:
        """A validated scenario. The preset fills in missing parameters, unless `complete`."""
        preset = self.default_preset if preset is None else preset
        method = next(iter(self.methods)) if method is None else method
        base = look_up("preset", preset, self.presets).calibration
        look_up("method", method, self.methods)
        values = {**({} if complete else vars(base)), **(parameters or {})}
        return Scenario(
            model=self,
            preset=str(preset),
            method=str(method),
            calibration=base.from_values(values),
            seed=SEED.check("seed", seed),
        )
