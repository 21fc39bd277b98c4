"""The moments that models and data have in common. A name stands for one definition."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from .cycle import Cycle
from .errors import InputError, look_up, quoted
from .parameters import Number
from .quantities import Quantity, Statistics, Undefined

_LOG = "log"
SERIES = {
    "gdp": ("GDP", _LOG),
    "sales": ("Final sales", _LOG),
    "consumption": ("Consumption", _LOG),
    "investment": ("Fixed investment", _LOG),
    "hours": ("Hours", _LOG),
    "inventory_investment": ("Inventory investment / GDP", "same quarter's flows, not logged"),
    "inventory_sales": (
        "Inventories / sales",
        "closing stock over the quarter's sales, not logged",
    ),
    "log_inventory_sales": ("Log inventories / sales", "closing stock over the quarter's sales"),
}
_STILL = 1e-7  # percent; less is rounding noise


@dataclass(frozen=True, kw_only=True)
class Declared(Quantity):
    """`definition` states the transform and the dating."""

    definition: str


@dataclass(frozen=True, kw_only=True)
class Moment(Declared):
    """The series in `varying` must move for it to exist."""

    series: tuple[str, ...]
    varying: tuple[str, ...] = ()
    measure: Callable[[Cycle], float]


def _filtered(
    label: str, group: str, measure: Callable[[Cycle], float], *series: str, varying: int = 0
) -> Moment:
    parts = (f"{SERIES[name][0]}: {SERIES[name][1]}" for name in dict.fromkeys(series))
    return Moment(
        label=label,
        style=".3f",
        group=group,
        definition=f"HP filter, 1600. {'. '.join(parts)}.",
        series=series,
        varying=series[varying:],
        measure=measure,
    )


def _of_series(name: str) -> dict[str, Moment]:
    title = SERIES[name][0]
    moments = {
        f"sd_{name}": _filtered(
            title, "Standard deviation, %", lambda c: c.moments.sd(name), name, varying=1
        ),
        f"autocorr_{name}": _filtered(
            title,
            "Correlation with the quarter before",
            lambda c: c.moments.autocorrelation(name),
            name,
        ),
    }
    if name != "gdp":
        moments[f"relative_sd_{name}"] = _filtered(
            title,
            "Standard deviation relative to GDP's",
            lambda c: c.moments.sd(name) / c.moments.sd("gdp"),
            name,
            "gdp",
            varying=1,
        )
        moments[f"corr_{name}_gdp"] = _filtered(
            title, "Correlation with GDP", lambda c: c.moments.correlation(name, "gdp"), name, "gdp"
        )
    return moments


def _mean(name: str, unit: str, style: str) -> Moment:
    return Moment(
        label=SERIES[name][0],
        unit=unit,
        style=style,
        group="Mean",
        definition=f"Not filtered: {SERIES[name][1]}.",
        series=(name,),
        measure=lambda cycle: getattr(cycle, name),
    )


def _in_groups(moments: Mapping[str, Moment]) -> dict[str, Moment]:
    order = (
        "Mean",
        "Standard deviation,",
        "Standard",
        "Correlation with GDP",
        "Correlation with f",
        "",
    )
    return {n: m for start in order for n, m in moments.items() if m.group.startswith(start)}


MOMENTS = _in_groups(
    {
        "inventory_sales_mean": _mean("inventory_sales", "quarters", ".3f"),
        "inventory_investment_mean": _mean("inventory_investment", "", ".2%"),
        **{name: moment for series in SERIES for name, moment in _of_series(series).items()},
        "corr_sales_inventory_investment": _filtered(
            SERIES["inventory_investment"][0],
            "Correlation with final sales",
            lambda cycle: cycle.moments.correlation("sales", "inventory_investment"),
            "inventory_investment",
            "sales",
        ),
    }
)


def measure(cycle: Cycle, missing: Mapping[str, str] | None = None) -> Statistics:
    """Every moment of a cycle. `missing` gives the reason for each series that it lacks."""
    reasons = dict(missing or {})
    sds = {name: cycle.moments.sd(name) for name in SERIES}
    for name, sd in sds.items():
        if "inventory" in name and cycle.inventory_sales == 0:
            reasons.setdefault(name, "Nobody holds inventories in this economy.")
        elif math.isnan(sd):
            reasons.setdefault(
                name,
                "It has no log or ratio, as a series is at times zero or less.",
            )

    def value(moment: Moment) -> float | Undefined:
        for name in moment.series:
            if name in reasons:
                return Undefined(reasons[name])
        for name in moment.varying:
            if sds[name] < _STILL:
                return Undefined(f"{SERIES[name][0]} does not move.")
        return moment.measure(cycle)

    return Statistics({name: value(moment) for name, moment in MOMENTS.items()})


_VALUE = Number(label="A moment", bounds=(-1e6, 1e6))
LONGEST_TITLE = 200


@dataclass(frozen=True)
class Targets:
    """Moments measured in data, to set models against. `fitted` are those its source matched.

    `covariance` is that of their sampling errors, in the order of `values`.
    """

    title: str
    values: Mapping[str, float]
    fitted: tuple[str, ...] = ()
    covariance: Sequence[Sequence[float]] | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.title, str) or not 0 < len(self.title) <= LONGEST_TITLE:
            raise InputError(
                f"The moments need a title of at most {LONGEST_TITLE} characters; "
                f"got {quoted(self.title)}."
            )
        if not self.values:
            raise InputError("There are no moments to compare with.")
        for name in self.values:
            look_up("moment", name, MOMENTS)
        checked = {n: _VALUE.check(n, self.values[n]) for n in MOMENTS if n in self.values}
        if self.covariance is not None:
            object.__setattr__(self, "covariance", self._checked_covariance(list(checked)))
        object.__setattr__(self, "values", checked)

    def covariance_of(self, names: Sequence[str]) -> NDArray[np.float64] | None:
        if self.covariance is None:
            return None
        places = [list(self.values).index(name) for name in names]
        return np.array(self.covariance, dtype=float)[np.ix_(places, places)]

    def _checked_covariance(self, order: Sequence[str]) -> object:
        size = len(order)
        with suppress(TypeError, ValueError, OverflowError):
            matrix = np.array(self.covariance, dtype=float)
            if matrix.shape == (size, size) and np.isfinite(matrix).all():
                return np.asarray(self.covariance_of(order)).tolist()
        raise InputError(f"The covariance of {size} moments must be {size} rows of {size} numbers.")
