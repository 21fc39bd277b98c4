"""The `inventory-lab` command: the library's commands, and the dashboard's."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import click

from inventory_models import InputError
from inventory_models.cli import Commands, commands
from inventory_models.cli.text import progress_bar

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


@click.command()
@click.argument("folder", required=False, type=click.Path(True, file_okay=False, path_type=Path))
def lessons(folder: Path | None) -> None:
    """Check the lessons in FOLDER against the solver. The default is those that `serve` offers.

    A `check:` line is tested at its step's start, and an `always:` line at every position of the
    step's sliders. The exit status is 2 if a file has a mistake, and 1 if a claim or an exercise
    does not hold.
    """
    from .lessons.checking import faults_in
    from .lessons.course import load_course, offered_course

    course = load_course(folder) if folder else offered_course()
    faults = []
    for lesson in course.lessons.values():
        with progress_bar() as progress:
            faults += (found := list(faults_in(lesson, progress)))
        click.echo(f"{lesson.id}: {len(lesson.steps)} steps, {len(found) or 'no'} faults")
    for message in (*course.mistakes, *faults):
        click.echo(message, err=True)
    if not (course.lessons or course.glossary or course.mistakes):
        raise InputError("The folder has no .md file.")
    click.get_current_context().exit(2 if course.mistakes else 1 if faults else 0)


@contextmanager
def _service() -> Iterator[Settings]:
    logging.basicConfig(level=logging.WARNING, format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger(f"{__package__}.jobs").setLevel(logging.INFO)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of any brief wait
    try:
        yield Settings.from_environment()
    except InputError as error:
        raise click.UsageError(str(error)) from None


@click.group(cls=Commands, commands=[*commands, serve, worker, lessons])
@click.version_option(package_name="inventory-lab")
def main() -> None:
    """Models of inventories and the business cycle."""
