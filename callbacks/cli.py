"""The `inventory-lab` command: the library's commands, `serve` and `worker`."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import click

from inventory_models import InputError
from inventory_models.cli import Commands, commands

from .settings import LANES, Lane, Settings


@click.command()
@click.option("--host", help="The address to listen on.  [default: 127.0.0.1]")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    help="The port to listen on; 0 picks a free one.  [default: 8050]",
)
def serve(host: str | None, port: int | None) -> None:
    """Serve the dashboard. Other settings come from INVENTORY_LAB_* variables."""
    from .server import run  # Dash is slow to load, and the other commands do without it

    with _service() as settings:
        port = settings.port if port is None else port
        run(replace(settings, host=host or settings.host, port=port))


@click.command()
@click.option("--lane", type=click.Choice(LANES), help="Take only quick jobs, or only long ones.")
def worker(lane: Lane | None) -> None:
    """Run the jobs of the web servers that share INVENTORY_LAB_REDIS_URL."""
    with _service() as settings:
        if not settings.redis_url:
            raise InputError("Set INVENTORY_LAB_REDIS_URL. Without Redis, `serve` needs no worker.")
        from .jobs.cluster.worker import run

        run(settings, (lane,) if lane else LANES)


@contextmanager
def _service() -> Iterator[Settings]:
    logging.basicConfig(level=logging.WARNING, format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger(f"{__package__}.jobs").setLevel(logging.INFO)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of any brief wait
    try:
        yield Settings.from_environment()
    except InputError as error:
        raise click.UsageError(str(error)) from None


@click.group(cls=Commands, commands=[*commands, serve, worker])
@click.version_option(package_name="inventory-lab")
def main() -> None:
    """Models of inventories and the business cycle."""
