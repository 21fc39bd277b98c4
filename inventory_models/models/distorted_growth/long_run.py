"""How capital moves under a rule: its distribution, responses, paths and welfare."""

import math
from functools import cached_property

import numpy as np

from ...core.errors import ConvergenceError
from ...numerics.compile import Floats, Indices, kernel
from ...numerics.splines import find_cell
from ...numerics.stationary import expectations_ahead, lottery, stationary_distribution
from .economy import same_state
from .equilibrium import Equilibrium, failure

_FEWEST_POINTS, _BAND_POINTS, _MOST_POINTS = 400, 2000, 6000
_POINTS_A_SHOCK = 30  # splitting mass between points then adds under 0.1% to the s.d.
_TRANSITION_POINTS = 200


def years(equilibrium: Equilibrium, capital: Floats) -> dict[str, Floats]:
    """Every variable[state, point] in a year that opens with this capital. Rates are gross."""
    economy, rule = equilibrium.economy, equilibrium.rule
    saved, output = rule(capital), economy.output(capital)
    consumption = economy.wealth(capital) - saved
    discounts = (
        economy.beta * (consumption / (economy.wealth(saved) - rule(saved))) ** economy.sigma
    )
    found = {
        "capital": np.array([capital, capital]),
        "next_capital": saved,
        "output": output,
        "consumption": consumption,
        "investment": output - consumption,
        "rate": 1 / same_state(economy.expect(discounts)),
    }
    if not economy.monetary:
        return found | {"tax_revenue": economy.tax_at(capital) * output}
    # All cash is spent, so prices are money over output: equation (34).
    growth = (saved / capital) ** economy.alpha
    return found | {
        "nominal_rate": 1 / (growth * same_state(economy.expect(economy.deflated(discounts)))),
        "expected_inflation": economy.expect(1 + np.array(economy.money_growth))[:, None] / growth,
    }


class Chain:
    """The economy as a Markov chain on (state, point), with choices split between points."""

    def __init__(self, equilibrium: Equilibrium, points: Floats) -> None:
        self.equilibrium, self.points = equilibrium, points
        self.saved = equilibrium.rule(points)
        lower, share = (part.reshape(-1, 1) for part in lottery(points, self.saved))
        size = len(points)
        self.targets = lower + np.array([0, 1, size, size + 1])
        moves = np.repeat(equilibrium.economy.expect(np.eye(2)), size, axis=0)
        split = np.hstack([1 - share, share])
        self.chances = np.hstack([moves[:, :1] * split, moves[:, 1:] * split])

    def starting_at(self, capital: float) -> Floats:
        """Mass[state, point] for this capital, with either state equally likely."""
        lower, share = lottery(self.points, np.array([capital]))
        mass = np.zeros_like(self.saved)
        mass[:, lower], mass[:, lower + 1] = (1 - share) / 2, share / 2
        return mass

    def means_ahead(self, mass: Floats, values: Floats, periods: int) -> Floats:
        """Means[variable, year] of values[variable, state, point]."""
        rows = values.reshape(len(values), -1)
        return expectations_ahead(self.targets, self.chances, mass.ravel(), rows, periods)


class LongRun(Chain):
    """The chain on points of its own, which span the ergodic set and no more."""

    def __init__(self, equilibrium: Equilibrium) -> None:
        super().__init__(equilibrium, _ergodic_points(equilibrium))
        targets, chances, start = self.targets, self.chances, np.ones_like(self.saved)
        if equilibrium.grid is not None:
            steady = equilibrium.economy.steady_capital()
            start = self.starting_at(self.points[np.abs(self.points - steady).argmin()])
            # An unconverged rule can cycle. Pausing half the time leaves the long run unchanged.
            targets = np.c_[targets, np.arange(len(targets))]
            chances = np.c_[chances, np.ones(len(targets))] / 2
        try:
            mass = stationary_distribution(targets, chances, start.ravel(), tolerance=1e-9)
        except ConvergenceError as error:
            raise failure(str(error)) from None
        self.mass = mass.reshape(2, -1)

    @cached_property
    def years(self) -> dict[str, Floats]:
        return years(self.equilibrium, self.points)

    def mean(self, values: Floats) -> float:
        return float((self.mass * values).sum())

    def sd(self, values: Floats) -> float:
        mean = self.mean(values)
        spread = math.sqrt(self.mean((values - mean) ** 2))
        return spread if spread > 1e-7 * abs(mean) else 0.0

    def switch_effect(self, to_state: int, names: list[str], periods: int) -> Floats:
        """How means[variable, year] change when years due to be in the other state are not."""
        due, switched = np.zeros((2, *self.mass.shape))
        due[1 - to_state] = switched[to_state] = 2 * self.mass[1 - to_state]
        values = np.array([self.years[name] for name in names])
        return self.means_ahead(switched, values, periods) - self.means_ahead(due, values, periods)

    def path(self, uniforms: Floats) -> tuple[Indices, Floats]:
        """States and opening capital. The first draw picks the start from the long run."""
        cumulative = self.mass.cumsum()
        first = int(np.searchsorted(cumulative, uniforms[0] * cumulative[-1]))
        state, point = divmod(first, len(self.points))
        switches = uniforms[1:] > self.equilibrium.economy.stay
        states = (state + np.r_[0, switches.cumsum()]) % 2
        return states, _walk(self.points, self.saved, states, self.points[point])


def welfare_costs(long_run: LongRun) -> tuple[float, float]:
    """The shares of barter consumption lost in the long run, and counting the transition.

    The transition starts from the barter steady state, which the Friedman rule also gives.
    """
    equilibrium = long_run.equilibrium
    economy, points = equilibrium.economy, equilibrium.grid
    start = economy.undistorted.steady_capital()
    best = economy.steady_consumption(start)
    if points is None:
        low, high = equilibrium.ergodic_set
        points = np.geomspace(0.999 * min(low, start), max(high, start), _TRANSITION_POINTS)
    elif start > points[-1]:
        points = np.append(points, start)
    chain = Chain(equilibrium, points)
    utility = economy.utility((economy.wealth(points) - chain.saved) / best)
    periods = math.ceil(math.log(1e-6) / math.log(economy.beta))
    path = chain.means_ahead(chain.starting_at(start), utility[None], periods)[0]
    lasting = long_run.mean(economy.utility(long_run.years["consumption"] / best))
    weights = (1 - economy.beta) * economy.beta ** np.arange(periods)
    lifetime = float(weights @ path) + economy.beta**periods * lasting
    return 1 - economy.consumption_worth(lasting), 1 - economy.consumption_worth(lifetime)


def _ergodic_points(equilibrium: Equilibrium) -> Floats:
    if equilibrium.grid is not None:
        return equilibrium.grid
    economy, (low, high) = equilibrium.economy, equilibrium.ergodic_set
    if high - low < 1e-7 * high:  # a single point, but a lottery needs two
        return np.array([low, low * (1 + 1e-9)])
    shock = np.ptp(equilibrium.rule(np.linspace(low, high, 5)), axis=0).mean()
    # Shocks that tend to reverse leave less variance, so the same blur matters more.
    shock *= min(1, math.sqrt(economy.stay / (1 - economy.stay)))
    needed = _POINTS_A_SHOCK * (high - low) / max(shock, 1e-12)
    fewest = _BAND_POINTS if economy.band else _FEWEST_POINTS
    return np.linspace(low, high, int(min(max(needed, fewest), _MOST_POINTS)))


@kernel
def _walk(points: Floats, saved: Floats, states: Indices, capital: float) -> Floats:
    path = np.empty(len(states))
    for year in range(len(states)):
        path[year] = capital
        i, row = find_cell(points, capital), saved[states[year]]
        share = min(max((capital - points[i]) / (points[i + 1] - points[i]), 0.0), 1.0)
        capital = row[i] + share * (row[i + 1] - row[i])
    return path
