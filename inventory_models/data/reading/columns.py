"""Which columns hold values, and which say whose values they are."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...core.errors import quoted
from .axis import TIME_WORD, Axis, is_date
from .numbers import is_gap, is_number
from .table import some

VALUE_WORD = re.compile(r"(?i)(?:obs|data|observation)?[ _]?(?:values?|wert|valeur|valore?)")
_ANNOTATION = re.compile(r"(?i)flag|status|footnote|comment|remark|^notes?$|noteref|symbol")
_IDENTITY = re.compile(
    r"(?i)(?:geo|country|region|state|ref_area|location|series|variable|indicator|na_item|subject)"
    r"(?:[ _]?(?:id|code|name))?|id"
)


class Columns(NamedTuple):
    """In long form, `keys` tell the series apart and `constants` describe them all."""

    values: list[int]
    keys: list[int]
    constants: list[str]


def filled_columns(axis: Axis, within: range) -> list[int]:
    """Those beside the dates that hold anything, if only marks for gaps."""
    rows = axis.table.rows
    start = max(axis.columns) + 1 if axis.table.turned else 0
    beside = (column for column in within if column >= start and column not in axis.columns)
    return [column for column in beside if any(rows[row][column] for row in axis.labels)]


def holds_numbers(axis: Axis, column: int) -> bool:
    """Whether numbers are at least as common as words, so that a word is a fault."""
    cells = {axis.table.rows[row][column] for row in axis.labels}
    numbers = sum(map(is_number, cells))
    return numbers > 0 and 2 * numbers >= len(cells) - sum(map(is_gap, cells))


def sort_columns(
    axis: Axis, header: int | None, filled: Sequence[int], numeric: Sequence[int]
) -> Columns:
    table = axis.table
    titles = {column: "" if header is None else table.rows[header][column] for column in filled}
    cells = {column: [table.rows[row][column] for row in axis.labels] for column in filled}
    aside = {c for c in filled if _is_bookkeeping(titles[c], cells[c], axis)}
    values = [column for column in numeric if column not in aside]
    repeats = len(set(axis.labels.values())) < 0.8 * len(axis.labels)
    if repeats:
        stated = [column for column in values if VALUE_WORD.fullmatch(titles[column])]
        values = stated or [column for column in values if not _IDENTITY.fullmatch(titles[column])]
    keys, constants, skipped = [], [], []
    for column in sorted(set(filled) - set(values)):
        kinds = set(cells[column])
        is_key = repeats or _IDENTITY.fullmatch(titles[column])
        if column in aside or table.turned or all(map(is_gap, kinds)):
            skipped.append(column)
        elif len(kinds) == 1:
            constants += [] if is_date(cells[column][0]) else [cells[column][0]]
        elif is_key and (len(kinds) <= len(axis.labels) / 2 or _IDENTITY.fullmatch(titles[column])):
            keys.append(column)
        else:
            skipped.append(column)
    if skipped:
        names = [f"{table.column_name(c)} {quoted(str(titles[c]))}" for c in skipped]
        table.remark(f"left out for holding no series of numbers: {some(names)}.")
    return Columns(values, keys, constants)


def _is_bookkeeping(title: str, cells: list[str], axis: Axis) -> bool:
    """Flags, row numbers, and the date again in another form."""
    if _ANNOTATION.search(title) and len(title.split()) < 4 and not _has_decimals(cells):
        return True
    if TIME_WORD.fullmatch(title) and (len(title) > 1 or not _has_decimals(cells)):
        return True
    if len(set(zip(cells, axis.labels.values(), strict=True))) == len(set(cells)) > 1 and all(
        map(is_date, cells)
    ):
        return True
    is_counter = re.fullmatch(r"(?i)|index|obs|#|no\.?|row|unnamed: 0", title)
    if not (is_counter and len(cells) > 2 and all(c.isdecimal() and len(c) < 9 for c in cells)):
        return False
    return int(cells[0]) < 2 and all(int(b) - int(a) == 1 for a, b in pairwise(cells))


def _has_decimals(cells: list[str]) -> bool:
    return any(is_number(cell) and not cell.isdigit() for cell in cells)
