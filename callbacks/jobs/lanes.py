"""The pool of each lane."""

from inventory_models.numerics.compile import kernels_are_compiled

from ..settings import Lane, Settings
from .keys import code_version
from .pool import Pool


def pool_for(lane: Lane, settings: Settings) -> Pool:
    code_version()  # hash the sources as they are now, when the workers load them
    return Pool(
        workers=settings.workers,
        seconds=settings.seconds[lane],
        queue_limit=settings.queue_limit,
        preload=f"{__package__}.preload",
        niceness=10 if lane == "long" else 0,
    )


def starting_message() -> str:
    if kernels_are_compiled():
        return "Starting the solvers"
    return "Compiling the solvers. This happens only on the first start, and takes about a minute"
