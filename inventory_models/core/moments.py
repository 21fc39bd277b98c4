"""The moments that models and data have in common. A name stands for one definition."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from .cycle import Cycle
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
_MEAN = "Mean"
_SD = "Standard deviation, %"
_RELATIVE_SD = "Standard deviation relative to GDP's"
_WITH_GDP = "Correlation with GDP"
_WITH_SALES = "Correlation with final sales"
_WITH_PAST = "Correlation with the quarter before"
_GROUPS = (_MEAN, _SD, _RELATIVE_SD, _WITH_GDP, _WITH_SALES, _WITH_PAST)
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
        f"sd_{name}": _filtered(title, _SD, lambda c: c.moments.sd(name), name, varying=1),
        f"autocorr_{name}": _filtered(
            title,
            _WITH_PAST,
            lambda c: c.moments.autocorrelation(name),
            name,
        ),
    }
    if name != "gdp":
        moments[f"relative_sd_{name}"] = _filtered(
            title,
            _RELATIVE_SD,
            lambda c: c.moments.sd(name) / c.moments.sd("gdp"),
            name,
            "gdp",
            varying=1,
        )
        moments[f"corr_{name}_gdp"] = _filtered(
            title, _WITH_GDP, lambda c: c.moments.correlation(name, "gdp"), name, "gdp"
        )
    return moments


def _mean(name: str, unit: str, style: str) -> Moment:
    return Moment(
        label=SERIES[name][0],
        unit=unit,
        style=style,
        group=_MEAN,
        definition=f"Not filtered: {SERIES[name][1]}.",
        series=(name,),
        measure=lambda cycle: getattr(cycle, name),
    )


def _in_groups(moments: Mapping[str, Moment]) -> dict[str, Moment]:
    return dict(sorted(moments.items(), key=lambda item: _GROUPS.index(item[1].group)))


MOMENTS = _in_groups(
    {
        "inventory_sales_mean": _mean("inventory_sales", "quarters", ".3f"),
        "inventory_investment_mean": _mean("inventory_investment", "", ".2%"),
        **{name: moment for series in SERIES for name, moment in _of_series(series).items()},
        "corr_sales_inventory_investment": _filtered(
            SERIES["inventory_investment"][0],
            _WITH_SALES,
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
