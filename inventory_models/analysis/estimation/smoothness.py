"""The slopes at an estimate, and whether it has any: an (S,s) economy's moments can jump."""

from dataclasses import dataclass

import numpy as np

from ...core.errors import SolveError
from ...numerics.compile import Floats
from ..fitting import Search

NEAR = 1e-3  # of a range
_HALVINGS = 12
_NOISE = 1e-6  # a change in the gaps that a solver's own error could make


@dataclass(frozen=True)
class Surroundings:
    """`slopes` are by [gap, parameter]. `fault` says why they mean nothing, if that is so."""

    gaps: Floats
    slopes: Floats
    fault: str


def surroundings(search: Search, unit: Floats) -> Surroundings:
    """Central differences, or one-sided ones at the end of a range."""
    if (here := search.gaps_at(unit)) is None:
        raise SolveError(f"The estimate has no solution. {search.failure}")
    slopes, fault = np.zeros((len(here), len(unit))), ""
    for index, direction in enumerate(np.eye(len(unit))):
        name = search.ranges[index].name
        ends = [np.clip(unit + step * direction, 0, 1) for step in (-NEAR, NEAR)]
        below, above = (search.gaps_at(end) for end in ends)
        if below is None or above is None:
            fault = f"The model has no solution just beside the estimate of {name}."
            slopes[:, index] = search.slopes_at(unit)[:, index]
            continue
        slopes[:, index] = (above - below) / (ends[1] - ends[0])[index]
        bend, rise = np.linalg.norm(above + below - 2 * here), np.linalg.norm(above - below)
        if bend > rise / 3 and _jumps(search, ends[0], ends[1], below, above):
            fault = (
                f"The moments jump at the estimate of {name}, as they do where firms change "
                "their (S,s) policy, so the distance has no slope there."
            )
    return Surroundings(here, slopes, fault)


def _jumps(search: Search, start: Floats, end: Floats, first: Floats, last: Floats) -> bool:
    """Whether much of the change between two points is left however often the way is halved."""
    least = max(float(np.linalg.norm(last - first)) / 4, _NOISE)
    for _ in range(_HALVINGS):
        if (between := search.gaps_at(middle := (start + end) / 2)) is None:
            return True
        if np.linalg.norm(between - first) > np.linalg.norm(last - between):
            end, last = middle, between
        else:
            start, first = middle, between
        if np.linalg.norm(last - first) < least:
            return False
    return True
