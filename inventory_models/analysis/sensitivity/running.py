"""The library's sensitivity functions.

Each takes a model's id or a scenario. `workers` is a number of processes. With `cache`, chunks of
points are kept on disk, so that a repeated or interrupted run does not start again.
"""

from collections.abc import Mapping

from ...core.model import Model, Progress, ignore_progress
from ...core.scenario import Scenario
from ..cache import disk_cache
from ..solving import scenario
from .local import Elasticities, Neighbours
from .outcomes import asks_for_moments
from .points import Design, Point, solve_design
from .ranges import Ranges, read_ranges
from .results import statistic_of
from .sobol import DRAWS, Draws, SobolIndices
from .sweeps import Grid, Sweep


def sweep(
    model: str | Model | Scenario,
    vary: Mapping[str, object],
    statistic: str | None = None,
    *,
    workers: int = 1,
    cache: bool = False,
    progress: Progress = ignore_progress,
) -> Sweep:
    """Solve on a grid: `vary` gives each parameter's (low, high, points).

    The table has every statistic; `statistic` is the one that a chart shows. If that is a common
    moment, moment.NAME, the table has all of those too.
    """
    start = scenario(model)
    axes, name = read_ranges(start, vary, stepped=True), statistic_of(start.model, statistic)
    design = Grid(start, axes, with_moments=asks_for_moments([name]))
    return Sweep(design, _solved(design, workers, cache, progress), name)


def elasticities(
    model: str | Model | Scenario,
    statistic: str | None = None,
    *,
    workers: int = 1,
    cache: bool = False,
    progress: Progress = ignore_progress,
) -> Elasticities:
    """The percentage change in a statistic for a 1% rise in each parameter."""
    start = scenario(model)
    name = statistic_of(start.model, statistic)
    design = Neighbours(start, with_moments=asks_for_moments([name]))
    return Elasticities(design, _solved(design, workers, cache, progress), name)


def sobol_indices(
    model: str | Model | Scenario,
    ranges: Ranges,
    statistic: str | None = None,
    *,
    draws: int = 256,
    workers: int = 1,
    cache: bool = False,
    progress: Progress = ignore_progress,
) -> SobolIndices:
    """First-order and total indices over each parameter's (low, high). `draws` is a power of 2."""
    start = scenario(model)
    checked = read_ranges(start, ranges, stepped=False)
    name, count = statistic_of(start.model, statistic), int(DRAWS.check("draws", draws))
    design = Draws(start, checked, count, with_moments=asks_for_moments([name]))
    result = SobolIndices(design, _solved(design, workers, cache, progress), name)
    result.table()  # a refusal belongs to this call
    return result


def _solved(design: Design, workers: int, cache: bool, progress: Progress) -> list[Point]:
    return solve_design(design, workers, disk_cache() if cache else None, progress)
