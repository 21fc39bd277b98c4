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

    The table has every statistic; `statistic` is the one that a chart shows.
    """
    start = scenario(model)
    design = Grid(start, read_ranges(start, vary, stepped=True))
    name = statistic_of(start.model, statistic)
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
    design = Neighbours(scenario(model))
    name = statistic_of(design.scenario.model, statistic)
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
    design = Draws(start, checked, int(DRAWS.check("draws", draws)))
    name = statistic_of(start.model, statistic)
    result = SobolIndices(design, _solved(design, workers, cache, progress), name)
    result.table()  # a refusal belongs to this call
    return result


def _solved(design: Design, workers: int, cache: bool, progress: Progress) -> list[Point]:
    return solve_design(design, workers, disk_cache() if cache else None, progress)
