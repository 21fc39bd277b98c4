"""`inventory-lab replicate`."""

import json
from itertools import groupby

import click

from ..analysis import replication
from ..catalogue import find_model
from .text import columns, progress_bar


@click.command()
@click.argument("model", required=False)
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list of rows.")
@click.pass_context
def replicate(context: click.Context, model: str | None, as_json: bool) -> None:
    """Recompute the published numbers of MODEL, or of every model.

    The exit status is 1 if a number that is expected to reproduce does not.
    """
    with progress_bar() as progress:
        result = replication.replicate(model, figures=False, progress=progress)
    if as_json:
        click.echo(json.dumps([row.to_dict() for row in result.rows], indent=2))
    else:
        click.echo(_report(result))
    for row in result.regressions():
        found = "could not be computed" if row.computed is None else f"is {row.computed:.6g}"
        place = f"{row.model}, {row.source}: {row.quantity}"
        click.echo(f"Error: {place} {found}; published {row.published:g}.", err=True)
    context.exit(1 if result.regressions() else 0)


def _report(result: replication.Replication) -> str:
    def number(value: float | None, digits: int = 6) -> str:
        return "-" if value is None else f"{value:z.{digits}g}"

    sections = []
    for model, rows in groupby(result.rows, lambda row: row.model):
        lines = [("source", "quantity", "published", "computed", "tolerance", "status")]
        lines += [
            (
                r.source,
                r.quantity,
                r.printed,
                number(r.computed),
                number(r.tolerance, 2),
                f"{r.status}: {r.reason}" if r.reason else r.status,
            )
            for r in rows
        ]
        sections.append(f"{model}: {find_model(model).paper}\n{columns(lines)}")
    return "\n\n".join([*sections, f"{result.summary()}\n--json gives the reasons."])
