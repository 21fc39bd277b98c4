"""`inventory-lab sweep`, `elasticities`, `sobol` and `calibrate`."""

from collections.abc import Callable
from typing import Any

import click

from ..analysis.formats import to_csv
from ..analysis.sensitivity import calibration, running
from ..analysis.sensitivity.ranges import parse_pairs
from ..analysis.sensitivity.results import Result
from ..core.scenario import Scenario
from .arguments import CSV, WORKERS, takes_scenario
from .results import output, warn, write_file
from .text import progress_bar

_STATISTIC = click.option(
    "--statistic",
    metavar="NAME",
    help="The statistic to explain, or a common moment as moment.NAME.",
)


def _many_points(command: Callable[..., None]) -> Callable[..., None]:
    cache = click.option("--cache/--no-cache", default=True, help="Keep finished chunks on disk.")
    return takes_scenario(WORKERS(cache(CSV(command))))


def _run(function: Callable[..., Result[Any]], *arguments: Any, **options: Any) -> Result[Any]:
    with progress_bar() as progress:
        result = function(*arguments, progress=progress, **options)
    warn(result.notes())
    return result


@click.command()
@click.option("--vary", multiple=True, required=True, metavar="NAME=LOW:HIGH:POINTS")
@_STATISTIC
@_many_points
def sweep(scenario: Scenario, vary: tuple[str, ...], csv_file: str | None, **options: Any) -> None:
    """Solve MODEL over a grid, and write every statistic as CSV.

    Each --vary adds an axis. Names joined by commas move together. A point with no solution has
    empty cells and a reason. With --statistic moment.NAME, every common moment is written too.
    """
    result = _run(running.sweep, scenario, parse_pairs(vary, "--vary"), **options)
    write_file(csv_file or "-", to_csv(result.table()))


@click.command()
@_STATISTIC
@_many_points
def elasticities(scenario: Scenario, csv_file: str | None, **options: Any) -> None:
    """The percentage change in a statistic of MODEL for a 1% rise in each parameter."""
    result = _run(running.elasticities, scenario, **options)
    output(result.table(), csv_file, f"Elasticities of {result.statistic}", ("label", "warning"))


@click.command()
@click.option("--vary", multiple=True, required=True, metavar="NAME[=LOW:HIGH]")
@click.option("--draws", default="256", metavar="N", show_default=True, help="A power of 2.")
@_STATISTIC
@_many_points
def sobol(scenario: Scenario, vary: tuple[str, ...], csv_file: str | None, **options: Any) -> None:
    """Each parameter's share of the variance of a statistic of MODEL, with 95% intervals.

    A name with no range varies over its slider's.
    """
    result = _run(running.sobol_indices, scenario, parse_pairs(vary, "--vary"), **options)
    output(result.table(), csv_file, f"Sobol indices of {result.statistic}", ("label", "remark"))


@click.command()
@click.option("--target", "targets", multiple=True, required=True, metavar="STATISTIC=VALUE")
@click.option("--free", multiple=True, required=True, metavar="NAME[=LOW:HIGH]")
@takes_scenario
@CSV
def calibrate(
    scenario: Scenario, targets: tuple[str, ...], free: tuple[str, ...], csv_file: str | None
) -> None:
    """Find the free parameters of MODEL that hit as many targets.

    A target is a statistic, or a common moment as moment.NAME. The exit status is 1 if they
    cannot be reached; the nearest values are still given.
    """
    wanted, ranges = parse_pairs(targets, "--target"), parse_pairs(free, "--free")
    with progress_bar() as progress:
        result = calibration.calibrate(scenario, wanted, ranges, progress=progress)
    warn(result.solution.diagnostics.warnings)
    output(result.table(), csv_file, result.verdict(), ("reached", "warning"))
    if not result.reached:
        click.echo(f"Error: {result.verdict()}", err=True)
        click.get_current_context().exit(1)
