"""Where time runs in a table: down a column or along a row, in one cell or in two."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..dates import NUMERIC, part_of_year, readings
from .numbers import is_number
from .periods import calendars
from .table import Table

TIME_WORD = re.compile(
    r"(?i)(?:(?:observation|obs|ref|sas|calendar|reference)[ _.]?)?"
    r"(?:dates?|time|periods?|time[ _]?period|quarters?|qtr|months?|years?|yr|day|datum|zeit|jahr"
    r"|quartal|monat|ann[ée]e|trimestre|mois|p[ée]riode|fecha|año|mes|yearq|yq|q)"
)
_PUBLICATION = re.compile(r"(?i)releas|publi|updat|vintage|realtime|revis")
_MONTH_WORD = re.compile(r"(?i)month|monat|mois|mes\b")
_YEAR = re.compile(r"((?:1[7-9]|2[01])\d\d)(?:\.0|\s?[pr*]|\s?[(\[]\w[)\]])?", re.ASCII)
_COULD_BE_DATE = re.compile(r"(?:1[7-9]|2[01])\d\d|\d{5}(?:[.,]0+)?$")
_COLUMNS_SEARCHED = 300
_PATIENCE = 200  # filled cells without a date, after which a column is given up


class Axis(NamedTuple):
    """Date labels by row, with the table turned so that they run down its `columns`."""

    table: Table
    columns: tuple[int, ...]
    labels: dict[int, str]

    @property
    def column(self) -> int:
        return self.columns[-1]

    @property
    def heading(self) -> str:
        above = (self.table.rows[row][self.column] for row in reversed(range(min(self.labels))))
        return next(filter(None, above), "")

    @property
    def is_of_publication(self) -> bool:
        return bool(_PUBLICATION.search(self.heading))


def find_axes(table: Table) -> list[Axis]:
    """The lines that hold dates, the likeliest first, and all running the same way."""
    found = [axis for view in (table, table.transposed()) for axis in _candidates(view)]
    ranked = sorted(found, key=_merit, reverse=True)
    return [axis for axis in ranked if axis.table is ranked[0].table]


def is_date(cell: str) -> bool:
    """Whether a cell is a date that could not be a value."""
    return not is_number(cell) and bool(readings(cell).keys() - NUMERIC)


def year_in(cell: str) -> str | None:
    match = _YEAR.fullmatch(cell)
    return match[1] if match else None


def _merit(axis: Axis) -> tuple[bool, int, bool, int, bool, int]:
    best = calendars(axis.labels.values())[0]
    units = {date.unit for date in best.dates.values()}
    # Any dates beat bare years, so that daily data are refused as daily.
    return (
        not axis.is_of_publication and best.even > 0,
        best.even,
        units != {"year"} and best.way not in NUMERIC,
        len(best.dates),
        "day" not in units,
        -axis.column,
    )


def _candidates(table: Table) -> Iterator[Axis]:
    width = min(table.width, _COLUMNS_SEARCHED)
    for column in range(width):
        written, numeric = _labels(table, column)
        if written:
            years = {row: label for row, label in numeric.items() if year_in(label)}
            labels = numeric if len(years) < len(numeric) < len(written) else years
            yield Axis(table, (column,), dict(sorted({**labels, **written}.items())))
        if len(numeric) > max(len(written), 1):
            axis = Axis(table, (column,), numeric)
            if _counts_time(axis):
                yield axis
        if (written or numeric) and any(map(_is_named_part, {row[column] for row in table.rows})):
            labels = _joined(table, column, column)
            if labels.keys() - written.keys() - numeric.keys():
                yield Axis(table, (column,), labels)
        if sum(map(bool, map(year_in, numeric.values()))) > len(numeric) / 2:
            for other in (column + 1, column - 1, column + 2):
                if 0 <= other < width and (labels := _joined(table, column, other)):
                    yield Axis(table, (column, other), labels)


def _is_named_part(cell: str) -> bool:
    return cell[:1].isalpha() and bool(part_of_year(cell))


def _labels(table: Table, column: int) -> tuple[dict[int, str], dict[int, str]]:
    """The cells that are plainly dates, and the numbers that could be."""
    written: dict[int, str] = {}
    numeric: dict[int, str] = {}
    misses = 0
    for row, cells in enumerate(table.rows):
        if not (cell := cells[column]):
            continue
        if is_date(cell):
            written[row] = cell
        elif _COULD_BE_DATE.match(cell) and readings(cell):
            numeric[row] = cell
        elif (misses := misses + 1) > _PATIENCE + len(written):
            break
    return written, numeric


def _counts_time(axis: Axis) -> bool:
    """Whether numbers are dates: by their heading, or since they step evenly through time."""
    labels = set(axis.labels.values())
    if TIME_WORD.fullmatch(axis.heading):
        return True
    if all(map(year_in, labels)):
        years = sorted(int(label[:4]) for label in labels)
        return len(years) > 2 and years[-1] - years[0] == len(years) - 1
    filled = sum(is_number(row[axis.column]) for row in axis.table.rows[min(axis.labels) :])
    is_even = calendars(labels)[0].even >= max(3, 0.8 * (len(labels) - 1))
    return is_even and len(axis.labels) > 0.9 * filled


def _joined(table: Table, years: int, parts: int) -> dict[int, str]:
    """Labels from a year, which may be written only where it changes, and a quarter or month."""
    labels: dict[int, str] = {}
    year, heading, others, bare = None, "", 0, 0
    for row, cells in enumerate(table.rows):
        stated, part = year_in(cells[years]), part_of_year(cells[parts])
        if years != parts and cells[years]:
            year = stated
        elif years == parts and (begun := re.match(r"(\d{4})(?!\d)", cells[years])):
            year = begun[1]
        if year and part and (years != parts or _is_named_part(cells[parts])):
            is_month = part.isdigit() and _MONTH_WORD.search(heading)
            labels[row] = f"{year} M{part}" if is_month else f"{year} {part}"
            bare += part.isdigit()
        elif years == parts and is_date(cells[years]):
            labels[row] = cells[years]
        elif stated and (years == parts or cells[parts] in ("", cells[years], "M13", "Q05")):
            labels[row] = stated
        elif year:
            others += 1
        elif not labels:
            heading = cells[parts] or heading
    periods = {label for label in labels.values() if len(label) > 4 and readings(label)}
    # Small whole numbers beside a year may be its values; a year's parts come several to a year.
    repeats = len(periods) > len({label[:4] for label in periods})
    if not repeats or (bare and others > len(labels) / 4):
        return {}
    return {row: label for row, label in labels.items() if readings(label)}
