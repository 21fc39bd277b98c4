"""Excel and OpenDocument workbooks, one table a sheet."""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

from ...core.errors import InputError, quoted
from .table import MOST_CELLS, Exact, Table, rectangle, tidy, too_many_cells

LARGEST_UNPACKED_BYTES = 60_000_000
_SECONDS = 20
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def workbook_tables(name: str, content: bytes) -> list[Table]:
    if content.startswith(_ZIP):
        _check_archive(name, content)
    # A damaged or very sparse sheet can abort the parser's process, so it gets its own.
    script = Path(__file__).with_name("workbook_process.py")
    command = [sys.executable, "-P", str(script), str(MOST_CELLS)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        raise InputError(f"{name}: not read within {_SECONDS} seconds. Save it as CSV.") from None
    if done.returncode:
        raise _damaged(name)
    sheets = json.loads(done.stdout)
    if sheets is None:
        raise too_many_cells(name)
    tables = []
    for title, rows in sheets:
        source = f"{name}, sheet {quoted(tidy(title))}"
        cells = [[tidy(c) if isinstance(c, str) else Exact(c) for c in row] for row in rows]
        if filled := rectangle(source, cells):
            tables.append(Table(source, filled))
    return tables


def _check_archive(name: str, content: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError):
        raise _damaged(name) from None
    if sum(member.file_size for member in members) > LARGEST_UNPACKED_BYTES:
        raise InputError(
            f"{name}: too large, since it unpacks to more than "
            f"{LARGEST_UNPACKED_BYTES // 10**6} MB. Keep only the series you need."
        )
    if not any(m.filename.startswith("xl/") or m.filename == "content.xml" for m in members):
        raise InputError(f"{name}: a zip archive, not a workbook. Unpack it and use its files.")


def _damaged(name: str) -> InputError:
    return InputError(
        f"{name}: the workbook cannot be opened. It is damaged, has a password, or spreads over "
        f"more than {MOST_CELLS:,} cells. Save the data again as xlsx or CSV."
    )
