"""How well a solution does on the states that the economy visits."""

from typing import NamedTuple

import numpy as np

from ...core.solution import Diagnostics
from ...numerics.compile import Floats
from .decisions import PLACE, Rules
from .economy import Economy, SteadyState
from .months import Months, euler_errors, failure, samples

TARGET = 1e-5
_PILOT_SAMPLES = 2
_PILOT_SEED = 2**32  # beyond any scenario's, so that the solution does not depend on the seed
_ORDINARY_MONTHS = 30
_DIRECTIONS = np.array(np.meshgrid(*3 * [[-1.0, 0.0, 1.0]])).reshape(3, -1).T


class Checked(NamedTuple):
    """Rules, a pilot simulation under them, and their Euler errors in some of its months."""

    rules: Rules
    residuals: tuple[float, ...]
    pilot: Months
    largest_error: float
    mean_error: float
    warnings: tuple[str, ...] = ()

    def diagnostics(self, seconds: float) -> Diagnostics:
        return Diagnostics(
            iterations=len(self.residuals),
            residual=self.residuals[-1],
            seconds=seconds,
            euler_error_max=self.largest_error,
            euler_error_mean=self.mean_error,
            edge_mass=float((self.pilot.outside > 1).mean()),
            warnings=self.warnings,
            residuals=self.residuals,
            details={"polynomial_terms": len(self.rules.orders)},
        )


def pilot(e: Economy, steady: SteadyState, rules: Rules, count: int = _PILOT_SAMPLES) -> Months:
    return samples(e, steady, rules, count, _PILOT_SEED)


def check(e: Economy, steady: SteadyState, rules: Rules, residuals: tuple[float, ...]) -> Checked:
    """Errors in evenly spaced months, and in the most extreme ones toward each side and corner."""
    months = pilot(e, steady, rules)
    places: Floats = months.records[..., PLACE : PLACE + 3].transpose(2, 0, 1).reshape(3, -1)
    ordinary = np.linspace(0, places.shape[1] - 1, _ORDINARY_MONTHS).astype(int)
    extreme = sorted(set((_DIRECTIONS @ places).argmax(axis=1).tolist()))
    chosen = np.unravel_index([*ordinary.tolist(), *extreme], months.log_tfp.shape)
    errors = euler_errors(months[chosen], rules)
    if not np.isfinite(errors).all():
        raise failure("A large shock would leave the economy with no decision that we can find.")
    mean = float(errors[:_ORDINARY_MONTHS].mean())
    return Checked(rules, residuals, months, float(errors.max()), mean)
