"""`inventory-lab compare`."""

import click

from ..analysis import comparison
from ..analysis.tables import to_csv
from .arguments import CSV, named_scenario, write_file
from .text import columns, progress_bar


@click.command()
@click.argument("scenarios", nargs=-1)
@click.option("--data", metavar="MODEL", help="Judge by the US moments in this model's paper.")
@CSV
@click.option("--latex", metavar="FILE", help="Write the table as LaTeX; - prints it.")
def compare(
    scenarios: tuple[str, ...], data: str | None, csv_file: str | None, latex: str | None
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
        width = len(result.columns) + 2
        rows = [
            [f"  {row[0]}", *row[1:]] if len(row) > 1 else [*row, *[""] * (width - 1)]
            for row in result.text_rows()
        ]
        reasons = (r for column in result.columns for r in column.values.reasons.values())
        notes = [f"n/a: {reason}" for reason in dict.fromkeys(reasons)]
        click.echo("\n".join([*result.key(), "", columns(rows).replace("−", "-"), "", *notes]))
