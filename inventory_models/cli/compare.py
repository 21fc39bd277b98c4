"""`inventory-lab compare`."""

import click

from ..analysis import comparison
from ..core.targets import Targets
from .arguments import CSV, LATEX, named_scenario
from .facts import takes_moments
from .results import report
from .text import progress_bar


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
    reasons = dict.fromkeys(r for column in result.columns for r in column.values.reasons.values())
    report(result, csv_file, latex, "", *(f"n/a: {reason}" for reason in reasons))
