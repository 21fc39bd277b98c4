"""Dated values to a series: repeats, frequency, gaps and incomplete quarters."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...core.errors import InputError, quoted
from ..dates import Date
from ..series import LONGEST_NAME, LONGEST_TEXT, Frequency, Series, month_label, quarter_label
from .table import Table, some

_MISSING_CODES = frozenset({-999, -9999, -99999, -999999, -999.9, -999.99, -9999.99})


class Observation(NamedTuple):
    date: Date
    value: float
    table: Table
    row: int
    column: int


def assemble(name: str, description: str, observations: list[Observation]) -> Series | None:
    """The series, or None and a remark if it is neither monthly nor quarterly."""
    table = observations[0].table
    remarks: list[str] = []
    observations = _less_missing_codes(observations, remarks)
    quarters = [seen for seen in observations if seen.date.unit == "quarter"]
    months = [seen for seen in observations if seen.date.unit != "quarter"]
    if _all_apart(months, 3) and len(observations) > 1:
        quarters, months = observations, []
    if quarters and months:
        if len(months) // 3 > len(quarters):
            quarters = []
        remarks.append(f"Its {'monthly' if quarters else 'quarterly'} figures were left out.")
    if len({seen.date.months for seen in quarters}) > 2 and _all_apart(quarters, 6):
        table.remark(f"{quoted(name)} was left out: it has only one or two values a year.")
        return None
    frequency: Frequency = "quarterly" if quarters else "monthly"
    values = _by_period(table, name, quarters or months, frequency, remarks)
    span = range(min(values), max(values) + 1)
    if gaps := [index for index in span if index not in values]:
        remarks.append(f"No value for {some([_label(index, frequency) for index in gaps])}.")
    series = Series(
        "quarter (2)" if name == "quarter" else str(name)[:LONGEST_NAME],
        description[:LONGEST_TEXT],
        table.source,
        frequency,
        span.start,
        tuple(map(values.get, span)),
    )
    if frequency == "monthly":
        whole = set(series.quarterly().dropna().index)
        if not whole:
            table.remark(f"{quoted(name)} was left out: its months make no whole quarter.")
            return None
        if partial := sorted({month // 3 for month in values} - whole):
            remarks.append(f"Incomplete, so left out: {some(list(map(quarter_label, partial)))}.")
    return replace(series, remarks=tuple(remarks))


def _less_missing_codes(observations: list[Observation], remarks: list[str]) -> list[Observation]:
    kept = [seen for seen in observations if seen.value not in _MISSING_CODES]
    if not kept or len(kept) == len(observations):
        return observations
    code = next(seen.value for seen in observations if seen.value in _MISSING_CODES)
    if min(seen.value for seen in kept) < code / 5:
        remarks.append(f"{code:g} was read as a value. If it marks a gap, empty those cells.")
        return observations
    remarks.append(f"{code:g} was taken to mark a gap.")
    return kept


def _all_apart(observations: Iterable[Observation], months: int) -> bool:
    return all((a.date.months - b.date.months) % months == 0 for a, b in pairwise(observations))


def _by_period(
    table: Table,
    name: str,
    observations: list[Observation],
    frequency: Frequency,
    remarks: list[str],
) -> dict[int, float]:
    firsts: dict[int, Observation] = {}
    repeats = []
    for seen in observations:
        index = seen.date.months // (3 if frequency == "quarterly" else 1)
        first = firsts.setdefault(index, seen)
        if first.value != seen.value:
            raise InputError(
                f"{table.place(seen.row, seen.column)}: {_label(index, frequency)} appears twice "
                f"for {quoted(name)}, with {seen.value:.12g} here and {first.value:.12g} in "
                f"{table.row_name(first.row)}. Remove the duplicate date."
            )
        if first is not seen:
            repeats.append(_label(index, frequency))
    if repeats:
        remarks.append(f"Repeated with the same value, and read once: {some(repeats)}.")
    return {index: seen.value for index, seen in firsts.items()}


def _label(index: int, frequency: Frequency) -> str:
    return quarter_label(index) if frequency == "quarterly" else month_label(index)
