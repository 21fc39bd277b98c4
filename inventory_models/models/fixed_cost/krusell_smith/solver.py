"""The outer loop: solve values, simulate, refit the rules, until the rules settle."""

import math
import time
from dataclasses import dataclass, field, replace

import numpy as np

from ....core.errors import ConvergenceError, Problem, shortfall
from ....core.model import Progress
from ....numerics.compile import Floats, Indices
from ....numerics.fixed_point import fixed_point
from ....numerics.markov import Chain
from ..dynamics import SERIES
from ..economy import Economy
from ..linear import LinearEconomy, linearise
from .rules import RuleSpace, Sample, multi_step_errors, one_step_errors
from .setting import (
    BURN_IN,
    QUARTERS,
    STATES,
    Constants,
    Grids,
    draw_states,
    make_chain,
    make_grids,
)
from .simulation import LEAST_INVESTMENT, History, Position, Simulator
from .values import solve_values

SNAPSHOT_EVERY = 50  # quarters between the stored positions from which responses start
_TOLERANCE = 1e-6  # on the change in forecasts of logs
_MAX_ROUNDS = 80
_DAMPING = 0.5
_MEMORY = 40  # past rounds from which fixed_point extrapolates
_STRETCH = 2500  # quarters simulated between reports of progress
_WORST_MARKET_ERROR = 1e-2
_FEWEST_STATES = 3


def solve_rules(
    economy: Economy, chain: str, seed: int, progress: Progress
) -> dict[str, np.ndarray]:
    """The settled rules, values and simulation, as the arrays that KrusellSmithEconomy reads."""
    started = time.perf_counter()
    progress(0.0, "Solving to first order")
    productivity = make_chain(economy, chain)
    if not productivity.transition.diagonal().max() < 1 - 1e-9:
        raise _too_persistent()
    states = draw_states(productivity, QUARTERS, seed)
    if len(np.unique(states[BURN_IN:])) < _FEWEST_STATES:
        raise _too_persistent()
    persistence, sd = productivity.autoregression()
    linear = linearise(replace(economy, persistence={"tfp": persistence}, sd={"tfp": sd}))
    if economy.xi_bar > 0 and linear.steady.S == 0:
        message = (
            "Firms hold no stock in the steady state, so there is none for the rules to track. "
            "Raise max_order_cost, set it to 0, or use the linear method."
        )
        raise ConvergenceError(Problem(message, ("max_order_cost",)))
    try:
        arrays = _settle(linear, productivity, states, progress)
    except ConvergenceError as error:
        raise explained(error) from None
    progress(1.0, "The rules have settled")
    return {**arrays, "seed": np.array(seed), "seconds": np.array(time.perf_counter() - started)}


def explained(error: ConvergenceError) -> ConvergenceError:
    message = (
        f"The Krusell-Smith method failed. {error} Try a smaller tfp_sd, a max_order_cost "
        "nearer the preset's, or the linear method."
    )
    return ConvergenceError(Problem(message, ("tfp_sd", "max_order_cost")))


def _too_persistent() -> ConvergenceError:
    message = (
        f"Productivity visits fewer than {_FEWEST_STATES} of its states in {QUARTERS:,} quarters, "
        "too few to fit the rules. Lower tfp_persistence, or use the linear method."
    )
    return ConvergenceError(Problem(message, ("tfp_persistence",)))


def _settle(
    linear: LinearEconomy, chain: Chain, states: Indices, progress: Progress
) -> dict[str, np.ndarray]:
    steady = linear.steady
    c = Constants.of(linear.economy, steady)
    guess = _linear_sample(linear, chain, states)
    grids = make_grids(chain, steady, guess.terms[:, 1], guess.terms[:, 2])
    space = RuleSpace.around(guess)
    values = np.zeros((len(grids.capital), len(grids.inventories), STATES, len(grids.knots)))
    search = _Search(c, grids, space, states, Position.at(steady), values, progress)
    try:
        settled = fixed_point(
            search.revise,
            space.fit(guess),
            tolerance=_DAMPING * _TOLERANCE,
            max_steps=_MAX_ROUNDS,
            memory=_MEMORY,
        )
    except ConvergenceError:
        raise search.unsettled() from None

    simulator = search.simulator(settled.value)
    history, positions = search.simulate(simulator, SNAPSHOT_EVERY)
    if history.error.max() > _WORST_MARKET_ERROR:
        raise ConvergenceError(
            f"A market missed clearing by {shortfall(history.error.max(), _WORST_MARKET_ERROR)}."
        )
    sample = Sample.of(c, states[BURN_IN:], history)
    log_investment = bool(simulator.investment(history).min() > LEAST_INVESTMENT)
    firms = np.zeros((len(positions), 3, max(start.firms.shape[1] for start in positions)))
    for stored, start in zip(firms, positions, strict=True):
        stored[:, : start.firms.shape[1]] = start.firms
    return {
        **grids._asdict(),
        **sample._asdict(),
        "rules": simulator.rules,
        "values": simulator.values,
        "series": simulator.series(history, steady, log_investment=log_investment),
        "log_investment": np.array(log_investment),
        "errors": one_step_errors(simulator.rules, sample),
        "largest_errors": np.abs(multi_step_errors(simulator.rules, sample)).max(axis=0),
        "start_capital": np.array([start.capital for start in positions]),
        "start_firms": firms,
        "by_age": history.by_age,
        "residuals": np.array(settled.residuals) / _DAMPING,
        "market_error": np.array(history.error.max()),
        "divided_share": np.array(history.divided.mean()),
        "edge_mass": np.array(_at_edge(grids, sample, history).mean()),
    }


@dataclass
class _Search:
    """One round of the loop. It keeps the last values, as the start for the next."""

    constants: Constants
    grids: Grids
    space: RuleSpace
    states: Indices
    start: Position
    values: Floats
    progress: Progress
    changes: list[float] = field(default_factory=list)
    failure: ConvergenceError | None = None  # of the latest round

    def revise(self, coordinates: Floats) -> Floats:
        try:
            history, _ = self.simulate(self.simulator(coordinates), _STRETCH)
        except ConvergenceError as error:
            self.failure = error
            return coordinates * np.nan  # fixed_point takes back an accelerated step
        self.failure = None
        change = self.space.fit(Sample.of(self.constants, self.states[BURN_IN:], history))
        change -= coordinates
        self.changes.append(float(np.abs(change).max()))
        return coordinates + _DAMPING * change

    def unsettled(self) -> ConvergenceError:
        """How far the search got, and what stopped it."""
        reached = "The rules did not settle: their first round failed."
        if self.changes:
            reached = (
                f"The rules did not settle: after round {len(self.changes)} their forecasts still "
                f"moved by {shortfall(self.changes[-1], _TOLERANCE)}."
            )
        return ConvergenceError(f"{reached} {self.failure or ''}".rstrip())

    def simulator(self, coordinates: Floats) -> Simulator:
        rules = self.space.rules(coordinates)
        self.values = solve_values(self.constants, self.grids, rules, self.values, self._report)
        return Simulator(self.constants, self.grids, rules, self.values)

    def simulate(self, simulator: Simulator, stretch: int) -> tuple[History, list[Position]]:
        """The quarters after the burn-in, and the position at the start of each stretch."""
        position, parts, positions = self.start, [], []
        for states in np.split(self.states, range(BURN_IN, len(self.states), stretch)):
            positions.append(position)
            part, position = simulator.run(
                position, self.grids.levels[states], np.eye(STATES)[states]
            )
            parts.append(part)
            self._report()
        return History.joined(parts[1:]), positions[1:]

    def _report(self) -> None:
        """Progress is the share of the digits gained, of those between the start and the goal."""
        done = 0.0
        if self.changes and self.changes[0] > _TOLERANCE:
            least = max(min(self.changes), _TOLERANCE)
            done = math.log(self.changes[0] / least) / math.log(self.changes[0] / _TOLERANCE)
        self.progress(0.02 + 0.96 * done, f"Revising the rules, round {len(self.changes) + 1}")


def _linear_sample(linear: LinearEconomy, chain: Chain, states: Indices) -> Sample:
    """What the first-order solution does along the same path of productivity."""
    log_z, economy, system = chain.levels[states], linear.economy, linear.first_order.system
    expected = economy.persistence["tfp"] * np.append(0, log_z[:-1])
    innovations = (log_z - expected) / economy.sd["tfp"]
    # One more quarter gives the capital chosen in the last.
    path = system.simulate(np.append(innovations, 0)[:, None], np.zeros(len(system.impact))) / 100
    k, s, consumption, price = (
        path[:, SERIES.index(name)] for name in ("capital", "inventories", "consumption", "price")
    )
    s = s * (linear.steady.S > 0)
    now, before, after = slice(BURN_IN, -1), slice(BURN_IN - 1, -2), slice(BURN_IN + 1, None)
    terms = np.column_stack([np.ones(QUARTERS), k[now], s[before]])
    outcomes = np.column_stack([k[after], s[now], -consumption[now], price[now]])
    return Sample(states[BURN_IN:], terms, outcomes)


def _at_edge(grids: Grids, sample: Sample, history: History) -> np.ndarray:
    """By quarter, whether a firm's stock, K or S reached the end of its grid."""
    edge = history.largest_stock >= grids.knots[-2] ** 2
    for path, grid in zip(sample.terms.T[1:], (grids.capital, grids.inventories), strict=True):
        edge |= (path < grid[0]) | (path > grid[-1])
    return np.asarray(edge)
