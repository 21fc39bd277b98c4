"""The solved speculative economy."""

from functools import cached_property

import numpy as np
import pandas as pd

from ...core.model import Period
from ...core.scenario import Scenario
from ...core.solution import Solution, Undefined, table
from ...numerics.compile import Floats
from .distributions import histogram
from .economy import build_economy, steady_state
from .ergodic import Ergodic, find_ergodic
from .parameters import SpeculationCalibration
from .quarters import Quarters, along_path, at_states, draw_shocks
from .responses import impulse_responses
from .statistics import DETRENDED, GROSS, HOURS, compute_statistics
from .time_iteration import RARE, solve_globally

_POLICY_POINTS = 121


class SpeculationSolution(Solution):
    """Goods are per person and divided by last quarter's technology, as the paper's k-bar is."""

    shocks = ("technology",)
    distributions = ("inventories", "capital", "rate")

    def __init__(self, scenario: Scenario) -> None:
        assert isinstance(scenario.calibration, SpeculationCalibration)
        self.economy = build_economy(scenario.calibration)
        self.steady = steady = steady_state(self.economy)
        self.solved, diagnostics = solve_globally(self.economy, steady)
        self.rules = self.solved.rules
        values = {
            "capital": steady.capital,
            "hours": steady.hours,
            "output": steady.output,
            "consumption": steady.consumption,
            "investment": steady.investment,
            "inventories": 0.0,
            "rate": steady.rate,
            "consumption_output": steady.consumption / steady.output,
            "investment_output": steady.investment / steady.output,
            "capital_output": steady.capital / steady.output,
        }
        super().__init__(scenario, values, diagnostics)

    @cached_property
    def ergodic(self) -> Ergodic:
        """The stationary distribution, on a grid fine enough to add under 0.3% to a variance."""
        box = self.solved.pilot.support(RARE / 1000)
        by_shock_size = 8 * (box.u_high - box.u_low) / max(self.economy.sigma, 1e-5)
        u_points = min(max(round(by_shock_size), 301), 1201)
        v_points = 3 if box.v_high < 0.005 else 9 if box.v_high < 0.05 else 41
        return find_ergodic(self.economy, self.rules, box, u_points, v_points, tolerance=1e-9)

    def headline(self) -> str:
        figures = {name: value or 0.0 for name, value in self.statistics().items()}
        rate = f"{Period.QUARTER.annual_percent(figures['rate_mean']):.1f}% a year"
        holding, negative = figures["share_holding"], figures["share_rate_below_one"]
        stock = figures["inventory_output_mean"] or figures["mean_inventories_over_mean_output"]
        if not self.economy.storable and negative >= 1e-4:
            return (
                f"With storage ruled out, the interest rate turns negative in {_share(negative)} "
                "of quarters: just when speculators would want to buy."
            )
        if holding < 1e-4:
            lead = "Storage would go unused" if not self.economy.storable else "Nobody speculates"
            return (
                f"{lead}: the interest rate averages {rate} and practically never falls to "
                "zero, which is all that stored goods earn."
            )
        if figures["share_idle"] >= 1e-4:
            return (
                f"Capital is at times so abundant that production stops, in "
                f"{_share(figures['share_idle'])} of quarters, and households live on "
                f"inventories, which average {_share(stock)} of a quarter's output."
            )
        amount = f"only {_share(stock)}" if 1e-5 <= stock < 0.01 else _share(stock)
        return (
            f"Speculators hold goods in {_share(holding)} of quarters, when interest falls to "
            f"zero, and their stocks average {amount} of a quarter's output."
        )

    def policy_quarters(self) -> Quarters:
        """The quarters that open with no inventories, across the ergodic range of capital."""
        box, centre = self.solved.pilot.support(1e-3), np.log(self.steady.opening_capital)
        u = np.linspace(
            min(box.u_low, centre - 0.04), max(box.u_high, centre + 0.04), _POLICY_POINTS
        )
        return at_states(self.economy, self.rules, np.exp(u), np.zeros_like(u))

    def _statistics(self) -> dict[str, float | Undefined]:
        return compute_statistics(self.ergodic, self.scenario.seed)

    def _policy(self) -> pd.DataFrame:
        shock = np.tile(self.shock_names(), _POLICY_POINTS)
        return table(shock=(shock, ""), **_columns(self.policy_quarters()))

    def _simulate(self, periods: int, seed: int) -> pd.DataFrame:
        uniforms = np.random.default_rng(seed).random(periods + 1)
        (x,), (b,) = self.ergodic.states_at(uniforms[:1])
        path = along_path(self.economy, self.rules, x, b, draw_shocks(self.economy, uniforms[1:]))
        log_technology = np.cumsum(path.growth) - path.growth
        return table(
            period=(np.arange(periods), "quarters"),
            **_columns(path),
            log_trend=(log_technology, "log of last quarter's technology"),
        )

    def _responses(self, shock: str, size: float, horizon: int) -> pd.DataFrame:
        return impulse_responses(self.rules, self.ergodic, size, horizon)

    def _distribution(self, variable: str, bins: int) -> pd.DataFrame:
        q, holding = self.ergodic.quarters, self.ergodic.holding
        values, at_atom, atom, unit = {
            "inventories": (q.inventories, 1 - holding, 0.0, DETRENDED),
            "capital": (q.capital, (q.capital == 0) * 1.0, 0.0, DETRENDED),
            "rate": (q.rate, holding, 1.0, GROSS),
        }[variable]
        found = histogram(self.ergodic, values, at_atom, bins, RARE)
        chances = np.column_stack([found.atoms, found.bins])
        shock, place = np.nonzero(chances > 0)
        low, high = np.append(atom, found.edges[:-1]), np.append(atom, found.edges[1:])
        return table(
            shock=(np.array(self.shock_names())[shock], ""),
            low=(low[place], unit),
            high=(high[place], unit),
            value=((low + high)[place] / 2, unit),
            probability=(chances[shock, place], "of this shock and this bin together"),
        )

    def shock_names(self) -> list[str]:
        count = len(self.economy.s)
        return ["low", "high"] if count == 2 else [f"shock {i + 1}" for i in range(count)]


def _columns(quarters: Quarters) -> dict[str, tuple[Floats, str]]:
    units = {
        "opening_capital": DETRENDED,
        "opening_inventories": DETRENDED,
        "growth": "log points of technology",
        "capital": DETRENDED,
        "hours": HOURS,
        "output": DETRENDED,
        "consumption": DETRENDED,
        "investment": DETRENDED,
        "inventories": DETRENDED,
        "inventory_investment": DETRENDED,
        "rate": GROSS,
    }
    return {name: (getattr(quarters, name).ravel(), unit) for name, unit in units.items()}


def _share(fraction: float) -> str:
    if fraction < 1e-5:
        return "under 0.001%"
    return f"{fraction:.0%}" if fraction >= 0.1 else f"{100 * fraction:.2g}%"
