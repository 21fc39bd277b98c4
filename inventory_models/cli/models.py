"""`inventory-lab models`."""

import click

from ..catalogue import catalogue, find_model
from ..core.model import Model
from ..core.parameters import as_text
from .text import columns


@click.command()
@click.argument("model", required=False)
def models(model: str | None) -> None:
    """List the models, or one MODEL, with presets, methods and parameters."""
    chosen = [find_model(model)] if model else catalogue().values()
    click.echo("\n\n".join(_describe(one) for one in chosen))


def _describe(model: Model) -> str:
    defaults = model.scenario()

    def flagged(name: str, default: str) -> str:
        return f"{name} (default)" if name == default else name

    presets = [(flagged(n, defaults.preset), p.title) for n, p in model.presets.items()]
    methods = [(flagged(n, defaults.method), m.title) for n, m in model.methods.items()]
    exports = [(name, file.title) for name, file in model.files.items()]
    parameters = [
        (name, as_text(defaults.parameters[name]) or "none", f"{p.label}: {p.allowed}")
        for name, p in model.parameters.items()
    ]
    return "\n".join(
        [
            f"{model.id}: {model.title}",
            f"  {model.summary}\n  {model.paper}",
            f"Presets\n{columns(presets)}",
            f"Methods\n{columns(methods)}",
            *([f"Exports\n{columns(exports)}"] if exports else []),
            f"Parameters, at {defaults.preset}\n{columns(parameters)}",
        ]
    )
