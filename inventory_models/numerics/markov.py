"""Finite Markov chains that stand in for x' = ρ x + sd ε, with ε standard normal."""

from typing import NamedTuple

import numpy as np

from .compile import Floats, Indices


class Chain(NamedTuple):
    """Evenly spaced levels, and the chance of each move by [from, to]."""

    levels: Floats
    transition: Floats

    def stationary(self) -> Floats:
        size = len(self.levels)
        return np.asarray(np.linalg.solve(np.eye(size) - self.transition.T + 1, np.ones(size)))

    def autoregression(self) -> tuple[float, float]:
        """The persistence and innovation s.d. that the chain has, whatever it was asked for."""
        weighted = self.stationary() * self.levels
        variance = weighted @ self.levels
        persistence = weighted @ self.transition @ self.levels / variance
        return float(persistence), float(np.sqrt(variance * (1 - persistence**2)))

    def walk(self, uniforms: Floats) -> Indices:
        """One state for each draw on [0, 1), setting out from the middle state."""
        bounds = self.transition.cumsum(axis=1)[:, :-1]
        states, state = np.empty(len(uniforms), dtype=np.int64), len(self.levels) // 2
        for period, draw in enumerate(uniforms):
            states[period] = state = int(bounds[state].searchsorted(draw, side="right"))
        return states


def rouwenhorst(states: int, *, persistence: float, innovation_sd: float) -> Chain:
    """A sum of two-state chains, which has exactly the persistence and variance asked for."""
    stay = (1 + persistence) / 2
    transition = np.empty((states, states))
    for high in range(states):
        row = np.ones(1)
        for part in range(states - 1):
            row = np.convolve(row, [1 - stay, stay] if part < high else [stay, 1 - stay])
        transition[high] = row
    reach = innovation_sd * np.sqrt((states - 1) / (1 - persistence**2))
    return Chain(reach * np.linspace(-1, 1, states), transition)


def tauchen(states: int, *, persistence: float, innovation_sd: float, width: float) -> Chain:
    """The process rounded to the nearest of levels that span ±`width` unconditional s.d."""
    from scipy.special import ndtr

    levels = width * innovation_sd / np.sqrt(1 - persistence**2) * np.linspace(-1, 1, states)
    borders = np.hstack([-np.inf, (levels[1:] + levels[:-1]) / 2, np.inf])
    return Chain(levels, np.diff(ndtr((borders - persistence * levels[:, None]) / innovation_sd)))
