"""The economy to first order around its steady state."""

from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np

from ...core.errors import ConvergenceError, Problem, SolveError
from ...numerics.compile import Floats
from ...numerics.filters import Moments
from ...numerics.perturbation import COMPLEX_STEP, Derivatives, FirstOrder, solve_first_order
from .dynamics import SERIES, CrossSection, FirmPolicy, Marginal
from .economy import Economy
from .equations import IN_LEVELS, complete, measured, residuals, steady_values, trend_loadings
from .firms import policy_curve
from .steady_state import SteadyState, find_steady_state

_POLICY_POINTS = 1201


@dataclass(frozen=True)
class LinearEconomy:
    """The `Dynamics` of a first-order solution.

    Its system observes SERIES less their trends, and last of all the growth shock.
    """

    economy: Economy
    steady: SteadyState
    first_order: FirstOrder
    steady_residual: float

    @cached_property
    def moments(self) -> Moments:
        return Moments.of_population(SERIES, self._responses)

    def marginal(self, name: str) -> Marginal:
        variance, lagged = (float(values[SERIES.index(name)]) for values in self._unfiltered)
        return Marginal(0.0, max(variance, 0) ** 0.5, lagged / variance if variance > 0 else 0.0)

    def innovation_sd(self, shock: str) -> float:
        return self.economy.sd[shock]

    def impulse(self, shock: str, size: float, horizon: int) -> Floats:
        return size * self._responses(horizon)[:, list(self.economy.sd).index(shock)] + 0.0

    def path(self, periods: int, seed: int) -> Floats:
        system = self.first_order.system
        shocks, start = np.random.default_rng(seed).spawn(2)
        draws = shocks.standard_normal((periods, len(self.economy.sd)))
        return self._with_trend(system.simulate(draws, start.standard_normal(len(system.impact))))

    def firm_policy(self) -> FirmPolicy:
        steady, top = self.steady, self.steady.order_up_to
        hazard, use = policy_curve(steady.market, steady.policy.value, top, _POLICY_POINTS)
        stock = np.linspace(0, top, _POLICY_POINTS)
        return FirmPolicy(stock[::6], hazard[::6], use[::6], top, float(steady.policy.use[0]))

    def cross_section(self) -> CrossSection:
        steady = self.steady
        return CrossSection(steady.opening_stock, steady.mass, steady.policy.hazard[1:])

    @cached_property
    def _unfiltered(self) -> tuple[Floats, Floats]:
        return self.first_order.system.variances()

    def _responses(self, horizon: int) -> Floats:
        return self._with_trend(self.first_order.system.responses(horizon))

    def _with_trend(self, observed: Floats) -> Floats:
        if "growth" not in self.economy.sd:
            return observed[..., :-1]
        loadings = trend_loadings(self.economy)
        if self.steady.S == 0:
            del loadings["inventories"]
        trend = np.cumsum(observed[..., -1:], axis=0)
        shifts: Floats = trend * np.array([loadings.get(name, 0) for name in SERIES])
        return observed[..., :-1] + shifts


def linearise(economy: Economy) -> LinearEconomy:
    steady = find_steady_state(economy)
    values = steady_values(economy, steady)
    *dates, innovations = _nudged(values, len(economy.sd))
    past, now, ahead = dates
    for date in (now, ahead):
        complete(economy, date, steady.policy.hazard[1:])

    conditions = np.vstack(list(residuals(economy, past, now, ahead, innovations).values()))
    steady_residual = float(np.abs(conditions[:, 0].real).max())
    series = measured(economy, past, now, ahead)
    series["inventories"] = series["inventories"] / (steady.S or 1)  # a log, to first order
    observed = 100 * np.array([*(series[name] for name in SERIES), np.log(now.g + 0 * now.C)])
    try:
        if not steady_residual < 1e-7:
            raise ConvergenceError(
                f"The steady state misses its equations by {steady_residual:.1e}."
            )
        first_order = solve_first_order(*(_split(v, innovations) for v in (conditions, observed)))
    except SolveError as error:
        advice = "Try another max_order_cost, or one nearer the preset's."
        raise type(error)(Problem(f"{error} {advice}", ("max_order_cost",))) from None
    return LinearEconomy(economy, steady, first_order, steady_residual)


def _nudged(values: dict[str, Any], shocks: int) -> list[Any]:
    """Three dates and the innovations. Along the last axis, each variable takes a complex step."""
    flat = np.hstack(list(values.values()))
    steps = np.hstack([v * 0 + 1 if name in IN_LEVELS else v for name, v in values.items()])
    size = 3 * len(flat) + shocks
    points = np.empty((size, size), dtype=complex)
    points[:] = np.hstack([flat, flat, flat, np.zeros(shocks)])[:, None]
    points.flat[:: size + 1] += (
        1j * COMPLEX_STEP * np.hstack([steps, steps, steps, np.ones(shocks)])
    )
    dates, row = [SimpleNamespace() for _ in range(3)], 0
    for date in dates:
        for name, value in values.items():
            count = len(value) if isinstance(value, np.ndarray) else None
            setattr(date, name, points[row] if count is None else points[row : row + count])
            row += 1 if count is None else count
    return [*dates, points[row:]]


def _split(evaluated: Any, innovations: Any) -> Derivatives:
    size = (evaluated.shape[1] - len(innovations)) // 3
    return Derivatives(*np.split(evaluated.imag / COMPLEX_STEP, [size, 2 * size, 3 * size], axis=1))
