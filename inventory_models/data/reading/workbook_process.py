"""Run as a script: a workbook on standard input becomes JSON rows, or null if it is too large."""

import contextlib
import datetime
import io
import json
import sys

from python_calamine import CalamineWorkbook, SheetTypeEnum

_MEMORY_BYTES = 1_000_000_000
_LONGEST_CELL = 2_000
_MOST_CHARACTERS = 60_000_000  # one shared string can fill any number of cells

Cell = str | float


def sheets(content: bytes, most_cells: int) -> list[tuple[str, list[list[Cell]]]] | None:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    found, cells, characters = [], 0, 0
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.end is None:
            continue
        cells += (sheet.end[0] + 1) * (sheet.end[1] + 1)
        if cells > most_cells:
            return None
        rows = [list(map(_plain, row)) for row in sheet.to_python(skip_empty_area=False)]
        characters += sum(len(cell) for row in rows for cell in row if isinstance(cell, str))
        if characters > _MOST_CHARACTERS:
            return None
        found.append((about.name, rows))
    return found


def _plain(cell: object) -> Cell:
    if isinstance(cell, datetime.date):
        return cell.isoformat()[:10]
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return int(cell) if abs(cell) < 1e15 and cell == int(cell) else cell
    return str(cell)[:_LONGEST_CELL]


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):  # macOS refuses the second
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))


if __name__ == "__main__":
    _limit_memory()
    sys.stdout.write(json.dumps(sheets(sys.stdin.buffer.read(), int(sys.argv[1]))))
