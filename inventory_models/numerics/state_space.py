"""Linear systems driven by independent standard normal shocks."""

from typing import NamedTuple

import numpy as np

from .compile import Floats, kernel

_NEGLIGIBLE = 1e-100  # what dies out would otherwise decay into slow subnormal numbers


class StateSpace(NamedTuple):
    """s[t] = transition s[t-1] + impact e[t], and y[t] = loading s[t-1] + direct e[t]."""

    transition: Floats
    impact: Floats
    loading: Floats
    direct: Floats

    def responses(self, horizon: int) -> Floats:
        """y[period, shock, variable] after each unit shock in period 0."""
        shocks = self.impact.shape[1]
        states = np.empty((horizon * shocks, len(self.impact)))  # by period, and then by shock
        states[:shocks], known, power = self.impact.T, shocks, self.transition.T
        while known < len(states):  # each step doubles the periods known
            later = states[known : 2 * known]
            np.matmul(states[: len(later)], power, out=later)
            known, power = 2 * known, _squared(power)
        observed = np.concatenate([self.direct.T, states[:-shocks] @ self.loading.T])
        return observed.reshape(horizon, shocks, -1)

    def simulate(self, draws: Floats, start_draws: Floats) -> Floats:
        """y[period, variable] under draws[period, shock], from the stationary distribution."""
        values, vectors = np.linalg.eigh(self.state_covariance())
        # The symmetric root, unlike the eigenvectors, moves smoothly with the parameters.
        start = vectors @ (np.sqrt(np.maximum(values, 0)) * (vectors.T @ start_draws))
        states = _lagged_states(self.transition, start, draws @ self.impact.T)
        return states @ self.loading.T + draws @ self.direct.T

    def state_covariance(self) -> Floats:
        """Of the stationary distribution. The transition must be stable."""
        covariance, power = self.impact @ self.impact.T, self.transition
        while np.abs(power).max(initial=0) > 1e-9:  # each step doubles the periods summed
            covariance = covariance + power @ covariance @ power.T
            power = _squared(power)
        return covariance

    def variances(self) -> tuple[Floats, Floats]:
        """Each variable's variance, and its covariance with itself a period earlier."""
        spread = self.loading @ self.state_covariance()
        with_next_state = spread @ self.transition.T + self.direct @ self.impact.T
        variance = (spread * self.loading).sum(axis=1) + (self.direct**2).sum(axis=1)
        return variance, (with_next_state * self.loading).sum(axis=1)


def _squared(power: Floats) -> Floats:
    square = power @ power
    square[np.abs(square) < _NEGLIGIBLE] = 0.0
    return square


@kernel
def _lagged_states(transition: Floats, start: Floats, forcing: Floats) -> Floats:
    """s[t-1] by [period, state], where s[t] = transition s[t-1] + forcing[t]."""
    periods, size = forcing.shape
    columns = transition.T.copy()
    states = np.empty_like(forcing)
    state, following = start.copy(), np.empty(size)
    for t in range(periods):
        for i in range(size):
            states[t, i], following[i] = state[i], forcing[t, i]
        for j in range(size):
            before = state[j]
            if abs(before) > _NEGLIGIBLE:
                for i in range(size):
                    following[i] += columns[j, i] * before
        state, following = following, state
    return states
