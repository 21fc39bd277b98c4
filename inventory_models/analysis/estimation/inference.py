"""What the moments around an estimate say about its precision, and about the model."""

from dataclasses import dataclass

import numpy as np

from ...numerics.compile import Floats
from .profiles import CRITICAL, Profiles
from .refinement import Refined
from .smoothness import NEAR, Surroundings

_NO_EFFECT = 1e-6
_HELD_BACK = 3.0  # standard errors between a bound and where the estimate would go without it
_NOTABLY_WIDER = 1.2
_PRESSING = "The data call for a value well outside its range, so it counts as fixed."
_UNIDENTIFIED = "These moments do not identify it."
_WIDENED = "Its standard error is widened to reach distant values that fit about as well."


@dataclass(frozen=True)
class JTest:
    """Hansen's test of the over-identifying restrictions.

    `p_value` is the share of the fitted model's own samples that fit as badly. The chi-squared
    distribution would not do, since the moments are nearly collinear, and skewed.
    """

    statistic: float
    degrees_of_freedom: int
    p_value: float


@dataclass(frozen=True)
class Inference:
    """`errors` are shares of each range, or NaN. `misfit` tests the distance that was minimised."""

    errors: Floats
    remarks: list[str]
    misfit: JTest | None = None


def infer(found: Refined, near: Surroundings) -> Inference:
    unit, slopes, size = found.unit, near.slopes, len(found.unit)
    if near.fault or found.sampling is None:
        return Inference(np.full(size, np.nan), [near.fault or found.reason] * size)
    weights = found.weights
    covariance = weights @ found.sampling.covariance @ weights.T

    # A bound that sampling error alone could have reached is no knowledge of the parameter.
    unbounded = unit - np.linalg.pinv(slopes) @ near.gaps
    beyond = np.select([unit < NEAR, unit > 1 - NEAR], [-unbounded, unbounded - 1], 0)
    held = beyond > _HELD_BACK * standard_errors(slopes, covariance)
    unidentified = own_effects(slopes) < _NO_EFFECT
    missing = held | unidentified

    local = np.zeros(size)
    local[~held] = standard_errors(slopes[:, ~held], covariance)
    profiles = Profiles(found.search, unit, near, covariance, np.flatnonzero(~missing), local)
    errors = np.where(missing, np.nan, profiles.reach() / CRITICAL)
    cases = [unidentified, held, errors > _NOTABLY_WIDER * local]
    remarks = np.select(cases, [_UNIDENTIFIED, _PRESSING, _WIDENED], "").tolist()
    misfit = _misfit(near.gaps, slopes[:, ~held], found.sampling.errors @ weights.T)
    return Inference(errors, remarks, misfit)


def _misfit(gaps: Floats, slopes: Floats, errors: Floats) -> JTest | None:
    """Each sample of errors[sample, gap] is refitted on the estimate's slopes."""
    restrictions = len(gaps) - (int(np.linalg.matrix_rank(slopes)) if slopes.size else 0)
    if not restrictions:
        return None
    left = errors - errors @ (slopes @ np.linalg.pinv(slopes))
    statistic = float(gaps @ gaps)
    as_bad = np.count_nonzero((left**2).sum(axis=1) >= statistic)
    return JTest(statistic, restrictions, float((1 + as_bad) / (1 + len(errors))))


def standard_errors(slopes: Floats, covariance: Floats) -> Floats:
    """The sandwich (J'J)⁻¹ J' Σ J (J'J)⁻¹, for slopes J[gap, parameter] of weighted gaps."""
    influence = np.linalg.pinv(slopes)
    return np.asarray(np.sqrt(np.abs(np.einsum("im,mn,in->i", influence, covariance, influence))))


def own_effects(slopes: Floats) -> Floats:
    """The size of each parameter's effect on the moments that the others cannot offset."""

    def own(index: int) -> float:
        column, others = slopes[:, index], np.delete(slopes, index, axis=1)
        if others.size:
            column = column - others @ np.linalg.lstsq(others, column, rcond=1e-9)[0]
        return float(np.linalg.norm(column))

    return np.array([own(index) for index in range(slopes.shape[1])])
