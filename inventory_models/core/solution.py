"""What solving a model returns."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import Any, ClassVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .cycle import RESPONDING, Cycle
from .errors import ConvergenceError, InputError, NotOfferedError, look_up
from .model import Findings, Model, Progress, ignore_progress
from .moments import measure
from .parameters import Choice, Integer, Number, Value
from .plot import Plot
from .quantities import Statistics as Statistics
from .quantities import Undefined as Undefined
from .scenario import SEED, Scenario

PERIODS = Integer(label="Length of the simulation", bounds=(1, 2_000_000))
HORIZON = Integer(label="Horizon", bounds=(1, 400))
SHOCK_SIZE = Number(label="Shock size in standard deviations", bounds=(-10, 10))
BINS = Integer(label="Number of bins", bounds=(2, 1000))

Columns = dict[str, tuple[Any, str]]
"""What `table` takes. A chart reads these, since a DataFrame is slow to build and to index."""


@dataclass(frozen=True, kw_only=True)
class Diagnostics:
    """How a solution was reached, and how far to trust it. None means "does not apply".

    Euler errors are relative, and measured between the solver's nodes. `edge_mass` is the
    chance in each period of leaving the solver's grid. `residuals` is the convergence path.
    `suggested_method` is another of the model's methods, which would settle a warning's doubt.
    """

    iterations: int
    residual: float
    seconds: float
    euler_error_max: float | None = None
    euler_error_mean: float | None = None
    edge_mass: float | None = None
    converged: bool = True
    warnings: tuple[str, ...] = ()
    residuals: tuple[float, ...] = field(default=(), repr=False)
    details: Mapping[str, float] = field(default_factory=dict)
    suggested_method: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class Slice:
    """What methods are compared on. The labels state the units, and NaN is a gap."""

    state_label: str
    states: NDArray[np.float64]
    policy_label: str
    policy: NDArray[np.float64]
    euler_errors: NDArray[np.float64] | None = None


class Solution(ABC):
    """A solved scenario.

    The public methods validate their arguments; a model overrides the private ones that have a
    meaning for it. Every table states its columns' units in `attrs["units"]`.
    """

    shocks: ClassVar[tuple[str, ...]] = ()
    """What `responses` can shock. The first is the default."""

    distributions: ClassVar[tuple[str, ...]] = ()
    """The variables that `distribution` covers. The first is the default."""

    def __init__(
        self, scenario: Scenario, steady_state: Mapping[str, float], diagnostics: Diagnostics
    ) -> None:
        self.scenario = scenario
        self.steady_state = dict(steady_state)
        self.diagnostics = diagnostics
        _require_finite(self.steady_state)

    def __repr__(self) -> str:
        scenario = self.scenario
        return f"<Solution of {self.model.id}, {scenario.preset}, changes {scenario.changes}>"

    @property
    def model(self) -> Model:
        return self.scenario.model

    @property
    def parameters(self) -> dict[str, Value]:
        return self.scenario.parameters

    @abstractmethod
    def headline(self) -> str:
        """One sentence on what this economy does."""

    def statistics(self) -> Statistics:
        """The statistics that the model declares, in its order."""
        return Statistics(self._checked_statistics)

    def key_figures(self) -> Statistics:
        """The statistics shown above the charts. A model may find them without the rest."""
        values = self._checked_key_figures
        return Statistics({name: values[name] for name in self.model.key_figures})

    def policy(self) -> pd.DataFrame:
        """Decisions against the state."""
        return self._annotated(self._policy())

    def simulate(self, periods: int = 200, seed: int | None = None) -> pd.DataFrame:
        """One path of the economy. The seed defaults to the scenario's."""
        seed = self.scenario.seed if seed is None else SEED.check("seed", seed)
        return self._annotated(self._simulate(PERIODS.check("periods", periods), seed))

    def responses(
        self, shock: str | None = None, *, size: float = 1.0, horizon: int = 40
    ) -> pd.DataFrame:
        """Responses over `horizon` periods to a shock of `size` standard deviations."""
        shock = self._pick("shock", shock, self.shocks, "impulse responses")
        size, horizon = SHOCK_SIZE.check("size", size), HORIZON.check("horizon", horizon)
        return self._annotated(self._responses(shock, size, horizon))

    def distribution(self, variable: str | None = None, *, bins: int = 60) -> pd.DataFrame:
        """An ergodic distribution in about `bins` bins. A point mass has `low == high`."""
        variable = self._pick("variable", variable, self.distributions, "ergodic distribution")
        return self._annotated(self._distribution(variable, BINS.check("bins", bins)))

    def moments(self) -> Statistics:
        """Quarterly moments, on the definitions that all models and data share."""
        return measure(self._cycle())

    def quarterly_series(self, quarters: int = 200, seed: int | None = None) -> NDArray[np.float64]:
        """One path of the series behind `moments`, unfiltered, as `common_series` gives them."""
        seed = self.scenario.seed if seed is None else SEED.check("seed", seed)
        return self._quarterly_series(PERIODS.check("quarters", quarters), seed)

    def productivity_response(self, horizon: int = 20) -> pd.DataFrame:
        """Quarterly responses to a shock that raises measured productivity by 1% on impact."""
        paths = self._productivity_response(HORIZON.check("horizon", horizon))
        columns = {
            name: (path, "% of GDP" if name == "inventory_investment" else "%")
            for name, path in zip(RESPONDING, paths.T, strict=True)
        }
        quarters = np.arange(len(paths)), "quarters after the shock"
        return self._annotated(table(period=quarters, **columns))

    def plot(self, name: str, **options: object) -> Plot:
        """The data and labels of one of the model's charts."""
        chart = look_up("chart", name, self.model.charts)
        return chart.draw(self, **chart.chosen(options))

    def study(self, name: str, progress: Progress = ignore_progress) -> Findings:
        """Run one of the model's longer studies."""
        findings = look_up("study", name, self.model.studies).run(self, progress)
        self._annotated(findings.table)
        return findings

    def slice(self, states: NDArray[np.float64] | None = None) -> Slice:
        """One decision along a line through the state space, at its own states or at these."""
        raise self._lacks("comparison of methods")

    def table(self, name: str) -> pd.DataFrame:
        """One of the model's own tables."""
        declared = look_up("table", name, self.model.tables)
        if declared.method not in (None, self.scenario.method):
            raise InputError(f"Only the method {declared.method} gives the table {name}.")
        return self._annotated(declared.build(self))

    def export(self, name: str) -> str:
        """The text of one of the model's files for other programs."""
        return look_up("export", name, self.model.files).write(self)

    def to_dict(self) -> dict[str, Any]:
        """The scenario and its results, ready for JSON."""
        statistics = self.statistics()
        return {
            **self.scenario.to_dict(),
            "steady_state": dict(self.steady_state),
            "statistics": dict(statistics),
            "undefined": statistics.reasons,
            "diagnostics": self.diagnostics.to_dict(),
        }

    @abstractmethod
    def _statistics(self) -> Mapping[str, float | Undefined]: ...

    def _key_figures(self) -> Mapping[str, float | Undefined]:
        """The key figures, and any other statistics that the headline needs."""
        return self._checked_statistics

    def _policy(self) -> pd.DataFrame:
        raise self._lacks("policy functions")

    def _simulate(self, periods: int, seed: int) -> pd.DataFrame:
        raise self._lacks("simulated paths")

    def _responses(self, shock: str, size: float, horizon: int) -> pd.DataFrame:
        raise self._lacks("impulse responses")

    def _distribution(self, variable: str, bins: int) -> pd.DataFrame:
        raise self._lacks("ergodic distribution")

    def _cycle(self) -> Cycle:
        raise self._lacks("quarterly moments")

    def _quarterly_series(self, quarters: int, seed: int) -> NDArray[np.float64]:
        raise self._lacks("simulated quarterly series")

    def _productivity_response(self, horizon: int) -> NDArray[np.float64]:
        """By [quarter, RESPONDING]."""
        raise self._lacks("quarterly response to productivity")

    @cached_property
    def _checked_statistics(self) -> Mapping[str, float | Undefined]:
        computed = self._statistics()
        _require_finite(computed)
        return MappingProxyType({name: computed[name] for name in self.model.statistics})

    @cached_property
    def _checked_key_figures(self) -> Mapping[str, float | Undefined]:
        computed = self._key_figures()
        _require_finite(computed)
        return computed

    def _figure(self, name: str) -> float | None:
        """One statistic. The rest are not computed if `_key_figures` has it."""
        quick = self._checked_key_figures
        value = (quick if name in quick else self._checked_statistics)[name]
        return None if isinstance(value, Undefined) else float(value)

    def _printed(self, name: str) -> str:
        """A statistic as the key figures and tables print it, for a headline to quote."""
        return self.model.statistics[name].text(self._figure(name))

    def _pick(self, kind: str, name: str | None, names: tuple[str, ...], result: str) -> str:
        if not names:
            raise self._lacks(result)
        choice = Choice(label=kind.capitalize(), choices=dict.fromkeys(names, ""))
        return names[0] if name is None else str(choice.check(kind, name))

    def _lacks(self, result: str) -> InputError:
        return NotOfferedError(f"The model {self.model.id} has no {result}.")

    def _annotated(self, frame: pd.DataFrame) -> pd.DataFrame:
        frame.attrs["warnings"] = self.diagnostics.warnings
        return frame


def table(**columns: tuple[Any, str]) -> pd.DataFrame:
    """A DataFrame from `name=(values, unit)`, with the units in `attrs["units"]`."""
    frame = pd.DataFrame({name: values for name, (values, _) in columns.items()})
    frame.attrs["units"] = {name: unit for name, (_, unit) in columns.items()}
    return frame


def values_of(columns: Columns) -> dict[str, NDArray[Any]]:
    return {name: np.asarray(values) for name, (values, _) in columns.items()}


def _require_finite(values: Mapping[str, float | Undefined]) -> None:
    broken = [n for n, v in values.items() if not isinstance(v, Undefined) and not math.isfinite(v)]
    if broken:
        raise ConvergenceError(
            f"The solution gave no finite value for {', '.join(broken)}. "
            "Try parameters nearer to a preset."
        )
