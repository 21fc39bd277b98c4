"""`inventory-lab solve`."""

import json
from collections.abc import Mapping

import click

from ..analysis import solving
from ..analysis.tables import diagnostic_quantities
from ..core.errors import InputError
from ..core.model import Quantity
from ..core.scenario import Scenario
from ..core.solution import Solution
from .arguments import takes_scenario
from .results import warn
from .text import columns, progress_bar


@click.command()
@takes_scenario
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option("--export", metavar="NAME", help="Print a file for another program, such as dynare.")
def solve(scenario: Scenario, as_json: bool, export: str | None) -> None:
    """Solve MODEL and print its steady state, statistics and diagnostics.

    `inventory-lab models` lists the presets, methods and parameters.
    """
    if as_json and export:
        raise InputError("Give --json or --export, not both.")
    with progress_bar() as progress:
        solution = solving.solve(scenario, progress=progress)
    if export:
        report = solution.export(export)
    else:
        report = json.dumps(solution.to_dict(), indent=2) if as_json else _report(solution)
    warn(_warnings(solution))
    click.echo(report)


def _warnings(solution: Solution) -> list[str]:
    warnings = list(solution.diagnostics.warnings)
    if warnings and (method := solution.diagnostics.suggested_method):
        warnings[-1] += f" Check it with --method {method}."
    return warnings


def _report(solution: Solution) -> str:
    model, statistics = solution.model, solution.statistics()
    sections = [
        f"{solution.scenario.describe()}\n{solution.headline()}",
        f"Steady state\n{_listing(model.steady_state, solution.steady_state)}",
        f"Statistics\n{_listing(model.statistics, statistics)}",
        *(f"n/a: {reason}" for reason in dict.fromkeys(statistics.reasons.values())),
        f"Diagnostics\n{_listing(*diagnostic_quantities(solution))}",
    ]
    return "\n\n".join(sections)


def _listing(declared: Mapping[str, Quantity], values: Mapping[str, float | None]) -> str:
    rows = [(name, q.text(values[name]).replace("−", "-"), q.unit) for name, q in declared.items()]
    return columns(rows)
