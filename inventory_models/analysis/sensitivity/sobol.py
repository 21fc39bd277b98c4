"""Sobol indices: each parameter's share of a statistic's variance over uniform ranges."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ...core.errors import InputError, SolveError
from ...core.parameters import Choice
from ...numerics.compile import Floats
from .points import Changes, Design
from .ranges import Range, label_of
from .results import Result

DRAWS = Choice(label="The number of draws", choices={str(2**n): f"{2**n:,}" for n in range(5, 13)})
CONFIDENCE = 0.95
_RESAMPLES = 400
_FEWEST = 16  # draws from which indices are shown while the rest are still being solved


@dataclass(frozen=True)
class Draws(Design):
    """Saltelli's design. A draw is two points A and B, then A with each parameter from B in turn.

    There are an eighth more draws than are needed, to stand in for any that fail.
    """

    ranges: tuple[Range, ...]
    draws: int

    def __post_init__(self) -> None:
        if len(self.ranges) < 2:
            raise InputError(
                "Sobol indices share out variance, so they need at least two parameters."
            )
        super().__post_init__()

    @property
    def width(self) -> int:
        return len(self.ranges) + 2

    @property
    def size(self) -> int:
        return (self.draws + self.draws // 8) * self.width

    def changes(self, index: int) -> Changes:
        draw, kind = divmod(index, self.width)
        return {
            name: one.low + (one.high - one.low) * float(b if kind in (1, place + 2) else a)
            for place, (one, a, b) in enumerate(zip(self.ranges, *self._unit[draw], strict=True))
            for name in one.names
        }

    @cached_property
    def _unit(self) -> Floats:
        from scipy.stats import qmc

        sequence = qmc.Sobol(2 * len(self.ranges), rng=self.scenario.seed)
        return sequence.random(2 * self.draws).reshape(-1, 2, len(self.ranges))


class SobolIndices(Result[Draws]):
    def table(self) -> pd.DataFrame:
        """First-order and total indices, with bootstrap intervals. Raises SolveError."""
        names = [one.name for one in self.design.ranges]
        frame = pd.DataFrame({"parameter": names})
        frame["label"] = [label_of(self.scenario, name) for name in names]
        frame["low"] = [one.low for one in self.design.ranges]
        frame["high"] = [one.high for one in self.design.ranges]
        for kind, estimates in zip(("first_order", "total"), self._indices, strict=True):
            frame[[kind, f"{kind}_low", f"{kind}_high"]] = estimates.T
        return frame.assign(remark=" ".join(self.notes()))

    def notes(self) -> list[str]:
        failed = self._sample[1]
        treatment = (
            f"{failed} draws were dropped whole because a point in each has no value, and the next "
            "draws took their place. The indices describe the part of the ranges that solves."
        )
        return [treatment] * bool(failed) + super().notes()

    @cached_property
    def _sample(self) -> tuple[Floats, int]:
        """The complete draws' values by [draw, point], and how many failed on the way to them."""
        width, wanted = self.design.width, self.design.draws
        kept: list[list[float | None]] = []
        gaps = []
        for start in range(0, self.design.size, width):
            points = [point for point in self.points[start : start + width] if point]
            if len(points) < width or len(kept) == wanted:
                break
            values = [point.value(self.statistic) for point in points]
            if None in values:
                gaps.append(points[values.index(None)].gap(self.statistic))
            else:
                kept.append(values)
        if len(gaps) > wanted // 8:
            raise SolveError(
                f"Too many draws failed: {len(gaps)} of {len(gaps) + len(kept)}, where the limit "
                f"is one in nine. Narrow the ranges. The first failure: {gaps[0]}"
            )
        return np.array(kept, dtype=float), len(gaps)

    @cached_property
    def _indices(self) -> Floats:
        """By [first-order or total, estimate or low or high, parameter]."""
        from scipy.stats import bootstrap, sobol_indices

        values = self._sample[0]
        if len(values) < _FEWEST:
            return np.full((2, 3, len(self.design.ranges)), np.nan)
        n = 2 ** int(np.log2(len(values)))
        if np.ptp(values) <= 1e-10 * np.abs(values).max():
            raise SolveError(f"{self.statistic} does not move over these ranges.")

        def estimate(draws: Any) -> Floats:
            f = values[draws].T[:, None]
            found = sobol_indices(func={"f_A": f[0], "f_B": f[1], "f_AB": f[2:]}, n=n)
            return np.array([found.first_order, found.total_order])

        # The result's own bootstrap takes no seed, so its intervals would not repeat.
        resampled: Any = bootstrap
        interval = resampled(
            [np.arange(n)],
            estimate,
            n_resamples=_RESAMPLES,
            vectorized=False,
            confidence_level=CONFIDENCE,
            method="percentile",
            rng=self.scenario.seed,
        ).confidence_interval
        return np.stack([estimate(np.arange(n)), interval.low, interval.high], axis=1)
