"""How well a solution does on the states that the economy visits."""

from itertools import product
from typing import NamedTuple

import numpy as np

from ...core.solution import Diagnostics
from ...numerics.compile import Floats, Indices, kernel
from .economy import Economy, SteadyState
from .months import Months, euler_errors, failure, samples
from .rules import Rules

TARGET = 1e-5
USELESS = 1e-2  # an Euler error beyond which no result is given
_PILOT_SAMPLES = 2
_PILOT_SEED = 2**32  # beyond any scenario's, so that the solution does not depend on the seed
_ORDINARY_MONTHS = 30
_DIRECTIONS = np.array(list(product((-1.0, 0.0, 1.0), repeat=3)))


class Checked(NamedTuple):
    """Rules, a pilot simulation under them, and their Euler errors in some of its months."""

    rules: Rules
    residuals: tuple[float, ...]
    pilot: Months
    largest_error: float
    mean_error: float
    warnings: tuple[str, ...] = ()

    @property
    def edge_mass(self) -> float:
        """The share of the pilot's months that lie outside the box."""
        return float((self.pilot.outside > 1).mean())

    def diagnostics(self, seconds: float) -> Diagnostics:
        return Diagnostics(
            iterations=len(self.residuals),
            residual=self.residuals[-1],
            seconds=seconds,
            euler_error_max=self.largest_error,
            euler_error_mean=self.mean_error,
            edge_mass=self.edge_mass,
            warnings=self.warnings,
            residuals=self.residuals,
            details={"polynomial_terms": len(self.rules.orders)},
        )


def pilot(e: Economy, steady: SteadyState, rules: Rules, count: int = _PILOT_SAMPLES) -> Months:
    return samples(e, steady, rules, count, _PILOT_SEED)


def check(e: Economy, steady: SteadyState, rules: Rules, residuals: tuple[float, ...]) -> Checked:
    """Errors in evenly spaced months, and in the most extreme ones toward each side and corner."""
    months = pilot(e, steady, rules)
    places = months.places.reshape(3, -1)
    ordinary = np.linspace(0, places.shape[1] - 1, _ORDINARY_MONTHS).astype(int)
    extreme = sorted(set(_furthest(places, _DIRECTIONS).tolist()))
    chosen = np.unravel_index([*ordinary.tolist(), *extreme], months.log_tfp.shape)
    errors = euler_errors(months[chosen], rules)
    if not np.isfinite(errors).all():
        what = "After a large shock no decision could be found, so the Euler error is"
        raise failure(what, errors.max(), USELESS)
    mean = float(errors[:_ORDINARY_MONTHS].mean())
    return Checked(rules, residuals, months, float(errors.max()), mean)


@kernel
def _furthest(places: Floats, directions: Floats) -> Indices:
    """As `(directions @ places).argmax(axis=1)`, whose large product is slow to store."""
    found = np.empty(len(directions), dtype=np.int64)
    for i in range(len(directions)):
        a, k, u = directions[i, 0], directions[i, 1], directions[i, 2]
        best, reach = 0, -np.inf
        for month in range(places.shape[1]):
            along = a * places[0, month] + k * places[1, month] + u * places[2, month]
            if along > reach:
                best, reach = month, along
        found[i] = best
    return found
