"""The pool of each lane."""

from inventory_models.numerics.compile import kernels_are_compiled

from ..settings import Lane, Settings
from .keys import code_version
from .pool import Pool

_NICENESS: dict[Lane, int] = {"quick": 0, "long": 10, "track": 10}


def pool_for(lane: Lane, settings: Settings) -> Pool:
    code_version()  # hash the sources as they are now, when the workers load them
    return Pool(
        workers=settings.workers,
        seconds=settings.seconds[lane],
        queue_limit=settings.room_in(lane),
        preload=f"{__package__}.preload",
        niceness=_NICENESS[lane],
    )


def starting_message() -> str:
    if kernels_are_compiled():
        return "Starting the solvers"
    return "Compiling the solvers. This happens only on the first start, and takes about a minute"
