"""The commands that need no server."""

from typing import Any

import click

from ..core.errors import InputError, InventoryLabError
from .compare import compare
from .data import data
from .estimate import estimate
from .facts import facts
from .models import models
from .replicate import replicate
from .sensitivity import calibrate, elasticities, sobol, sweep
from .solve import solve

commands = (
    models,
    solve,
    replicate,
    compare,
    sweep,
    elasticities,
    sobol,
    calibrate,
    data,
    facts,
    estimate,
)


class Commands(click.Group):
    """Turns the library's errors into exit statuses: 1 for no solution, 2 for bad input."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InventoryLabError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2 if isinstance(error, InputError) else 1)
