"""The solved monthly economy."""

import time
from collections.abc import Callable
from functools import cached_property

import numpy as np
import pandas as pd

from ...core.cycle import Cycle
from ...core.errors import ConvergenceError, SolveError
from ...core.scenario import Scenario
from ...core.solution import HORIZON, SHOCK_SIZE, Columns, Slice, Solution, Undefined, table
from ...numerics.compile import Floats
from .accuracy import Checked
from .distributions import distribution_table
from .economy import Economy, SteadyState, build_economy, steady_state
from .linear import linear_rules
from .months import BURN_IN, Months, advised, along, at_states, euler_errors, productivity, samples
from .news import ARRIVES, LEAD, news_path
from .parameters import InMotionCalibration
from .quarters import common_cycle, path_in_quarters
from .responses import differences, impulse_responses, quarterly_responses
from .rules import Rules
from .statistics import GOODS, GROSS, STOCK, compute_statistics, leading_statistics

Solver = Callable[[Economy, SteadyState, Rules], Checked]

SAMPLES = 2
_POLICY_POINTS = 161
_CHUNK = 50_000  # months solved at a time, which bounds the memory that a long path takes
_UNITS = {
    "tfp": "1 in the steady state",
    "opening_capital": STOCK,
    "opening_inventories": STOCK,
    "hours": "share of time",
    "output": GOODS,
    "gdp": GOODS,
    "sales": GOODS,
    "consumption": GOODS,
    "investment": GOODS,
    "inventory_investment": GOODS,
    "early_delivery": "share of output",
    "storage": STOCK,
    "capital": STOCK,
    "inventories": STOCK,
    "rate": GROSS,
}


class InMotionSolution(Solution):
    """Tables are monthly, and statistics are quarterly unless they count months."""

    shocks = ("technology",)
    distributions = ("inventories", "early_delivery", "storage", "capital", "rate")

    def __init__(self, scenario: Scenario, solver: Solver) -> None:
        started = time.perf_counter()
        assert isinstance(scenario.calibration, InMotionCalibration)
        self.economy = build_economy(scenario.calibration)
        self.steady = steady_state(self.economy)
        try:
            self.linear = linear_rules(self.economy, self.steady)
        except SolveError as error:
            raise ConvergenceError(advised(str(error))) from None
        found = solver(self.economy, self.steady, self.linear)
        self.rules, self._pilot = found.rules, found.pilot
        diagnostics = found.diagnostics(time.perf_counter() - started)
        super().__init__(scenario, self.steady._asdict(), diagnostics)

    @cached_property
    def sample(self) -> Months:
        """The seed's samples. Their draws are balanced, so two pin the quarterly moments down."""
        return samples(self.economy, self.steady, self.rules, SAMPLES, self.scenario.seed)

    @cached_property
    def ergodic(self) -> Months:
        """Distributions need more months than moments do, so they take in the solver's too."""
        return self.sample.beside(self._pilot)

    def headline(self) -> str:
        figures = {name: self._figure(name) or 0.0 for name in self._checked_key_figures}
        share = f"{figures['inventory_variance_share']:.0%} of the variance of GDP growth"
        if not self.ergodic.inventories.any():
            invested = figures["var_from_investment"] / figures["var_gdp_growth"]
            return (
                "Goods arrive at once, so there are no inventories, and investment alone "
                f"accounts for {invested:.0%} of the variance of GDP growth."
            )
        if not self.economy.managed:
            return f"Nobody manages inventories, yet goods in transit alone account for {share}."
        storing = figures["share_storing"]
        often = "almost never" if storing < 0.005 else f"in {storing:.0%} of months"
        return (
            f"Inventories account for {share}; firms rush {figures['early_delivery_mean']:.1%} "
            f"of output and store goods {often}."
        )

    def news(
        self, *, lead: int = 6, size: float = 1.0, arrives: bool = True, horizon: int = 40
    ) -> pd.DataFrame:
        """Responses to word, in month 0, of a shock of `size` s.d. due in month `lead`.

        This is our extension of the paper. The path has perfect foresight and starts from the
        steady state, so it is the same under either method. Unless the change `arrives`, people
        learn in month `lead` that it will not.
        """
        lead, size = LEAD.check("lead", lead), SHOCK_SIZE.check("size", size)
        arrives, horizon = ARRIVES.check("arrives", arrives), HORIZON.check("horizon", horizon)
        told, untold = (
            news_path(self.economy, self.steady, self.linear, lead, amount, arrives, horizon)
            for amount in (size, 0.0)
        )
        return self._annotated(table(**differences(told, untold, "months after the news")))

    def response_columns(self, size: float, horizon: int) -> Columns:
        return impulse_responses(self.rules, self.ergodic, size, horizon, self.scenario.seed)

    def slice(self, states: Floats | None = None) -> Slice:
        stock = "inventories" if self.steady.inventories else "capital"
        if states is None:
            states = getattr(self.policy_line(stock), f"opening_{stock}")
        months = self._varying(stock, states)
        return Slice(
            state_label=f"Opening {stock}, goods",
            states=states,
            policy_label="Consumption, goods a month",
            policy=months.consumption,
            euler_errors=euler_errors(months, self.rules),
        )

    def policy_line(self, state: str) -> Months:
        """Months that differ from the steady state in one state: tfp, capital or inventories.

        The line ends where decisions would lead out of the box on which the solution was fitted.
        """
        seen = getattr(self.ergodic, state if state == "tfp" else f"opening_{state}")
        low, high = seen.min(), seen.max()
        wide = self._varying(state, np.linspace(low, high, _POLICY_POINTS))
        inside = np.flatnonzero(wide.outside <= 1)
        if len(inside) < 2:  # the economy keeps away from its steady state
            inside = np.sort(np.argsort(wide.outside)[: _POLICY_POINTS // 4])
        ends = low + (high - low) * inside[[0, -1]] / (_POLICY_POINTS - 1)
        return self._varying(state, np.linspace(ends[0], ends[1], _POLICY_POINTS))

    def _varying(self, state: str, values: Floats) -> Months:
        at = {"tfp": 1.0, **self.steady._asdict(), state: values}
        states = np.log(at["tfp"]), at["capital"], at["inventories"]
        return at_states(self.economy, self.rules, *states, strict=False)

    def _statistics(self) -> dict[str, float | Undefined]:
        return compute_statistics(self.sample, self.ergodic)

    def _key_figures(self) -> dict[str, float | Undefined]:
        return leading_statistics(self.sample, self.ergodic)

    def _policy(self) -> pd.DataFrame:
        stocked = self.ergodic.inventories.any()
        states = ("inventories", "tfp", "capital") if stocked else ("tfp", "capital")
        lines = [self.policy_line(state) for state in states]
        varied = np.repeat(states, _POLICY_POINTS)
        return table(varied=(varied, "the other states are steady"), **_columns(lines))

    def _simulate(self, periods: int, seed: int) -> pd.DataFrame:
        draws = np.random.default_rng(seed).standard_normal((1, BURN_IN + periods))
        log_a = productivity(self.economy, np.zeros(1), draws)
        k, d = self.steady.capital, self.steady.inventories
        pieces = []
        for piece in np.split(log_a, range(BURN_IN, log_a.size, _CHUNK), axis=1):
            months = along(self.economy, self.rules, piece, k, d)
            k, d = months.capital[0, -1], months.inventories[0, -1]
            pieces.append(table(**_columns([months])))
        frame = pd.concat(pieces[1:], ignore_index=True)
        frame.insert(0, "period", np.arange(periods))
        frame.attrs["units"] = {"period": "months", **_UNITS}
        return frame

    def _responses(self, shock: str, size: float, horizon: int) -> pd.DataFrame:
        return table(**self.response_columns(size, horizon))

    def _cycle(self) -> Cycle:
        return common_cycle(self.sample)

    def _quarterly_series(self, quarters: int, seed: int) -> Floats:
        return path_in_quarters(self._simulate(3 * quarters, seed))

    def _productivity_response(self, horizon: int) -> Floats:
        return quarterly_responses(self.rules, self.ergodic, horizon, self.scenario.seed)

    def _distribution(self, variable: str, bins: int) -> pd.DataFrame:
        return distribution_table(self.ergodic, variable, _UNITS[variable], bins)


def _columns(pieces: list[Months]) -> dict[str, tuple[Floats, str]]:
    return {
        name: (np.concatenate([getattr(months, name).ravel() for months in pieces]), unit)
        for name, unit in _UNITS.items()
    }
