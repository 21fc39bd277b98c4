"""Moments measured in data."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from .errors import InputError, look_up, quoted
from .moments import MOMENTS
from .parameters import Integer, Number

_VALUE = Number(label="A moment", bounds=(-1e6, 1e6))
_QUARTERS = Integer(label="The length of the sample", bounds=(20, 1_000_000))
LONGEST_TITLE = 200


@dataclass(frozen=True)
class Targets:
    """Moments measured in data, to set models against. `fitted` are those its source matched.

    `covariance` is that of their sampling errors, in the order of `values`. `quarters` is the
    length of their sample; given that, estimation simulates the errors and ignores `covariance`.
    """

    title: str
    values: Mapping[str, float]
    fitted: tuple[str, ...] = ()
    covariance: Sequence[Sequence[float]] | None = field(default=None, compare=False, repr=False)
    quarters: int | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.title, str) or not 0 < len(self.title) <= LONGEST_TITLE:
            raise InputError(
                f"The moments need a title of at most {LONGEST_TITLE} characters; "
                f"got {quoted(self.title)}."
            )
        if not self.values:
            raise InputError("There are no moments to compare with.")
        for name in self.values:
            look_up("moment", name, MOMENTS)
        checked = {n: _VALUE.check(n, self.values[n]) for n in MOMENTS if n in self.values}
        if self.covariance is not None:
            object.__setattr__(self, "covariance", self._checked_covariance(list(checked)))
        object.__setattr__(self, "values", checked)
        if self.quarters is not None:
            object.__setattr__(self, "quarters", _QUARTERS.check("quarters", self.quarters))

    def covariance_of(self, names: Sequence[str]) -> NDArray[np.float64] | None:
        if self.covariance is None:
            return None
        places = [list(self.values).index(name) for name in names]
        return np.array(self.covariance, dtype=float)[np.ix_(places, places)]

    def _checked_covariance(self, order: Sequence[str]) -> object:
        size = len(order)
        with suppress(TypeError, ValueError, OverflowError):
            matrix = np.array(self.covariance, dtype=float)
            if matrix.shape == (size, size) and np.isfinite(matrix).all():
                return np.asarray(self.covariance_of(order)).tolist()
        raise InputError(f"The covariance of {size} moments must be {size} rows of {size} numbers.")
