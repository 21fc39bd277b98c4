"""Series in their roles over a window of quarters: checked, completed, and ready to measure."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import pandas as pd

from ..core.errors import InputError, Problem, look_up
from ..core.parameters import Choice, Number
from .checks import LEVELS, check_level, check_no_gap, multiple_of_change
from .doubts import doubts
from .identities import complete
from .roles import NOMINAL, ROLES, assign_roles
from .series import Dataset, parse_quarter, quarter_label
from .shares import choose_share, share_remark

FEWEST_QUARTERS = 20
FLOWS = Choice(
    label="Flows are amounts for",
    choices={"year": "A year (annual rates)", "quarter": "A quarter", "month": "A month"},
)
_QUARTERS_IN = {"year": 4, "quarter": 1, "month": 1 / 3}
_SCALE = Number(label="A scale", bounds=(1e-12, 1e12))


@dataclass(frozen=True)
class Sample:
    """`frame` has a column for each role that is at hand, over all quarters, and `first` to
    `last` is the window. Flows are a quarter's amounts. `unusable` says why a ratio is left out.
    `share` is the measure of inventory investment's share of output, if there is one.
    """

    frame: pd.DataFrame
    first: int
    last: int
    roles: Mapping[str, str]
    flows: str
    remarks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    unusable: Mapping[str, str] = field(default_factory=dict)
    share: str | None = None

    @property
    def label(self) -> str:
        return f"{quarter_label(self.first)} to {quarter_label(self.last)}"

    def window(self) -> pd.DataFrame:
        return self.frame.loc[self.first : self.last]


def take_sample(
    data: Dataset,
    roles: Mapping[str, str | None] | None = None,
    first: str | None = None,
    last: str | None = None,
    flows: str | None = None,
    scales: Mapping[str, object] | None = None,
    share: str | None = None,
) -> Sample:
    """The roles given replace those guessed; None leaves one empty, or derived from the others."""
    for role in (*(roles or ()), *(scales or ())):
        look_up("role", role, ROLES)
    chosen, dropped = assign_roles(data, roles or {})
    given = {role: _in_role(data, role, name, scales or {}) for role, name in chosen.items()}
    if "output" not in given and not _can_derive_output(set(given)):
        message = (
            "No one series stands out as output. Choose it (in a command, --role output=NAME), "
            "or give sales and inventories."
        )
        raise InputError(Problem(message, ("output",)))
    frame = pd.DataFrame(given)
    frame = frame.reindex(range(frame.index.min(), frame.index.max() + 1))
    lagged = "inventories" in given and "inventory_investment" not in given
    # The share has other measures, so current prices neither narrow the window nor stop the rest.
    real = {role: name for role, name in chosen.items() if role not in NOMINAL}
    start, end = _window({role: given[role] for role in real}, real, first, last, lagged)
    for role, name in real.items():
        inside = frame[role].loc[start - (lagged and role == "inventories") : end]
        check_no_gap(inside, role, name)
        if role in LEVELS:
            check_level(inside, role, data[name])
    per, remarks, warnings = _flow_period(frame.loc[start:end], flows)
    for role in {"output", "sales", "consumption", "investment", "inventory_investment"} & {*given}:
        frame[role] /= _QUARTERS_IN[per]
    derived, unusable = complete(frame, start, end)
    if "output" not in frame:
        raise InputError(Problem(unusable["inventory_investment"], ("inventories",)))
    warnings += dict.fromkeys(unusable.values())
    window, series = frame.loc[start:end], {role: data[name] for role, name in chosen.items()}
    share, passed_over = choose_share(window, series, share)
    warnings += [*passed_over, *doubts(window, series)]
    remarks += [*dropped, *derived]
    if share:
        remarks.insert(0, share_remark(share))
        unusable.pop("inventory_investment", None)
    return Sample(frame, start, end, chosen, per, tuple(remarks), tuple(warnings), unusable, share)


def _in_role(data: Dataset, role: str, name: str, scales: Mapping[str, object]) -> pd.Series:
    values = data[name].quarterly(ROLES[role].stock)
    if values.empty:
        raise InputError(Problem(f"{name} has no whole quarter.", (role,)))
    return values * float(_SCALE.check(role, scales.get(role, 1)))


def _can_derive_output(roles: set[str]) -> bool:
    has_sales = "sales" in roles or {"consumption", "investment"} <= roles
    return has_sales and bool({"inventories", "inventory_investment"} & roles)


def _window(
    given: Mapping[str, pd.Series],
    names: Mapping[str, str],
    first: str | None,
    last: str | None,
    lagged: bool,
) -> tuple[int, int]:
    """By default, all that the series share. A stock needs one more quarter if it is `lagged`."""
    starts = {r: int(s.index[0]) + (lagged and r == "inventories") for r, s in given.items()}
    ends = {role: int(series.index[-1]) for role, series in given.items()}
    late, early = max(starts, key=starts.__getitem__), min(ends, key=ends.__getitem__)
    start = parse_quarter(first) if first else starts[late]
    end = parse_quarter(last) if last else ends[early]
    limits = (
        f"{names[late]} can be used from {quarter_label(starts[late])}, "
        f"and {names[early]} until {quarter_label(ends[early])}."
    )
    window = f"The window from {quarter_label(start)} to {quarter_label(end)}"
    if start < starts[late] or end > ends[early]:
        fault = "first" if start < starts[late] else "last"
        raise InputError(Problem(f"{window} runs past the data: {limits}", (fault,)))
    if (size := end - start + 1) < FEWEST_QUARTERS:
        message = f"{window} has {max(size, 0)} quarters; {FEWEST_QUARTERS} are needed. {limits}"
        raise InputError(Problem(message, ("first", "last")))
    return start, end


def _flow_period(window: pd.DataFrame, stated: str | None) -> tuple[str, list[str], list[str]]:
    """What flows are amounts for, then remarks and warnings. Only a stock makes it matter."""
    per = None if stated is None else str(FLOWS.check("flows", stated))
    if "inventories" not in window:
        return per or "year", [], []
    if "inventory_investment" not in window:
        guess = "Flows are taken to be at annual rates, as in the US accounts. Say if they are not."
        return per or "year", [], [] if per else [guess]
    multiple = multiple_of_change(window["inventories"], window["inventory_investment"])
    implied = next((n for n, q in _QUARTERS_IN.items() if 0.7 < multiple / q < 1.4), None)
    found = f"Inventory investment is about {multiple:.3g} times the quarter's change in the stock"
    if implied and per in (None, implied):
        return implied, [f"{found}, so flows are amounts for a {implied}."], []
    per = per or "year"
    return per, [], [f"{found}, which does not fit flows for a {per}. Check the roles and units."]
