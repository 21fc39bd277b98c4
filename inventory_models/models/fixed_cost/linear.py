"""The economy to first order around its steady state."""

from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

import numpy as np

from ...core.errors import ConvergenceError, Problem, SolveError, shortfall
from ...numerics.compile import Floats
from ...numerics.filters import USUAL_HORIZON, Moments
from ...numerics.perturbation import Derivatives, FirstOrder, solve_first_order
from ...numerics.state_space import StateSpace
from .derivatives import differentiate
from .dynamics import SERIES, CrossSection, FirmPolicy, Marginal
from .economy import Economy
from .equations import steady_values, trend_loadings
from .firms import policy_curve
from .steady_state import SteadyState, find_steady_state

_SEARCHED_STOCKS = 1201  # the grid on which the policy curve is found
_SHOWN = slice(None, None, 6)
_STEADY_TOLERANCE = 1e-7


@dataclass(frozen=True)
class LinearEconomy:
    """The `Dynamics` of a first-order solution.

    Its system observes SERIES less their trends, and last of all the growth shock. `cutoffs` is
    the same system, observing the cut-off costs of vintages 1 to J+1.
    """

    economy: Economy
    steady: SteadyState
    first_order: FirstOrder
    steady_residual: float
    cutoffs: StateSpace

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
        response = self._responses(horizon)[:, list(self.economy.sd).index(shock)]
        return size * response + 0.0  # adding zero turns -0.0 into 0.0

    def path(self, periods: int, seed: int) -> Floats:
        system = self.first_order.system
        shocks, start = np.random.default_rng(seed).spawn(2)
        draws = shocks.standard_normal((periods, len(self.economy.sd)))
        return self._with_trend(system.simulate(draws, start.standard_normal(len(system.impact))))

    def firm_policy(self) -> FirmPolicy:
        steady, top = self.steady, self.steady.order_up_to
        hazard, use = policy_curve(steady.market, steady.policy.value, top, _SEARCHED_STOCKS)
        stock = np.linspace(0, top, _SEARCHED_STOCKS)
        after_order = float(steady.policy.use[0])
        return FirmPolicy(stock[_SHOWN], hazard[_SHOWN], use[_SHOWN], top, after_order)

    def cross_section(self) -> CrossSection:
        steady = self.steady
        return CrossSection(steady.opening_stock, steady.mass, steady.policy.hazard[1:])

    def cutoff_sd(self) -> Floats:
        return np.sqrt(np.maximum(self.cutoffs.variances()[0], 0))

    def carrying_cost_sd(self) -> float:
        """Of interest less the expected rise in the price of materials, as a share of the price."""
        rate, price = (self._usual_responses[..., SERIES.index(n)] for n in ("rate", "price"))
        return float(np.linalg.norm(rate[:-1] - np.diff(price, axis=0))) / 100

    @cached_property
    def _unfiltered(self) -> tuple[Floats, Floats]:
        return self.first_order.system.variances()

    @cached_property
    def _usual_responses(self) -> Floats:
        return self._with_trend(self.first_order.system.responses(USUAL_HORIZON))

    def _responses(self, horizon: int) -> Floats:
        """By [quarter, shock, series]."""
        if horizon <= USUAL_HORIZON:
            return self._usual_responses[:horizon]
        return self._with_trend(self.first_order.system.responses(horizon))

    def _with_trend(self, observed: Floats) -> Floats:
        """SERIES from the system's observations, with the sum of past growth shocks put back."""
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
    steady_residual, conditions, observed = differentiate(economy, steady)
    try:
        if not steady_residual < _STEADY_TOLERANCE:
            raise ConvergenceError(
                f"The steady state misses its equations by "
                f"{shortfall(steady_residual, _STEADY_TOLERANCE)}."
            )
        first_order = solve_first_order(conditions, _with_cutoffs(observed, economy, steady))
    except SolveError as error:
        advice = "Try another max_order_cost, or one nearer the preset's."
        raise type(error)(Problem(f"{error} {advice}", ("max_order_cost",))) from None
    system, count = first_order.system, len(observed.present)
    series, cutoffs = (
        system._replace(loading=system.loading[rows], direct=system.direct[rows])
        for rows in (slice(count), slice(count, None))
    )
    first_order = first_order._replace(system=series)
    return LinearEconomy(economy, steady, first_order, steady_residual, cutoffs)


def _with_cutoffs(observed: Derivatives, economy: Economy, steady: SteadyState) -> Derivatives:
    """These observations, and then each vintage's cut-off cost."""
    values, size = steady_values(economy, steady), observed.present.shape[1]
    first = sum(np.size(values[name]) for name in takewhile(lambda name: name != "xi", values))
    known = np.hstack(observed)
    added = np.eye(len(values["xi"]), known.shape[1], size + first)
    return Derivatives.of_columns(np.vstack([known, added]), size)
