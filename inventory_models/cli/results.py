"""How commands write their results."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click
import pandas as pd

from ..analysis.comparison import Comparison
from ..analysis.formats import to_csv
from ..core.errors import InputError
from ..data.facts import Facts
from .text import columns, grouped


def write_file(name: str, text: str) -> None:
    """Write a file, or print for `-`. What cannot be written is printed, so that it is not lost."""
    if name == "-":
        click.echo(text, nl=False)
        return
    try:
        Path(name).write_text(text, encoding="utf-8")
    except OSError as error:
        click.echo(text, nl=False)
        raise InputError(
            f"Cannot write {name!r}: {error.strerror}. The result was printed instead."
        ) from None


def output(frame: pd.DataFrame, csv_file: str | None, title: str, omit: Iterable[str] = ()) -> None:
    """A table as CSV if a file is named, and otherwise for reading, less some columns."""
    if csv_file:
        write_file(csv_file, to_csv(frame))
        return

    def text(cell: Any) -> str:
        if isinstance(cell, bool):
            return "yes" if cell else "no"
        return cell if isinstance(cell, str) else "-" if pd.isna(cell) else f"{cell:z.6g}"

    shown = frame.drop(columns=list(omit))
    rows = [list(map(text, row)) for row in [list(shown), *shown.to_numpy().tolist()]]
    click.echo(f"{title}\n{columns(rows)}")


def report(
    result: Comparison | Facts, csv_file: str | None, latex: str | None, *notes: str
) -> None:
    """A result in the files that are named, and otherwise for reading, with notes below."""
    if csv_file:
        write_file(csv_file, to_csv(result.table()))
    if latex:
        write_file(latex, result.to_latex())
    if not (csv_file or latex):
        click.echo("\n".join([*result.key(), "", grouped(result.text_rows()), *notes]))


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        click.echo(f"Warning: {message}", err=True)
