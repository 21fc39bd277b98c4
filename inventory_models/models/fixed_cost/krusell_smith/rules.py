"""Fitting the forecasting rules, and measuring how well they forecast.

Each rule is linear in log K and log S, with coefficients that depend on the productivity state.
They are fitted as polynomials in log z, in one regression over all quarters: a chain's outer
states may be visited a few times or never, which is too seldom for regressions of their own.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from ....numerics.compile import Floats, Indices
from .setting import NEXT_K, NEXT_S, STATES, Constants
from .simulation import History

_DEGREES = (4, 2, 2)  # in log z, of the intercept and the two slopes


class Sample(NamedTuple):
    """By quarter: the productivity state, the terms (1, log K, log S), and what RULES forecast."""

    states: Indices
    terms: Floats
    outcomes: Floats

    @classmethod
    def of(cls, c: Constants, states: Indices, h: History) -> Self:
        ones = np.ones(len(states))
        opening, closing = (h.opening_S / c.S, h.S / c.S) if c.S > 0 else (ones, ones)
        terms = np.column_stack([ones, np.log(h.opening_K / c.K), np.log(opening)])
        return cls(states, terms, np.log([h.K / c.K, closing, h.p / c.p, h.q / c.q]).T)


@dataclass(frozen=True)
class RuleSpace:
    """Coordinates for rules, in which a unit step moves a typical quarter's forecast by one."""

    basis: Floats  # by [state, term, coordinate]

    @classmethod
    def around(cls, sample: Sample) -> Self:
        z = np.linspace(-1, 1, STATES)
        visited = len(np.unique(sample.states))
        columns = [
            np.outer(z**power, np.eye(3)[term])
            for term, degree in enumerate(_DEGREES)
            for power in range(min(degree + 1, visited))
        ]
        raw = cls(np.stack(columns, axis=-1))
        _, sizes, directions = np.linalg.svd(raw._design(sample), full_matrices=False)
        kept = sizes > 1e-9 * sizes[0]  # the control economy has no S
        return cls(raw.basis @ directions[kept].T / sizes[kept] * np.sqrt(len(sample.states)))

    def fit(self, sample: Sample) -> Floats:
        """Least squares, by [coordinate, rule]."""
        return np.asarray(np.linalg.lstsq(self._design(sample), sample.outcomes)[0])

    def rules(self, coordinates: Floats) -> Floats:
        return np.ascontiguousarray(np.moveaxis(self.basis @ coordinates, -1, 0))

    def _design(self, sample: Sample) -> Floats:
        return np.asarray(np.einsum("qt,qtc->qc", sample.terms, self.basis[sample.states]))


def one_step_errors(rules: Floats, sample: Sample) -> Floats:
    """Outcome less forecast, by [quarter, rule]."""
    forecasts = np.einsum("rqt,qt->qr", rules[:, sample.states], sample.terms)
    return np.asarray(sample.outcomes - forecasts)


def multi_step_errors(rules: Floats, sample: Sample) -> Floats:
    """The same when the rules feed on their own forecasts of K and S throughout (Den Haan)."""
    terms = sample.terms.copy()
    motion = rules[[NEXT_K, NEXT_S]]
    for quarter, state in enumerate(sample.states[:-1]):
        terms[quarter + 1, 1:] = motion[:, state] @ terms[quarter]
    return one_step_errors(rules, sample._replace(terms=terms))
