"""`inventory-lab solve`."""

import json
from collections.abc import Mapping

import click

from ..analysis import solving
from ..analysis.stored import load_scenario
from ..analysis.tables import diagnostic_quantities
from ..catalogue import find_model
from ..core.errors import InputError, quoted
from ..core.model import Quantity
from ..core.scenario import Scenario
from ..core.solution import Solution
from .arguments import parse_settings
from .text import columns, progress_bar


@click.command()
@click.argument("model", required=False)
@click.option("--preset", metavar="P", help="The calibration to start from.")
@click.option("--method", metavar="M", help="The solution method.")
@click.option("--set", "settings", metavar="NAME=VALUE", multiple=True, help="Change a parameter.")
@click.option("--seed", metavar="N", help="The seed of the random draws.  [default: 0]")
@click.option("--scenario", "file", metavar="FILE", help="Start from a saved scenario file.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option("--export", metavar="NAME", help="Print a file for another program, such as dynare.")
def solve(
    model: str | None,
    preset: str | None,
    method: str | None,
    settings: tuple[str, ...],
    seed: str | None,
    file: str | None,
    as_json: bool,
    export: str | None,
) -> None:
    """Solve MODEL and print its steady state, statistics and diagnostics.

    `inventory-lab models` lists the presets, methods and parameters.
    """
    start = _starting_point(model, file, preset)
    if as_json and export:
        raise InputError("Give --json or --export, not both.")
    scenario = start.model.scenario(
        {**start.parameters, **parse_settings(settings)},
        preset=start.preset,
        method=start.method if method is None else method,
        seed=start.seed if seed is None else seed,
    )
    with progress_bar() as progress:
        solution = solving.solve(scenario, progress=progress)
    if export:
        report = solution.export(export)
    else:
        report = json.dumps(solution.to_dict(), indent=2) if as_json else _report(solution)
    for warning in solution.diagnostics.warnings:
        click.echo(f"Warning: {warning}", err=True)
    click.echo(report)


def _starting_point(model: str | None, file: str | None, preset: str | None) -> Scenario:
    if file is None:
        if model is None:
            raise InputError("Name a model, or give --scenario FILE. See `inventory-lab models`.")
        return find_model(model).scenario(preset=preset)
    if preset is not None:
        raise InputError("--preset would replace the file's parameters: give it or --scenario.")
    saved = load_scenario(file)
    if model not in (None, saved.model.id):
        raise InputError(f"The scenario file is for {saved.model.id}, not {quoted(model)}.")
    return saved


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
