"""A rectangle of cells that can name the place of each."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...core.errors import InputError, quoted

MOST_CELLS = 2_000_000

_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ud800-\udfff]"
)


class Options(NamedTuple):
    day_first: bool | None = None
    decimal: str | None = None


class Exact(str):
    """A workbook's number, which no decimal convention can change."""

    __slots__ = ()


class NoSeriesError(InputError):
    """Nothing monthly or quarterly is here, which is no fault in one sheet of several."""

    place = cause = ""


@dataclass(frozen=True)
class Table:
    """Cells by row. If `turned`, the rows are the file's columns, so that time runs down."""

    source: str
    rows: Sequence[Sequence[str]]
    delimiter: str = ""
    written_widths: Sequence[int] = ()
    turned: bool = False
    remarks: list[str] = field(default_factory=list)

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    def transposed(self) -> "Table":
        return replace(self, rows=list(zip(*self.rows, strict=True)), turned=not self.turned)

    def row_name(self, row: int) -> str:
        return f"column {_letters(row)}" if self.turned else f"row {row + 1}"

    def column_name(self, column: int) -> str:
        return f"row {column + 1}" if self.turned else f"column {_letters(column)}"

    def place(self, row: int, column: int) -> str:
        names = sorted([self.row_name(row), self.column_name(column)], reverse=True)
        return ", ".join([self.source, *names])

    def fault(self, row: int, column: int, cause: str) -> str:
        """A message that starts with a cell's place and content."""
        return f"{self.place(row, column)}: {quoted(str(self.rows[row][column]))} {cause}"

    def remark(self, text: str) -> None:
        self.remarks.append(f"{self.source}: {text}")

    def no_series(self, cause: str, advice: str = "") -> NoSeriesError:
        error = NoSeriesError(f"{self.source}: {cause}. {advice}".strip())
        error.place, error.cause = self.source, cause
        return error


def rectangle(source: str, rows: list[list[str]]) -> list[list[str]]:
    """The rows at one width, less the empty cells that spreadsheets leave at the edges."""
    for row in rows:
        while row and not row[-1]:
            row.pop()
    while rows and not rows[-1]:
        rows.pop()
    width = max(map(len, rows), default=0)
    if width * len(rows) > MOST_CELLS:
        raise too_many_cells(source)
    return [row + [""] * (width - len(row)) for row in rows]


def too_many_cells(source: str) -> InputError:
    return InputError(f"{source}: more than {MOST_CELLS:,} cells. Keep only the series you need.")


def tidy(text: str) -> str:
    """Text with single plain spaces and nothing invisible."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def some(names: Sequence[str]) -> str:
    """The first few of a list, for a remark."""
    more = f" and {len(names) - 3} more" if len(names) > 3 else ""
    return ", ".join(names[:3]) + more


def _letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)
