"""Rows that do not fit: each is harmless, reported as left out, or refused."""

import re
from collections.abc import Sequence

from ...core.errors import InputError, quoted
from .axis import Axis
from .numbers import is_gap, is_number
from .table import some

_SUMMARY = re.compile(r"(?i)\b(?:total|sum|mean|average|avg|annual|year|change|[hs][12])\b")


def check_undated(axis: Axis, header: int | None, columns: Sequence[int]) -> None:
    """Refuse values whose date cannot be read, and a second table under the first."""
    table, first, last = axis.table, min(axis.labels), max(axis.labels)
    left_out = []
    for row in range(0 if header is None else header + 1, len(table.rows)):
        if row in axis.labels:
            continue
        cells = table.rows[row]
        label = " ".join(cells[column] for column in dict.fromkeys(axis.columns)).strip()
        inside = first < row < last
        if any(is_number(cells[column]) for column in columns):
            is_datelike = len(label) < 25 and re.search(r"\d\d", label)
            if (inside or is_datelike) and not _SUMMARY.search(label):
                cause = f"{quoted(label)} is not a date" if label else "the date is missing"
                raise InputError(
                    f"{table.place(row, axis.column)}: {cause}, but there are values for it. "
                    "Write dates as 1954Q1 or 1954-01-01."
                )
            left_out.append(f"{table.row_name(row)} {quoted(label) if label else ''}".strip())
        elif inside and not table.turned and cells != table.rows[header or 0]:
            for column in columns:
                if not (is_gap(cells[column]) or _is_note(axis, cells, column)):
                    cause = "looks like the header of a second table. Give each table its own file."
                    raise InputError(table.fault(row, column, cause))
    if left_out:
        table.remark(f"left out for having no date: {some(left_out)}.")


def check_widths(axis: Axis, header: int | None) -> None:
    """Refuse rows whose cells may have slipped into the wrong columns."""
    table = axis.table
    if not table.written_widths:
        return
    if table.turned:
        expected = table.written_widths[axis.column]
        rows = range(axis.column + 1, table.width)
        overflow = table.rows[expected:]
        long = [row for row in rows if any(is_number(cells[row]) for cells in overflow)]
        short = []
    else:
        expected = table.written_widths[min(axis.labels) if header is None else header]
        long = [row for row in axis.labels if any(map(is_number, table.rows[row][expected:]))]
        short = [row for row in axis.labels if 1 < table.written_widths[row] < expected]
    is_spaced = table.delimiter.startswith(" ")
    if unfit := long or (short if is_spaced else []):
        advice = (
            "Spaces cannot show which cell is which: save the table as CSV."
            if is_spaced
            else "A number that holds the delimiter needs quotation marks."
        )
        raise InputError(
            f"{table.source}, row {unfit[0] + 1}: {table.written_widths[unfit[0]]} cells where "
            f"the header has {expected}. {advice}"
        )
    if short and (header is None or any(table.rows[header][table.written_widths[short[0]] :])):
        rows_cut = some([table.row_name(row) for row in short])
        table.remark(f"cells missing at the end of {rows_cut} were taken as gaps.")


def _is_note(axis: Axis, cells: Sequence[str], column: int) -> bool:
    return not cells[axis.column] and sum(map(bool, cells)) == 1 and " " in cells[column]
