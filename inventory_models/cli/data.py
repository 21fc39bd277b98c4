"""`inventory-lab data`, and the options of every command that reads series."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast

import click

from ..analysis.formats import to_csv
from ..core.errors import InputError
from ..data.fred import download_us_data
from ..data.reading import read_data
from ..data.roles import guess_roles
from ..data.series import Dataset, Series, quarter_label
from .arguments import CSV
from .results import warn, write_file
from .text import columns

_FILES = click.argument("files", nargs=-1)
_OPTIONS = {"day_first": "--day-first or --month-first", "decimal": "--decimal . or --decimal ,"}


def takes_data(command: Callable[..., None], named: Any = _FILES) -> Callable[..., None]:
    """Adds FILES and how to read them, and passes the command a `dataset`, or None for no data."""

    @click.option("--us", is_flag=True, help="Download the US series from FRED.")
    @click.option(
        "--day-first/--month-first", default=None, help="How to read 01/04/1954, if in doubt."
    )
    @click.option("--decimal", type=click.Choice([".", ","]), help="The decimal mark, if in doubt.")
    @wraps(command)
    def with_data(
        files: tuple[str, ...],
        us: bool,
        day_first: bool | None,
        decimal: str | None,
        **others: object,
    ) -> None:
        try:
            parts = [read_data(*files, day_first=day_first, decimal=decimal)] if files else []
        except InputError as error:
            hints = [f"Give {_OPTIONS[name]}" for p in error.problems for name in p.parameters]
            raise InputError(*error.problems, *hints) from None
        if us:
            parts.append(download_us_data())
        dataset = Dataset.merged(*parts)
        warn(dataset.remarks)
        warn(f"{series.name}: {remark}" for series in dataset.series for remark in series.remarks)
        command(dataset=dataset if parts else None, **others)

    return cast(Callable[..., None], named(with_data))


@click.command()
@takes_data
@CSV
def data(dataset: Dataset | None, csv_file: str | None) -> None:
    """Show the series in FILES as they are read, in whole quarters.

    Each file is CSV, tab-separated text or a workbook, with monthly or quarterly dates down a
    column or along a row.
    """
    if dataset is None:
        raise InputError("Name a file, or give --us to download the US series.")
    if csv_file:
        write_file(csv_file, to_csv(dataset.table()))
        return
    guessed = guess_roles(dataset).items()
    rows = [
        [*_summary(series), ", ".join(role for role, name in guessed if name == series.name)]
        for series in dataset.series
    ]
    click.echo(columns([["series", "from", "to", "quarters", "last", "read as", "role"], *rows]))


def _summary(series: Series) -> list[str]:
    values = series.quarterly().dropna()
    how = "months, the last of three" if series.is_stock else "months, averaged"
    return [
        series.name,
        quarter_label(values.index[0]),
        quarter_label(values.index[-1]),
        str(len(values)),
        f"{values.iloc[-1]:.8g}",
        how if series.frequency == "monthly" else "quarters",
    ]
