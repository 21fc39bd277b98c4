"""Linear systems driven by independent standard normal shocks."""

from typing import NamedTuple

import numpy as np

from .compile import Floats, kernel


class StateSpace(NamedTuple):
    """s[t] = transition s[t-1] + impact e[t], and y[t] = loading s[t-1] + direct e[t]."""

    transition: Floats
    impact: Floats
    loading: Floats
    direct: Floats

    def responses(self, horizon: int) -> Floats:
        """y[period, shock, variable] after each unit shock in period 0."""
        forcing = np.zeros((horizon, *self.impact.T.shape))
        forcing[0] = self.impact.T
        states = _lagged_states(self.transition, 0 * forcing[0], forcing)
        responses = (states.reshape(-1, len(self.transition)) @ self.loading.T).reshape(
            horizon, -1, len(self.loading)
        )
        responses[0] += self.direct.T
        return responses

    def simulate(self, draws: Floats, start_draws: Floats) -> Floats:
        """y[period, variable] under draws[period, shock], from the stationary distribution."""
        values, vectors = np.linalg.eigh(self.state_covariance())
        # The symmetric root, unlike the eigenvectors, moves smoothly with the parameters.
        start = vectors @ (np.sqrt(np.maximum(values, 0)) * (vectors.T @ start_draws))
        forcing = (draws @ self.impact.T)[:, None]
        states = _lagged_states(self.transition, start[None], forcing)[:, 0]
        return states @ self.loading.T + draws @ self.direct.T

    def state_covariance(self) -> Floats:
        covariance, power = self.impact @ self.impact.T, self.transition
        while np.abs(power).max(initial=0) > 1e-9:  # each step doubles the periods summed
            covariance = covariance + power @ covariance @ power.T
            power = power @ power
        return covariance

    def variances(self) -> tuple[Floats, Floats]:
        """Each variable's variance, and its covariance with itself a period earlier."""
        spread = self.loading @ self.state_covariance()
        with_next_state = spread @ self.transition.T + self.direct @ self.impact.T
        variance = (spread * self.loading).sum(axis=1) + (self.direct**2).sum(axis=1)
        return variance, (with_next_state * self.loading).sum(axis=1)


@kernel
def _lagged_states(transition: Floats, start: Floats, forcing: Floats) -> Floats:
    """s[t-1] by [period, path, state], where s[t] = transition s[t-1] + forcing[t]."""
    periods, paths, size = forcing.shape
    columns = transition.T.copy()
    states = np.empty_like(forcing)
    for path in range(paths):
        state, following = start[path].copy(), np.empty(size)
        for t in range(periods):
            for i in range(size):
                states[t, path, i], following[i] = state[i], forcing[t, path, i]
            for j in range(size):
                before = state[j]
                if abs(before) > 1e-100:  # dying responses decay into slow subnormal numbers
                    for i in range(size):
                        following[i] += columns[j, i] * before
            state, following = following, state
    return states
