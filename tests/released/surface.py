"""Every public name. `python -m tests.released.surface` adds new ones to names.txt."""

import dataclasses
import inspect
from pathlib import Path

import inventory_models as im
from callbacks.cli import main
from callbacks.pages import PAGES

NAMES = Path(__file__).with_name("names.txt")


def public_names():
    return {*_library(), *_commands(), *_models(), *(f"page /{page.path}" for page in PAGES)}


def _library():
    for name in im.__all__:
        member = getattr(im, name)
        yield f"im.{name}"
        if inspect.isfunction(member):
            yield from _arguments(f"im.{name}", member)
            member = inspect.get_annotations(member).get("return")
        if inspect.isclass(member) and member.__module__.startswith("inventory_models"):
            yield from _attributes(member)


def _attributes(kind):
    fields = (
        [one.name for one in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    )
    for name in {*fields, *dir(kind)} - set(dir(ValueError)):
        if not name.startswith("_"):
            yield f"{kind.__name__}.{name}"
            if inspect.isfunction(method := getattr(kind, name, None)):
                yield from _arguments(f"{kind.__name__}.{name}", method)


def _arguments(name, function):
    for place, one in enumerate(inspect.signature(function).parameters.values()):
        position = f" at {place}" * (one.kind < one.KEYWORD_ONLY)
        if one.name != "self":
            yield f"{name}({one.name}{position}{', optional' * (one.default is not one.empty)})"


def _commands():
    for name, command in main.commands.items():
        yield f"inventory-lab {name}"
        for parameter in command.params:
            yield from (
                f"inventory-lab {name} {o}" for o in parameter.opts + parameter.secondary_opts
            )


def _models():
    for model in im.catalogue().values():
        for kind in ("presets", "methods", "parameters", "steady_state", "statistics", "charts"):
            yield from (f"{model.id} {kind} {name}" for name in getattr(model, kind))


if __name__ == "__main__":
    released = set(NAMES.read_text().splitlines()) if NAMES.exists() else set()
    NAMES.write_text("".join(f"{name}\n" for name in sorted(released | public_names())))
