"""The one way of reading a column of dates that makes a calendar of it."""

import datetime
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

from ...core.errors import InputError, Problem
from ..dates import Date, readings
from ..series import month_label
from .table import Options, Table

_YEARS_AHEAD = 10  # how far a forecast with two-digit years may run
_ADVICE = "Monthly or quarterly data are needed."
_ORDERS = {True: "day first", False: "month first"}
_TAKEN_AS = {
    "day first": "with the day first",
    "month first": "with the month first",
    "year first": "with the year first",
    "numbered quarter": "as a year and a quarter",
    "digits quarter": "as a year and a quarter",
    "digits month": "as a year and a month",
    "fraction": "as a year and its fraction, with .0 for the start",
    "serial": "as Excel's count of days from 1900",
}


class Calendar(NamedTuple):
    """One way of reading some labels, and how many of them it puts in even steps."""

    way: str
    dates: dict[str, Date]
    even: int
    short_years: bool


def calendars(labels: Iterable[str]) -> list[Calendar]:
    """Every way of reading the labels, the most even first."""
    options = {label: readings(label) for label in dict.fromkeys(labels)}
    ways = dict.fromkeys(way for found in options.values() for way in found)
    made = []
    for way in ways:
        dates = {
            label: date
            for label, found in options.items()
            if (date := found.get(way) or found.get("plain"))
        }
        short = any(date.short_year for date in dates.values())
        dates = _with_centuries(dates) if short else dates
        made.append(Calendar(way, dates, _even_steps(dates.values()), short))
    return sorted(made, key=lambda c: (-c.even, -len(c.dates), c.way == "year first"))


def read_dates(
    table: Table, column: int, labels: Mapping[int, str], options: Options
) -> dict[int, Date]:
    """The month or quarter of each row. Rows for whole years are left out."""
    chosen = _choose(table, column, labels, options)
    _check_spacing(table, column, labels, chosen)
    for row, label in labels.items():
        if label not in chosen.dates:
            raise InputError(table.fault(row, column, "is not a date like the others."))
    dates = {row: chosen.dates[label] for row, label in labels.items()}
    periods = {row: date for row, date in dates.items() if date.unit != "year"}
    if len(periods) < len(dates):
        table.remark(f"annual figures were left out ({len(dates) - len(periods)} of them).")
    if chosen.way in _TAKEN_AS:
        table.remark(f"dates were read {_TAKEN_AS[chosen.way]}.")
    if chosen.short_years:
        years = [date.year for date in periods.values()]
        table.remark(f"two-digit years were taken to run from {min(years)} to {max(years)}.")
    return periods


def _choose(table: Table, column: int, labels: Mapping[int, str], options: Options) -> Calendar:
    ranked = calendars(labels.values())
    count = len(set(labels.values()))
    whole = {c.way: c for c in ranked if len(c.dates) == count}
    best = ranked[0]
    if options.day_first is not None and _ORDERS[options.day_first] in whole:
        return whole[_ORDERS[options.day_first]]
    if best.way in _ORDERS.values() and set(_ORDERS.values()) <= set(whole):
        other = whole[_ORDERS[best.way == "month first"]]
        differing = [r for r, x in labels.items() if best.dates[x].months != other.dates[x].months]
        days = sorted(d.day + 50 * d.months for d in other.dates.values())
        is_run_of_days = days[-1] - days[0] == len(days) - 1
        if differing and (other.even == best.even > 0 or is_run_of_days):
            cause = "is ambiguous: the day or the month could come first. Choose the order."
            raise InputError(Problem(table.fault(differing[0], column, cause), ("day_first",)))
    for family in ("numbered", "digits"):
        months, quarters = whole.get(f"{family} month"), whole.get(f"{family} quarter")
        if months and quarters and months.even == quarters.even == best.even:
            is_padded = any(re.search(r"(?:^|\d{4}\D?)0\d", label) for label in labels.values())
            return months if is_padded else quarters
    return best


def _check_spacing(table: Table, column: int, labels: Mapping[int, str], chosen: Calendar) -> None:
    dates = {date for date in chosen.dates.values() if date.unit != "year"}
    start = f"{table.column_name(column)}, from {table.row_name(min(labels))}"
    months = sorted({date.months for date in dates})
    days = Counter(date.months for date in dates if date.unit == "day")
    if sum(days.values()) > 1.5 * len(days):
        raise table.no_series(f"the dates ({start}) are daily or weekly", _ADVICE)
    if not dates or (len(months) > 1 and all((month - months[0]) % 12 == 0 for month in months)):
        raise table.no_series(f"the dates ({start}) are annual", _ADVICE)
    if any(date.unit == "quarter" for date in dates):
        return
    if len(months) == 1:
        raise table.no_series(f"it has only one date ({start})", _ADVICE)
    steps = Counter(later - earlier for earlier, later in pairwise(months))
    if not (steps[1] or steps[3]):
        raise table.no_series(f"the dates ({start}) are not months or quarters apart", _ADVICE)
    if steps[3] > steps[1]:
        usual = Counter(month % 3 for month in months).most_common(1)[0][0]
        for row, label in labels.items():
            date = chosen.dates.get(label)
            if date and date.unit != "year" and date.months % 3 != usual:
                cause = f"({month_label(date.months)}) is out of step with the quarterly dates."
                raise InputError(table.fault(row, column, cause))


def _even_steps(dates: Iterable[Date]) -> int:
    periods = {date for date in dates if date.unit != "year"}
    months = sorted({date.months for date in periods})
    steps = Counter(later - earlier for earlier, later in pairwise(months))
    return max(steps[1], steps[3])


def _with_centuries(dates: dict[str, Date]) -> dict[str, Date]:
    """Two-digit years as one unbroken span, which ends as late as is plausible."""
    years = sorted({date.year for date in dates.values() if date.short_year})
    last = max(pairwise([*years, years[0] + 100]), key=lambda pair: pair[1] - pair[0])[0]
    latest = datetime.date.today().year + _YEARS_AHEAD
    end = latest - (latest - last) % 100
    return {
        label: date._replace(year=end - (end - date.year) % 100) if date.short_year else date
        for label, date in dates.items()
    }
