"""What the moments' slopes at an estimate say about its precision."""

import numpy as np

from ...numerics.compile import Floats


def standard_errors(slopes: Floats, covariance: Floats) -> Floats:
    """The sandwich (J'J)⁻¹ J' Σ J (J'J)⁻¹, for slopes J[moment, parameter] and equal weights."""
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
