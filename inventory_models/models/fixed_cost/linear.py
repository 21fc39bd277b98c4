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

    def mean(self, name: str) -> float:
        return 0.0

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
    past, now, ahead, innovations = _nudged(economy, steady)
    conditions = np.concatenate(
        [
            rows.reshape(-1, len(now.C))
            for rows in residuals(economy, past, now, ahead, innovations).values()
        ]
    )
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


def _nudged(economy: Economy, steady: SteadyState) -> list[Any]:
    """Three dates and the innovations. Along the last axis, each variable takes a complex step."""
    levels: list[float] = []
    steps: list[float] = []
    rows: dict[str, int | slice] = {}
    for name, value in steady_values(economy, steady).items():
        by_vintage, first = isinstance(value, np.ndarray), len(levels)
        levels += value.tolist() if by_vintage else [value]
        steps += [1.0 if name in IN_LEVELS else level for level in levels[first:]]
        rows[name] = slice(first, len(levels)) if by_vintage else first
    size, shocks = len(levels), len(economy.sd)

    # Complex powers are slow, so one date is completed for all three. Its last column is at rest.
    points = np.array(levels, dtype=complex).repeat(size + 1).reshape(size, -1)
    points.imag.flat[:: size + 2] = COMPLEX_STEP * np.array(steps)
    date = SimpleNamespace(**{name: points[row] for name, row in rows.items()})
    complete(economy, date, steady.policy.hazard[1:].tolist())

    def at(first: int) -> SimpleNamespace:
        columns = np.full(3 * size + shocks, size)
        columns[first : first + size] = np.arange(size)
        return SimpleNamespace(
            **{n: v if isinstance(v, float) else v.take(columns, -1) for n, v in vars(date).items()}
        )

    innovations = 1j * COMPLEX_STEP * np.eye(shocks, 3 * size + shocks, 3 * size)
    return [at(0), at(size), at(2 * size), innovations]


def _split(evaluated: Any, innovations: Any) -> Derivatives:
    size = (evaluated.shape[1] - len(innovations)) // 3
    return Derivatives.of_columns(evaluated.imag / COMPLEX_STEP, size)
