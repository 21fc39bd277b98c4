"""The commands that need no server. Exit status: 0 done, 1 no solution, 2 bad input."""

from typing import Any

import click

from ..core.errors import InputError, InventoryLabError
from .models import models
from .solve import solve


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InventoryLabError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2 if isinstance(error, InputError) else 1)


@click.group(cls=_Commands, commands=[models, solve])
@click.version_option(package_name="inventory-lab")
def commands() -> None:
    """Models of inventories and the business cycle."""
