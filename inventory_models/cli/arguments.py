"""Arguments that several commands take."""

from collections.abc import Iterable
from pathlib import Path

import click

from ..analysis.stored import load_scenario, scenario_from_link
from ..catalogue import find_model
from ..core.errors import InputError, quoted
from ..core.scenario import Scenario


def parse_settings(
    settings: Iterable[str], option: str = "--set", form: str = "NAME=VALUE"
) -> dict[str, str]:
    values: dict[str, str] = {}
    for setting in settings:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"{option} takes {form}; got {quoted(setting)}.")
        if name in values:
            raise InputError(f"{option} gives {quoted(name)} twice; it is allowed once.")
        values[name] = value
    return values


def named_scenario(text: str) -> Scenario:
    """MODEL, MODEL:PRESET, a scenario file or a link."""
    if text.lower().endswith(".json"):
        return load_scenario(text)
    if "=" in text:
        return scenario_from_link(text)
    model, colon, preset = text.partition(":")
    return find_model(model).scenario(preset=preset if colon else None)


def write_file(name: str, text: str) -> None:
    """Write a file, or print for `-`. What cannot be written is printed, so that it is not lost."""
    if name == "-":
        click.echo(text, nl=False)
        return
    try:
        Path(name).write_text(text, encoding="utf-8")
    except OSError as error:
        click.echo(text, nl=False)
        raise InputError(
            f"Cannot write {name!r}: {error.strerror}. The result was printed instead."
        ) from None
