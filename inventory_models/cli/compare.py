"""`inventory-lab compare`."""

import click

from ..analysis import comparison
from ..analysis.tables import to_csv
from ..core.moments import Targets
from .arguments import CSV, LATEX, named_scenario, write_file
from .facts import takes_moments
from .text import grouped, progress_bar


@click.command()
@click.argument("scenarios", nargs=-1)
@takes_moments
@CSV
@LATEX
def compare(
    scenarios: tuple[str, ...], data: Targets | str | None, csv_file: str | None, latex: str | None
) -> None:
    """Set up to four SCENARIOS side by side, and against the US facts.

    Each is MODEL, MODEL:PRESET, a scenario file ending in .json, or a link. With none, every
    inventory motive is compared.
    """
    chosen = [named_scenario(text) for text in scenarios]
    with progress_bar() as progress:
        result = comparison.compare(*chosen, data=data, progress=progress)
    if csv_file:
        write_file(csv_file, to_csv(result.table()))
    if latex:
        write_file(latex, result.to_latex())
    if not (csv_file or latex):
        reasons = (r for column in result.columns for r in column.values.reasons.values())
        notes = [f"n/a: {reason}" for reason in dict.fromkeys(reasons)]
        click.echo("\n".join([*result.key(), "", grouped(result.text_rows()), "", *notes]))
