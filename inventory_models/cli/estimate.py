"""`inventory-lab estimate`."""

import click

from ..analysis.estimation import estimate as estimating
from ..analysis.estimation.search import USUAL_STARTS
from ..analysis.estimation.weighting import WEIGHTING
from ..analysis.sensitivity.ranges import parse_pairs
from ..core.scenario import Scenario
from ..core.targets import Targets
from .arguments import CSV, WORKERS, takes_scenario
from .facts import takes_moments
from .results import output, warn, write_file
from .text import progress_bar


@click.command()
@takes_moments
@takes_scenario
@click.option("--free", multiple=True, metavar="NAME[=LOW:HIGH]", help="A parameter to estimate.")
@click.option("--fit", multiple=True, metavar="MOMENT", help="A moment to fit.")
@click.option(
    "--weighting",
    type=click.Choice(list(WEIGHTING.choices)),
    default="identity",
    show_default=True,
    help="Efficient weights add the J test.",
)
@click.option("--starts", default=USUAL_STARTS, show_default=True, metavar="N")
@WORKERS
@CSV
@click.option("--save", metavar="FILE", help="Write the estimate as a scenario file.")
def estimate(
    scenario: Scenario,
    data: Targets | str | None,
    free: tuple[str, ...],
    fit: tuple[str, ...],
    weighting: str,
    starts: int,
    workers: int,
    csv_file: str | None,
    save: str | None,
) -> None:
    """Estimate parameters of MODEL by the method of moments.

    The moments are those in its paper, unless --data, --file or --us gives others.
    """
    with progress_bar() as progress:
        result = estimating.estimate(
            scenario,
            parse_pairs(free, "--free") or None,
            data=data,
            moments=fit or None,
            weighting=weighting,
            starts=starts,
            workers=workers,
            progress=progress,
        )
    warn(result.warnings())
    if csv_file:
        write_file(csv_file, result.to_csv())
    else:
        output(result.table(), None, result.verdict(), ("label", "remark"))
        for note in result.notes():
            click.echo(note)
        fitted = result.fits.table().query("in_distance")
        output(
            fitted,
            None,
            f"\nThe moments. {result.fits.basis()}",
            ("label", "in_distance", "definition"),
        )
    if save:
        write_file(save, result.scenario.to_json())
