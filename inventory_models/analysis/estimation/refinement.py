"""The second step: from the best descent to the estimate for a sample of the data's length."""

from dataclasses import dataclass, replace

import numpy as np

from ...core.errors import InputError
from ...numerics.compile import Floats
from ..fitting import Search
from ..solving import FAILURES, reason_for, solve
from .samples import SAMPLES
from .search import STEPS, Estimation
from .weighting import Sampling

# A round's samples and tolerance. Rough ones only bring the point near for the last simulation.
_ROUGH, _LAST = (SAMPLES // 12, 1e-2), (SAMPLES, 1e-5)
_ROUNDS = {"identity": (_ROUGH, _LAST), "efficient": (_ROUGH, _ROUGH, _LAST)}
_NO_LENGTH = (
    "Standard errors need the length of the sample, which these moments do not give. "
    "Moments measured from series do."
)


@dataclass(frozen=True)
class Refined:
    """`unit` minimises the gaps of `search`, which have these `weights` and `sampling`'s bias.

    With no `sampling`, `reason` says why.
    """

    unit: Floats
    search: Search
    weights: Floats
    converged: bool = True
    sampling: Sampling | None = None
    reason: str = ""


def refine(asked: Estimation, unit: Floats) -> Refined:
    found = first = Refined(unit, asked.search(), np.eye(len(asked.fitted)))
    if (quarters := asked.targets.quarters) is None:
        if (covariance := asked.targets.covariance_of(asked.fitted)) is None:
            return replace(first, reason=_NO_LENGTH)
        return _refit(asked, unit, Sampling.normal(covariance), _LAST[1])
    for samples, tolerance in _ROUNDS[asked.weighting]:
        solution = solve(found.search.scenario_at(found.unit))
        try:
            sampling = Sampling.simulated(solution, asked.fitted, quarters, samples)
        except FAILURES as error:
            needs = f"samples simulated from the model. {reason_for(error)}"
            if asked.weighting == "efficient":
                raise InputError(f"Efficient weights need {needs}") from None
            return replace(first, reason=f"Standard errors need {needs}")
        found = _refit(asked, found.unit, sampling, tolerance)
    return found


def _refit(asked: Estimation, unit: Floats, sampling: Sampling, tolerance: float) -> Refined:
    weights = sampling.weights(asked.weighting)
    search = asked.search(expected=sampling.expected, weights=weights)
    fit = search.descend(unit, STEPS, tolerance)
    return Refined(fit.unit if fit else unit, search, weights, not fit or fit.converged, sampling)
