"""Ways to measure the papers' numbers, and their sampling errors."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ....core.claims import Case, Claim, Measure, Run, rounding
from ....numerics.filters import Moments
from ..dynamics import SERIES
from ..solution import FixedCostSolution
from ..statistics import DSGE_STATISTICS, LABELS

_SAMPLES = 40
OfMoments = Callable[[Moments], float]


def label(name: str) -> str:
    """A statistic's name in words that stand alone."""
    for prefix, words in (
        ("relative_sd_", "relative s.d."),
        ("sd_", "s.d., %"),
        ("corr_", "correlation with GDP"),
        ("autocorr_", "autocorrelation"),
    ):
        series = name.removeprefix(prefix)
        series = series.removesuffix("_gdp") if prefix == "corr_" else series
        if name.startswith(prefix) and series in LABELS:
            return f"{LABELS[series]}, {words}"
    return DSGE_STATISTICS[name].label


def relative_sd(series: str) -> OfMoments:
    return lambda moments: moments.sd(series) / moments.sd("gdp")


def correlation(series: str, other: str = "gdp") -> OfMoments:
    return lambda moments: moments.correlation(series, other)


def sampled(printed: str, quarters: int, of_moments: OfMoments) -> Measure:
    """A tolerance: the figure's rounding, plus two sampling errors of a simulation this long."""

    def tolerance(run: Run) -> float:
        values = [of_moments(sample) for sample in _samples(run.solution, quarters)]
        return rounding(printed) + 2 * float(np.std(values, ddof=1))

    return tolerance


def vintage_claims(
    source: str, case: Case, rows: Mapping[str, tuple[Sequence[float], float]], **more: Any
) -> Iterator[Claim]:
    """A table of firms. Each row is a column of `vintages()`, its figures and their tolerance."""
    for column, (figures, tolerance) in rows.items():
        for index, figure in enumerate(figures):

            def measure(run: Run, column: str = column, index: int = index) -> float:
                return float(run.solution.vintages()[column][index])

            quantity = f"Vintage {index + 1}: {column.replace('_', ' ')}"
            yield Claim(
                source=source,
                quantity=quantity,
                published=figure,
                case=case,
                measure=measure,
                tolerance=tolerance,
                **more,
            )


def uncomputable(
    source: str, case: Case, reason: str, figures: dict[str, float]
) -> Iterator[Claim]:
    for quantity, figure in figures.items():
        yield Claim(source=source, quantity=quantity, published=figure, case=case, failure=reason)


@lru_cache(maxsize=4)
def _samples(solution: FixedCostSolution, quarters: int) -> list[Moments]:
    paths = (solution.dynamics.path(quarters, seed) for seed in range(_SAMPLES))
    return [Moments.of_sample(SERIES, path) for path in paths]
