"""What several commands take."""

from collections.abc import Callable
from functools import wraps

import click

from ..analysis.sensitivity.ranges import parse_pairs
from ..analysis.stored import load_scenario, scenario_from_link
from ..catalogue import find_model
from ..core.errors import InputError, quoted
from ..core.machine import cores
from ..core.scenario import Scenario

CSV = click.option("--csv", "csv_file", metavar="FILE", help="Write the table as CSV; - prints it.")
LATEX = click.option("--latex", metavar="FILE", help="Write the table as LaTeX; - prints it.")
WORKERS = click.option(
    "--workers", default=cores, metavar="N", type=int, help="Default: every core."
)


def takes_scenario(command: Callable[..., None]) -> Callable[..., None]:
    """Adds MODEL and the options that change it, and passes the command their `scenario`."""

    @click.argument("model", required=False)
    @click.option("--preset", metavar="P", help="The calibration to start from.")
    @click.option("--method", metavar="M", help="The solution method.")
    @click.option(
        "--set", "settings", metavar="NAME=VALUE", multiple=True, help="Change a parameter."
    )
    @click.option("--seed", metavar="N", help="The seed of the random draws.  [default: 0]")
    @click.option("--scenario", "file", metavar="FILE", help="Start from a saved scenario file.")
    @wraps(command)
    def with_scenario(
        model: str | None,
        preset: str | None,
        method: str | None,
        settings: tuple[str, ...],
        seed: str | None,
        file: str | None,
        **others: object,
    ) -> None:
        start = _starting_point(model, file, preset)
        changes = parse_pairs(settings, "--set")
        if bare := [name for name, value in changes.items() if value is None]:
            raise InputError(f"--set takes NAME=VALUE; got {quoted(bare[0])}.")
        scenario = start.model.scenario(
            {**start.parameters, **changes},
            preset=start.preset,
            method=start.method if method is None else method,
            seed=start.seed if seed is None else seed,
        )
        command(scenario, **others)

    return with_scenario


def named_scenario(text: str) -> Scenario:
    """MODEL, MODEL:PRESET, a scenario file or a link."""
    if text.lower().endswith(".json"):
        return load_scenario(text)
    if "=" in text:
        return scenario_from_link(text)
    model, colon, preset = text.partition(":")
    return find_model(model).scenario(preset=preset if colon else None)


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
