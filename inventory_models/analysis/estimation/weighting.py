"""The moments' sampling errors, and the weights that the search gives their gaps."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from ...core.parameters import Choice
from ...core.solution import Solution
from ...numerics.compile import Floats
from ..fitting import values_of
from .samples import sample_moments

WEIGHTING = Choice(
    label="Weights on the moments",
    choices={"identity": "Equal (identity)", "efficient": "Efficient, with the J test"},
)
# With fewer shocks than moments, some combinations hardly vary. Inverting their variance would
# let them, and any small flaw in how the data measure them, decide the estimate.
_RIDGE = 0.01  # of each moment's variance
_CONSTANT = 1e-6  # the least standard error that a moment is given
_NORMAL_DRAWS = 4000


@dataclass(frozen=True)
class Sampling:
    """Measured moments stray from those `expected` by errors[sample, moment].

    A standard deviation's bias is a `factor`, since it grows with the shocks; others' is a `shift`.
    """

    factor: Floats
    shift: Floats
    covariance: Floats
    errors: Floats

    @classmethod
    def simulated(
        cls, solution: Solution, names: Sequence[str], quarters: int, samples: int
    ) -> Self:
        found = sample_moments(solution, names, quarters, samples)
        mean = found.mean(axis=0)
        # The simulated mean has an error of its own, which the estimate inherits.
        errors = (found - mean) * np.sqrt((len(found) + 1) / (len(found) - 1))
        long_run = values_of(solution.moments(), names)
        scaling = np.array([name.startswith("sd_") for name in names]) & (long_run > _CONSTANT)
        factor = np.divide(mean, long_run, out=np.ones(len(names)), where=scaling)
        return cls(factor, mean - factor * long_run, errors.T @ errors / len(errors), errors)

    @classmethod
    def normal(cls, covariance: Floats) -> Self:
        zeros, rng = np.zeros(len(covariance)), np.random.default_rng(0)
        errors = rng.multivariate_normal(zeros, covariance, _NORMAL_DRAWS, check_valid="ignore")
        return cls(zeros + 1, zeros, covariance, errors)

    def expected(self, long_run: Floats) -> Floats:
        """The means in samples, from long-run moments near those that were simulated."""
        return self.factor * long_run + self.shift

    def weights(self, weighting: str) -> Floats:
        """A root R of the weighting matrix R'R."""
        if weighting == "identity":
            return np.eye(len(self.shift))
        scale = np.maximum(np.sqrt(np.abs(self.covariance.diagonal())), _CONSTANT)
        values, vectors = np.linalg.eigh(self.covariance / np.outer(scale, scale))
        return np.asarray((vectors / np.sqrt(np.maximum(values, 0) + _RIDGE)).T / scale)
