"""`inventory-lab facts`, and the options of every command that measures series."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from ..analysis.sensitivity.ranges import parse_pairs
from ..core.errors import InputError
from ..core.targets import Targets
from ..data import facts as measuring
from ..data.series import Dataset
from ..data.shares import SHARES, share_remark
from .arguments import CSV, LATEX
from .data import takes_data
from .results import report, warn

Command = Callable[..., None]


def _measures(command: Command) -> Command:
    """Adds the roles and the window, and passes the `measured` facts, or None for no data."""

    @click.option("--role", multiple=True, metavar="ROLE=SERIES", help="ROLE= leaves it empty.")
    @click.option("--scale", multiple=True, metavar="ROLE=FACTOR", help="For unlike units.")
    @click.option("--from", "first", metavar="QUARTER", help="The window's first quarter.")
    @click.option("--to", "last", metavar="QUARTER", help="Its last.")
    @click.option("--flows", metavar="PERIOD", help="Flows are for a year, quarter or month.")
    @click.option(
        "--share",
        type=click.Choice(list(SHARES.choices)),
        help=f"{SHARES.label}: in current prices, as 1 - sales / output, or as the papers' ratio "
        "of real series. Default: the first that the series allow.",
    )
    @wraps(command)
    def with_facts(dataset: Dataset | None, **options: Any) -> None:
        choices = {n: options.pop(n, None) for n in ("first", "last", "split", "flows", "share")}
        roles, scales = (parse_pairs(options.pop(name), f"--{name}") for name in ("role", "scale"))
        if dataset is None and (roles or scales or any(choices.values())):
            raise InputError("Roles, a window and --share need series: name a file, or give --us.")
        measured = dataset and measuring.facts(dataset, roles, scales=scales, **choices)
        warn(measured.sample.warnings if measured else ())
        command(measured=measured, **options)

    return with_facts


def takes_moments(command: Command) -> Command:
    """Passes `data`: the moments of files, the id of a paper's model, or None."""

    @click.option("--data", metavar="MODEL", help="Use the US moments in this model's paper.")
    @wraps(command)
    def with_moments(measured: measuring.Facts | None, data: str | None, **options: Any) -> None:
        if measured and data:
            raise InputError("--data names published moments: give it or series, not both.")
        if measured and measured.sample.share:
            click.echo(share_remark(measured.sample.share), err=True)
        moments: Targets | str | None = measured.targets() if measured else data
        command(data=moments, **options)

    files = click.option("--file", "files", multiple=True, metavar="FILE", help="Use its moments.")
    return takes_data(_measures(with_moments), files)


@click.command()
@takes_data
@_measures
@click.option("--split", metavar="QUARTER", help="Also measure before this quarter, and from it.")
@CSV
@LATEX
def facts(measured: measuring.Facts | None, csv_file: str | None, latex: str | None) -> None:
    """Measure the inventory facts in FILES. `inventory-lab data` shows the roles it guesses."""
    if measured is None:
        raise InputError("Name a file, or give --us to download the US series.")
    report(measured, csv_file, latex)
