"""How far from an estimate the data cannot reject, where the moments bend.

The sandwich takes the slopes at the estimate to hold everywhere. A filtered series' volatility
first rises and then falls with persistence, so values far outside its interval can fit as well.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...numerics.compile import Floats, Indices
from ..fitting import Search
from .smoothness import Surroundings

CRITICAL = 1.96
_HOPELESS = 3.0  # a score past which a point is of no interest
_LONGEST_STEP = 0.15  # of a range
_GROWTH = 1.7
_MOST_POINTS = 12
_CORRECTIONS = 4


@dataclass(frozen=True)
class Profiles:
    """`covariance` is that of the gaps. Only the `moving` parameters vary, and have `errors`."""

    search: Search
    unit: Floats
    near: Surroundings
    covariance: Floats
    moving: Indices
    errors: Floats

    def reach(self) -> Floats:
        """Each parameter's distance to its farthest value that is not rejected at 5%.

        Where the moments are linear, that is CRITICAL standard errors.
        """
        found = CRITICAL * self.errors
        for index in self.moving:
            for sign in (-1, 1):
                for distances in self._accepted(int(index), sign):
                    found = np.maximum(found, distances)
        return np.asarray(found)

    def _accepted(self, index: int, sign: int) -> Iterator[Floats]:
        """Moves one parameter outward while the others refit, and yields how far each may lie."""
        others, slopes = self.moving[self.moving != index], self.near.slopes
        inverse = np.asarray(np.linalg.pinv(slopes[:, others]), float)
        own = np.eye(len(self.unit))[index]
        unabsorbed = np.eye(len(slopes)) - slopes[:, others] @ inverse
        line = own.copy()
        line[others] = -inverse @ slopes[:, index]
        room = 1 - self.unit[index] if sign > 0 else self.unit[index]
        point, heading, gone, last_score = self.unit, line, 0.0, 0.0
        for _ in range(_MOST_POINTS):
            step = (_GROWTH - 1) * gone or CRITICAL * self.errors[index]
            if (step := min(step, _LONGEST_STEP, room - gone)) < 1e-9:
                return
            if not (refitted := self._refit(point + sign * step * heading, others, inverse)):
                return
            heading, point = (refitted[0] - point) / (sign * step), refitted[0]
            score, gone = self._score(refitted[1], unabsorbed), gone + step
            if score < CRITICAL:
                yield own * gone
                if self._joint_score(refitted[1]) < _HOPELESS**2:
                    # The others' intervals go with the path as it leaves the straight line.
                    astray = np.abs(point - self.unit - sign * gone * line)
                    slack = np.sqrt(CRITICAL**2 - max(score, 0) ** 2)
                    yield (1 - own) * (astray + slack * self.errors)
            elif last_score < CRITICAL:
                yield own * (gone - step * (score - CRITICAL) / (score - last_score))
            if (last_score := score) > _HOPELESS:
                return

    def _refit(
        self, point: Floats, others: Indices, inverse: Floats
    ) -> tuple[Floats, Floats] | None:
        """A point and its gaps, after Gauss-Newton steps on the estimate's slopes."""
        best, point = None, np.clip(point, 0, 1)
        for _ in range(_CORRECTIONS):
            gaps = self.search.gaps_at(point)
            if gaps is None or (best and gaps @ gaps >= best[1] @ best[1]):
                break
            best, point = (point, gaps), point.copy()
            point[others] = np.clip(point[others] - inverse @ gaps, 0, 1)
            move = self.near.slopes @ (point - best[0])
            if np.linalg.norm(move) <= 0.1 * np.linalg.norm(gaps - self.near.gaps):
                break
        return best

    def _joint_score(self, gaps: Floats) -> float:
        """The squared score against all of a point's parameters at once."""
        basis = np.linalg.qr(self.near.slopes[:, self.moving]).Q
        apart = basis.T @ (gaps - self.near.gaps)
        return float(apart @ np.linalg.pinv(basis.T @ self.covariance @ basis) @ apart)

    def _score(self, gaps: Floats, unabsorbed: Floats) -> float:
        """A point's gaps in the direction that parts it from the estimate, in standard errors.

        What the other parameters could absorb is left out: its noise can dwarf the rest.
        """
        apart = unabsorbed @ (gaps - self.near.gaps)
        variance = apart @ self.covariance @ apart
        return float(apart @ gaps / np.sqrt(variance)) if variance > 0 else np.inf
