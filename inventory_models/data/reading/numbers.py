"""Numbers and gaps, and which mark is the decimal one."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...core.errors import InputError, Problem
from ..series import LARGEST_VALUE
from .table import Exact, Table

_GAP = re.compile(
    r"[-‐-―−.…:_?*/]*|:\s?[a-z]{1,3}|[(\[](?:[a-z]{1,2}|n[./]a\.?|\.+)[)\]]"
    r"|#.{1,14}[!?]|#?n[./]?[avdc]\.?"
    r"|nan|nat|null|none|nil|missing|not available|<na>|x|\\n|k\.a\.|\.[a-z]",
    re.IGNORECASE,
)
# Agencies' letters for provisional, estimated and the like. `bn` is a unit, and would scale.
_FLAG = re.compile(
    r"(?:\s(?!bn)[bcdefinprsuz]{1,3}|\s?[prePRE]|\s?[(\[](?:[A-Za-z]{1,2}|\d)[)\]]|\s?[*†¹²³]+)$"
)
_CURRENCY = re.compile(r"[$€£¥]\s?|\s(?=[$€£¥%])|%$")
_PLAIN = re.compile(r"-?\d{1,25}(?:\.\d{1,25})?", re.ASCII)
_MINUS = re.compile("[‐-―−]")
_MARK_NAMES = {".": "point", ",": "comma"}


def _number_form(decimal: str, thousands: str) -> re.Pattern[str]:
    in_lakhs = rf"[1-9]\d?(?:{thousands}\d\d)+{thousands}\d{{3}}"
    whole = rf"[1-9]\d{{0,2}}(?:[{thousands} '’]\d{{3}})+|{in_lakhs}"
    return re.compile(
        rf"[-+]?(?:(?:{whole}|\d+)(?:{decimal}\d*)?|{decimal}\d+)(?:[eE][-+]?\d{{1,3}})?", re.ASCII
    )


_FORMS = {".": _number_form(r"\.", ","), ",": _number_form(",", r"\.")}
_AS_FLOAT = {".": str.maketrans("", "", ", '’"), ",": str.maketrans(",", ".", ". '’")}


class Number(NamedTuple):
    """A cell's value with a decimal point, and with a decimal comma. None if that cannot be."""

    point: float | None
    comma: float | None
    marked: bool = False

    def under(self, mark: str) -> float | None:
        return self.point if mark == "." else self.comma


def is_gap(cell: str) -> bool:
    return not cell or bool(_GAP.fullmatch(cell))


def is_number(cell: str) -> bool:
    return bool(_PLAIN.fullmatch(cell)) or _number(cell) is not None


def read_numbers(
    table: Table, rows: Sequence[int], columns: Sequence[int], decimal: str | None
) -> dict[int, dict[int, float]]:
    """Values by column and row, without the gaps."""
    parsed = {column: _column(table, rows, column) for column in columns}
    proofs = {column: _proofs(numbers) for column, numbers in parsed.items()}
    shown = {mark for proof in proofs.values() for mark in proof}
    if decimal and shown - {decimal}:
        table.remark(f"some numbers cannot have a decimal {_MARK_NAMES[decimal]}; read as written.")
    values = {}
    for column, numbers in parsed.items():
        proof = proofs[column]
        if len(proof) == 2:
            _refuse_mixed(table, column, numbers, proof)
        if proof or len(shown) == 1:
            mark = next(iter(proof or shown))
        else:
            mark = decimal or _customary(table, column, numbers, mixed=bool(shown))
        values[column] = {
            row: value
            for row, number in numbers.items()
            if (value := number.under(mark)) is not None
        }
    marked = ((r, c) for c in columns for r, number in parsed[c].items() if number.marked)
    if first := next(marked, None):
        table.remarks.append(table.fault(*first, "and its like were read without their marks."))
    return values


def _column(table: Table, rows: Sequence[int], column: int) -> dict[int, Number]:
    numbers = {}
    for row in rows:
        cell = table.rows[row][column]
        if number := _number(cell):
            numbers[row] = number
        elif not is_gap(cell):
            cause = "is not a number. Correct it, or leave the cell empty for a gap."
            raise InputError(table.fault(row, column, cause))
    return numbers


def _proofs(numbers: dict[int, Number]) -> dict[str, int]:
    """For each mark, the first row that can only be read with it."""
    proofs: dict[str, int] = {}
    for row, number in numbers.items():
        if number.point is None or number.comma is None:
            proofs.setdefault("," if number.point is None else ".", row)
    return proofs


def _refuse_mixed(
    table: Table, column: int, numbers: dict[int, Number], proof: dict[str, int]
) -> None:
    rare, usual = sorted(".,", key=lambda m: sum(n.under(m) is not None for n in numbers.values()))
    cause = (
        f"has a decimal {_MARK_NAMES[rare]}, but {table.row_name(proof[usual])} has a decimal "
        f"{_MARK_NAMES[usual]}. Use one mark throughout."
    )
    raise InputError(table.fault(proof[rare], column, cause))


def _customary(table: Table, column: int, numbers: dict[int, Number], mixed: bool) -> str:
    """The mark that goes with the delimiter, where no number shows which it is."""
    open_rows = [row for row, number in numbers.items() if number.point != number.comma]
    if not open_rows:
        return "."
    row = open_rows[0]
    mark = "." if "." in table.rows[row][column] else ","
    if mark == "." and table.delimiter == "," and not mixed:
        return mark
    usual = "," if table.delimiter == ";" else "."
    # 987 beside 1.002 looks like a thousands mark, whatever the custom.
    if mark == usual and len(open_rows) == len(numbers) and not mixed:
        table.remark(f"the {_MARK_NAMES[mark]} in its numbers was taken as the decimal mark.")
        return mark
    cause = (
        f"is ambiguous: the {_MARK_NAMES[mark]} could mark decimals or thousands. "
        "Choose the decimal mark."
    )
    raise InputError(Problem(table.fault(row, column, cause), parameters=("decimal",)))


def _number(cell: str) -> Number | None:
    if isinstance(cell, Exact):
        value = float(cell)
        return Number(value, value) if abs(value) <= LARGEST_VALUE else None
    if "." in cell and _PLAIN.fullmatch(cell) and not _FORMS[","].fullmatch(cell):
        return Number(float(cell), None)
    return _written_number(cell) if 0 < len(cell) < 60 else None


@lru_cache(maxsize=50_000)
def _written_number(cell: str) -> Number | None:
    text, marked = cell, False
    if not (cell.isascii() and cell[0].isdigit() and cell[-1].isdigit()):
        bare = _FLAG.sub("", cell)
        text = _CURRENCY.sub("", unicodedata.normalize("NFKC", _MINUS.sub("-", bare)))
        marked = bare != cell or "%" in cell
        if negative := re.fullmatch(r"\( ?(.+?) ?\)|(.+)-|- (.+)", text):
            text = "-" + (negative[1] or negative[2] or negative[3])
    point, comma = _value(text, "."), _value(text, ",")
    return None if point is None and comma is None else Number(point, comma, marked)


def _value(text: str, mark: str) -> float | None:
    if not _FORMS[mark].fullmatch(text):
        return None
    value = float(text.translate(_AS_FLOAT[mark]))
    return value if abs(value) <= LARGEST_VALUE else None
