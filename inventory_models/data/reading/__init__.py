"""Series from files as people download or save them, found by content and not by layout."""

import os
from collections.abc import Sequence
from pathlib import Path

from ...core.errors import InputError, Problem, quoted
from ..series import Dataset, bounded_remarks
from .layout import read_table
from .table import MOST_CELLS, NoSeriesError, Options, Table, tidy
from .text import text_table
from .workbook import LARGEST_UNPACKED_BYTES, is_workbook, workbook_tables

__all__ = [
    "LARGEST_BYTES",
    "LARGEST_UNPACKED_BYTES",
    "MOST_CELLS",
    "MOST_FILES",
    "read_data",
    "read_files",
]

LARGEST_BYTES = 10_000_000
MOST_FILES = 30


def read_data(
    *paths: str | os.PathLike[str], day_first: bool | None = None, decimal: str | None = None
) -> Dataset:
    """The series in these files. The options are those of `read_files`."""
    files: list[tuple[str, bytes]] = []
    for path in map(Path, paths):
        try:
            with path.open("rb") as file:
                files.append((path.name, file.read(LARGEST_BYTES + 1)))
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "not a file name"
            raise InputError(f"Cannot read {str(path)!r}: {reason}.") from None
        _check_size(files)
    return read_files(files, day_first=day_first, decimal=decimal)


def read_files(
    files: Sequence[tuple[str, bytes]], *, day_first: bool | None = None, decimal: str | None = None
) -> Dataset:
    """The series in these (name, content) pairs.

    `day_first` says whether 01/04/1954 is in April, and `decimal` is "." or ",". Each is needed
    only where a file leaves it open.
    """
    if decimal not in (None, ".", ","):
        message = f"The decimal mark is '.' or ','; got {quoted(decimal)}."
        raise InputError(Problem(message, parameters=("decimal",)))
    if not files:
        raise InputError("No file was given.")
    _check_size(files)
    options, dataset = Options(day_first, decimal), Dataset(())
    for name, content in files:
        dataset = Dataset.merged(dataset, _read_file(tidy(name)[:120] or "file", content, options))
    return dataset


def _check_size(files: Sequence[tuple[str, bytes]]) -> None:
    if len(files) > MOST_FILES:
        raise InputError(f"Too many files: at most {MOST_FILES} are read at once.")
    if sum(len(content) for _, content in files) > LARGEST_BYTES:
        largest = max(files, key=lambda file: len(file[1]))[0]
        raise InputError(
            f"{tidy(largest)[:120]}: too large. The limit is {LARGEST_BYTES // 10**6} MB for all "
            "files together. Keep only the series you need."
        )


def _read_file(name: str, content: bytes, options: Options) -> Dataset:
    tables = workbook_tables(name, content) if is_workbook(content) else [text_table(name, content)]
    notes = _notes(tables)
    found, refusals = [], []
    for table in tables:
        try:
            found.append(read_table(table, options, notes))
        except NoSeriesError as refusal:
            refusals.append(refusal)
    if not found:
        raise InputError(*[str(refusal) for refusal in refusals[:5]] or [f"{name}: it is empty."])
    ignored = (f"{refusal.place}: ignored, since {refusal.cause}." for refusal in refusals)
    return Dataset.merged(*found, Dataset((), bounded_remarks(ignored)))


def _notes(tables: list[Table]) -> dict[str, str]:
    """The words that follow an id in a title block or on a sheet of notes."""
    notes: dict[str, str] = {}
    for table in tables:
        for row in table.rows[:100]:
            filled = [cell for cell in row if cell]
            if 1 < len(filled) < 5 and " " not in filled[0] and filled[1].count(" ") > 1:
                notes.setdefault(filled[0], filled[1])
    return notes
