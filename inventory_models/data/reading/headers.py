"""Names and descriptions, from the cells above the first date."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .axis import TIME_WORD, Axis, is_date
from .numbers import is_gap, is_number
from .table import Table

_ID_WORD = re.compile(r"(?i)(?:cdid|series[ _]?id|idbank|mnemonic):?")
_CLERICAL = re.compile(r"(?i)releas|updat|mise à jour|notes?\b|source|range|dataset")
_ABOUT = re.compile(r"(?i)unit|einheit|dimension|freq|scale|adjust|descri|currency|type|measure")
_MOST_ROWS = 60


class Heading(NamedTuple):
    name: str
    details: tuple[str, ...]


def name_row(axis: Axis, columns: Sequence[int]) -> int | None:
    """The row that names the columns: one of ids, one that also heads the dates, or the first."""
    table, rows = axis.table, _rows_above(axis)

    def names(row: int) -> list[str]:
        return [cell for column in columns if _is_words(cell := table.rows[row][column])]

    filled = [row for row in rows if any(table.rows[row][column] for column in columns)]
    for row in filled:
        if _ID_WORD.fullmatch(table.rows[row][axis.column]):
            return row
    worded = [row for row in rows if names(row)]
    timed = [row for row in filled if TIME_WORD.fullmatch(table.rows[row][axis.column])]
    if timed and not table.turned and not names(timed[-1]):
        return timed[-1]  # the names are numbers or dates
    if not worded:
        return None
    # A blank row parts a title block from the header.
    blank = max((row for row in rows if row < worded[-1] and not any(table.rows[row])), default=-1)
    variety = {row: len(set(names(row))) for row in worded if row > blank}
    varied = [row for row, count in variety.items() if count > max(variety.values()) / 2]
    if heading_dates := [row for row in timed if row in varied]:
        return heading_dates[-1]
    # Under a title that commas have cut into cells, the header is the row next to the data.
    corners = [table.rows[row][axis.column] for row in varied]
    is_next_to_data = varied[-1] == rows[-1] and not table.turned
    is_about = not all(corners) or any(_ABOUT.match(c) or _CLERICAL.match(c) for c in corners[1:])
    return varied[-1] if is_next_to_data and not is_about else varied[0]


def headings(axis: Axis, header: int | None, columns: Sequence[int]) -> dict[int, Heading]:
    """A distinct name for each column, and whatever else is written above it."""
    table = axis.table
    others = [
        row
        for row in _rows_above(axis)
        if row != header and not _CLERICAL.search(table.rows[row][axis.column])
    ]
    footnotes = _footnotes(table)
    found = {}
    for column in columns:
        name = "" if header is None else _less_footnote(table.rows[header][column], footnotes)
        words = [cell for row in others if _is_words(cell := table.rows[row][column])]
        if not (name or words):
            table.remark("a series that has no name is called after its place.")
        name = name or (words.pop() if words else table.column_name(column))
        found[column] = Heading(name, tuple(words))
    uses = Counter(heading.name for heading in found.values())
    detailed = Counter(found.values())
    lines = next((r for r in others if table.rows[r][axis.column].lower() == "line"), None)
    seen = set()
    for column, (name, details) in found.items():
        if uses[name] == 1:
            continue
        if lines is None and details and detailed[found[column]] == 1:
            found[column] = Heading(", ".join([name, *details]), details)
        elif name in seen:
            line = "" if lines is None else table.rows[lines][column]
            place = f"line {line}" if line else table.column_name(column)
            found[column] = Heading(f"{name} ({place})", details)
        seen.add(name)
    return found


def titles(axis: Axis, header: int | None) -> list[str]:
    """What is written above the table as a whole."""
    table = axis.table
    if table.turned:
        cells = [row[c] for c in range(min(axis.columns)) for row in table.rows[:3]]
    else:
        lone = (row for row in table.rows[: header or 0][:10] if not any(row[1:]))
        cells = [row[0] for row in lone]
    return [c for c in dict.fromkeys(cells) if _is_words(c) and not _CLERICAL.search(c)][:8]


def _rows_above(axis: Axis) -> range:
    first = min(axis.labels)
    return range(max(0, first - _MOST_ROWS), first)


def _is_words(cell: str) -> bool:
    return bool(cell) and not (
        is_number(cell) or is_date(cell) or (is_gap(cell) and not cell.isalpha())
    )


def _footnotes(table: Table) -> set[str]:
    first_cells = table.rows[0] if table.turned else [row[0] for row in table.rows[-50:]]
    return {m[1] for cell in first_cells if (m := re.match(r"(\d\d?)[.)] [A-Z]", cell))}


def _less_footnote(name: str, footnotes: set[str]) -> str:
    name = re.sub(r"\s?\\\d+(?:,\d+)*\\", "", name)
    mark = re.search(r"(?<=[a-z]{2}|[a-z]\))(\d\d?)(?:,\d\d?)*$", name)
    return name[: mark.start()] if mark and mark[1] in footnotes else name
