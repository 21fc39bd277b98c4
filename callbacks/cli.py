"""The `inventory-lab` command: the library's commands, and `serve`."""

import click

from inventory_models import InputError
from inventory_models.cli import Commands, commands


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port",
    default=8050,
    show_default=True,
    type=click.IntRange(0, 65535),
    help="The port to listen on; 0 picks a free one.",
)
def serve(host: str, port: int) -> None:
    """Serve the dashboard."""
    from .server import run  # Dash is slow to load, and the other commands do without it

    try:
        run(host, port)
    except InputError as error:
        raise click.UsageError(str(error)) from None


@click.group(cls=Commands, commands=[*commands, serve])
@click.version_option(package_name="inventory-lab")
def main() -> None:
    """Models of inventories and the business cycle."""
