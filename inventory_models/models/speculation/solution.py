"""The solved speculative economy, whichever method solved it."""

from abc import abstractmethod
from dataclasses import replace

import numpy as np
import pandas as pd

from ...core.cycle import Cycle, common_series
from ...core.errors import InputError
from ...core.model import Period
from ...core.scenario import Scenario
from ...core.solution import Columns, Diagnostics, Slice, Solution, Undefined, table
from ...numerics.compile import Floats
from ...numerics.filters import cycle_of
from .distributions import histogram
from .economy import Economy, SteadyState
from .ergodic import LongRun
from .quarters import Quarters
from .samples import Walk
from .statistics import DETRENDED, GROSS, HOURS, compute_statistics, leading_statistics
from .time_iteration import RARE

_POLICY_POINTS = 161
_CYCLE_QUARTERS = 40_000
CAPITAL_AXIS = "Opening capital, % from steady state"


class SpeculationSolution(Solution):
    """Goods are per person and divided by last quarter's technology, as the paper's k-bar is."""

    shocks = ("technology",)
    distributions = ("inventories", "capital", "rate")
    economy: Economy
    steady: SteadyState

    def __init__(self, scenario: Scenario, diagnostics: Diagnostics) -> None:
        steady = self.steady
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

    @property
    @abstractmethod
    def ergodic(self) -> LongRun: ...

    @abstractmethod
    def at_states(self, x: Floats, b: Floats, impulse: float | Floats = 0.0) -> Quarters:
        """The quarters[state, shock] that open with capital x and inventories b."""

    @abstractmethod
    def euler_errors(self, x: Floats, b: Floats) -> Floats: ...

    @abstractmethod
    def path(self, uniforms: Floats) -> Quarters:
        """One path. The first draw picks its start from the long run, and the rest its shocks."""

    @abstractmethod
    def walk(self) -> Walk: ...

    @abstractmethod
    def response_columns(self, size: float, horizon: int) -> Columns: ...

    def headline(self) -> str:
        figures = {name: self._figure(name) or 0.0 for name in self._checked_key_figures}
        rate = f"{Period.QUARTER.annual_percent(figures['rate_mean']):.1f}% a year"
        holding, negative = figures["share_holding"], figures["share_rate_below_one"]
        if not self.economy.storable and negative >= 1e-4:
            often = self._often("share_rate_below_one")
            return (
                f"With storage ruled out, the interest rate turns negative in {often} "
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
                f"{self._often('share_idle')} of quarters, and households live on "
                f"inventories, which average {self._usual_stock()}."
            )
        return (
            f"Speculators hold goods in {self._often('share_holding')} of quarters, when interest "
            f"falls to zero, and their stocks average {self._usual_stock()}."
        )

    def _often(self, share: str) -> str:
        printed = self._printed(share)
        return "under 0.05%" if printed == "0.0%" else printed

    def _usual_stock(self) -> str:
        """The mean of the ratio to output, or the ratio of the means where output can be zero."""
        name, base = "inventory_output_mean", "each quarter's output"
        if self._figure(name) is None:
            name, base = "mean_inventories_over_mean_output", "mean quarterly output"
        stock = self._figure(name) or 0.0
        if stock < 1e-5:
            return f"under 0.001% of {base}"
        return f"{'only ' * (stock < 0.01)}{stock:.3%} of {base}"  # the digits of the key figure

    def usual_capital(self) -> Floats:
        """Even steps of opening capital across the ergodic range, in percent from steady state."""
        q = self.ergodic.quarters
        assets = 100 * (
            (q.opening_capital + q.opening_inventories) / self.steady.opening_capital - 1
        )
        low, high = (self.ergodic.quantile(assets, level) for level in (1e-3, 1 - 1e-3))
        return np.linspace(min(low, -4), max(high, 4), _POLICY_POINTS)

    def policy_quarters(self) -> Quarters:
        """The quarters that open with `usual_capital` and no inventories."""
        x = self.steady.opening_capital * (1 + self.usual_capital() / 100)
        return self.at_states(x, 0 * x)

    def slice(self, states: Floats | None = None) -> Slice:
        states = self.usual_capital() if states is None else states
        x = self.steady.opening_capital * (1 + states / 100)
        eaten = 100 * self.at_states(x, 0 * x).consumption[:, -1] / self.steady.consumption
        label = "High-shock consumption, %"
        return Slice(CAPITAL_AXIS, states, label, eaten, self.euler_errors(x, 0 * x))

    def _statistics(self) -> dict[str, float | Undefined]:
        return compute_statistics(self.ergodic, self.walk(), self.scenario.seed)

    def _key_figures(self) -> dict[str, float | Undefined]:
        return leading_statistics(self.ergodic)

    def _responses(self, shock: str, size: float, horizon: int) -> pd.DataFrame:
        return table(**self.response_columns(size, horizon))

    def _policy(self) -> pd.DataFrame:
        shock = np.tile(self.shock_names(), _POLICY_POINTS)
        return table(shock=(shock, ""), **_columns(self.policy_quarters()))

    def _simulate(self, periods: int, seed: int) -> pd.DataFrame:
        path = self.path(np.random.default_rng(seed).random(periods + 1))
        log_technology = np.cumsum(path.growth) - path.growth
        return table(
            period=(np.arange(periods), "quarters"),
            **_columns(path),
            log_trend=(log_technology, "log of last quarter's technology"),
        )

    def _cycle(self) -> Cycle:
        """The means come from the stationary distribution where they exist, as statistics do."""
        cycle = cycle_of(self.quarterly_series(_CYCLE_QUARTERS))
        stocking = self.statistics()["inventory_investment_output_mean"]
        if stocking is None or not cycle.inventory_sales > 0:
            return cycle
        cycle, q = replace(cycle, inventory_investment=stocking), self.ergodic.quarters
        sales = q.output - q.inventory_investment
        if self.ergodic.weights[sales <= 0].sum() > RARE:
            return cycle
        cover = np.divide(q.inventories, sales, out=np.zeros_like(sales), where=sales > 0)
        return replace(cycle, inventory_sales=self.ergodic.mean(cover))

    def _quarterly_series(self, quarters: int, seed: int) -> Floats:
        path = self.path(np.random.default_rng(seed).random(quarters + 1))
        return common_series(
            gdp=path.output,
            sales=path.output - path.inventory_investment,
            consumption=path.consumption,
            investment=path.investment,
            hours=path.hours,
            inventories=path.inventories,
            log_trend=np.cumsum(path.growth) - path.growth,
        )

    def _productivity_response(self, horizon: int) -> Floats:
        if not self.economy.sigma:
            raise InputError("This economy has no productivity shocks.")
        size = 0.01 / (1 - self.economy.theta) / self.economy.sigma  # technology augments labour
        paths = self._responses("technology", size, horizon)
        gdp, stocking = paths["output"], paths["inventory_investment"]
        sales = 100 * np.log(np.exp(gdp / 100) - stocking / 100)
        return np.column_stack([gdp, sales, paths["consumption"], paths["hours"], stocking])

    def _distribution(self, variable: str, bins: int) -> pd.DataFrame:
        q, holding = self.ergodic.quarters, self.ergodic.holding
        values, at_atom, atom, unit = {
            "inventories": (q.inventories, 1 - holding, 0.0, DETRENDED),
            "capital": (q.capital, (q.capital == 0) * 1.0, 0.0, DETRENDED),
            "rate": (q.rate, self.ergodic.at_floor, 1.0, GROSS),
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
