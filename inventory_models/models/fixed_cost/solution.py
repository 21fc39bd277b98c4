"""A solved (S,s) economy, beside its control economy. Either method can supply the dynamics."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import ClassVar

import numpy as np
import pandas as pd

from ...core.cycle import LOGGED, RESPONDING, Cycle
from ...core.errors import InputError
from ...core.model import Period
from ...core.parameters import Choice
from ...core.scenario import Scenario
from ...core.solution import HORIZON, Columns, Diagnostics, Slice, Solution, Undefined, table
from ...numerics.compile import Floats
from ...numerics.histograms import round_edges
from .dynamics import SERIES, Dynamics
from .statistics import (
    HORIZONS,
    compute_statistics,
    dsge_statistics,
    steady_figures,
    variance_shares,
)

_GROSS = "gross, quarterly"


class FixedCostSolution(Solution):
    """Quantities are divided by their trends. Materials are in their own units."""

    shocks: ClassVar[tuple[str, ...]] = ("tfp", "final_tfp")
    distributions = ("inventories", "firms", "rate")

    def __init__(
        self,
        scenario: Scenario,
        dynamics: Dynamics,
        find_control: Callable[[], Dynamics],
        diagnostics: Diagnostics,
    ) -> None:
        self.dynamics, self._find_control = dynamics, find_control
        rate = dynamics.economy.g_y / dynamics.economy.beta
        super().__init__(scenario, steady_figures(dynamics.steady, rate), diagnostics)

    @cached_property
    def control(self) -> Dynamics:
        """The same economy with free orders, and so with no inventories."""
        return self._find_control() if self.dynamics.economy.xi_bar > 0 else self.dynamics

    def headline(self) -> str:
        figures = self.statistics()
        if not self.steady_state["inventories"]:
            cost = "too cheap to be worth avoiding" if self.dynamics.economy.xi_bar else "free"
            return f"Orders are {cost}, so nobody holds inventories and GDP equals final sales."
        interval = 1 / (figures["adjustment_speed_true"] or np.inf)
        stock = (
            f"Firms order every {interval:.1f} quarters and hold "
            f"{self._printed('inventory_sales_mean')} of a quarter's sales"
        )
        if (ratio := figures["gdp_amplification"]) is None:
            return f"{stock}."
        effect = "raises" if ratio > 1 else "lowers"
        return f"{stock}, which {effect} the volatility of GDP by {abs(ratio - 1):.1%}."

    def variance_decomposition(
        self, series: str = "gdp", horizons: Sequence[int] = HORIZONS
    ) -> pd.DataFrame:
        """Each shock's share of the error in forecasting a series' level, trend included."""
        Choice(label="Series", choices=dict.fromkeys(SERIES, "")).check("series", series)
        ahead = tuple(HORIZON.check("horizons", horizon) for horizon in horizons)
        if not ahead:
            raise InputError("horizons must hold at least one horizon.")
        shares = variance_shares(self.dynamics, series, ahead)
        columns = {shock: (share, "share of variance") for shock, share in shares.items()}
        return self._annotated(table(horizon=(ahead, "quarters; 1 is the impact"), **columns))

    def vintages(self) -> pd.DataFrame:
        """The steady state's firms, as in both papers' Table 2. The empty tail is pooled."""
        steady = self.dynamics.steady
        stock, mass, hazard = steady.policy.stock[1:], steady.mass, steady.policy.hazard[1:]
        holding = int((stock > 1e-3 * steady.policy.use[0]).sum())
        starts = np.arange(holding + 1)
        pooled = np.add.reduceat(mass, starts)
        return table(
            quarters_since_order=([*map(str, starts[1:]), f"{holding + 1} or more"], ""),
            stock=(np.append(stock[:holding], 0), "materials"),
            share_of_firms=(pooled, ""),
            chance_of_ordering=(np.add.reduceat(mass * hazard, starts) / pooled, ""),
        )

    def histogram(
        self, series: str, unit: Callable[[Floats], Floats], bins: int, tail: float
    ) -> tuple[Floats, Floats]:
        """Round edges in a unit that rises with the series, and the chances between them."""
        marginal = self.dynamics.marginal(series)
        low, high = marginal.quantiles([tail, 1 - tail])
        first, last = unit(np.array([low, high]))
        edges = round_edges(first, last, bins)
        # The unit is inverted by interpolation, on a range wide enough for the rounded edges.
        fine = np.linspace(1.2 * low - 0.2 * high, 1.2 * high - 0.2 * low, 2001)
        below = marginal.chance_below(np.interp(edges[1:-1], unit(fine), fine))
        return edges, np.diff(below, prepend=0, append=1)

    def slice(self, states: Floats | None = None) -> Slice:
        policy = self.dynamics.firm_policy()
        states = policy.stock if states is None else states
        hazard = 100 * np.interp(states, policy.stock, policy.hazard)
        return Slice("A firm's opening stock", states, "Chance of ordering, points", hazard)

    def gross_rate(self, deviation: Floats) -> Floats:
        return self.steady_state["rate"] * np.exp(deviation / 100)

    def _statistics(self) -> dict[str, float | Undefined]:
        return compute_statistics(self.dynamics, self.control, self.steady_state)

    def _policy(self) -> pd.DataFrame:
        policy = self.dynamics.firm_policy()
        return table(
            stock=(policy.stock, "materials, at the start of the quarter"),
            hazard=(policy.hazard, "chance of ordering"),
            order=(policy.order_up_to - policy.stock, "materials, if it orders"),
            use=(policy.use, "materials, if it does not order"),
            use_after_order=(np.full_like(policy.use, policy.use_after_order), "materials"),
        )

    def _simulate(self, periods: int, seed: int) -> pd.DataFrame:
        path = dict(zip(SERIES, self.dynamics.path(periods, seed).T, strict=True))
        columns = {
            name: (values, "% from the average growth path") for name, values in path.items()
        }
        share = path["inventory_investment"] + 100 * self._usual_stocking
        ratio = path["inventory_sales"] / 100 + self.steady_state["inventory_sales"]
        columns["rate"] = self.gross_rate(path["rate"]), _GROSS
        columns["inventory_investment"] = share, "% of GDP"
        columns["inventory_sales"] = ratio, "quarters of sales"
        return table(period=(np.arange(periods), "quarters"), **columns)

    def _responses(self, shock: str, size: float, horizon: int) -> pd.DataFrame:
        return table(**self.response_columns(shock, size, horizon))

    def response_columns(self, shock: str, size: float, horizon: int) -> Columns:
        # The derivative of the annual rate, in percent, in 100 times the quarterly rate's log.
        annual = (100 + Period.QUARTER.annual_percent(self.steady_state["rate"])) / 25
        units = {
            "rate": (annual, "percentage points a year"),
            "inventory_investment": (1, "% of GDP"),
            "inventory_sales": (1, "% of a quarter's sales"),
        }
        columns: Columns = {"period": (np.arange(horizon), "quarters after the shock")}
        for prefix, dynamics in (("", self.dynamics), ("control_", self.control)):
            for name, path in zip(SERIES, dynamics.impulse(shock, size, horizon).T, strict=True):
                scale, unit = units.get(name, (1, "% (log difference)"))
                if not (prefix and name.startswith("inventor")):
                    columns[prefix + name] = scale * path, unit
        return columns

    def _cycle(self) -> Cycle:
        ratio = self.steady_state["inventory_sales"]
        moments = self.dynamics.moments.with_multiple(  # the log, to first order
            "log_inventory_sales", "inventory_sales", 1 / ratio if ratio else 0
        )
        shift = self.dynamics.mean("inventory_sales") / 100
        return Cycle(moments, ratio + shift, self._usual_stocking)

    def _quarterly_series(self, quarters: int, seed: int) -> Floats:
        path = dict(zip(SERIES, self.dynamics.path(quarters, seed).T, strict=True))
        share = path["inventory_investment"] + 100 * self._usual_stocking
        cover = path["inventory_sales"] / 100 + self.steady_state["inventory_sales"]
        logged = np.log(np.where(cover > 0, cover, np.nan))
        return np.column_stack([*(path[name] for name in LOGGED), share, 100 * cover, 100 * logged])

    def _productivity_response(self, horizon: int) -> Floats:
        steady, sd = self.dynamics.steady, self.dynamics.innovation_sd("tfp")
        if not sd:
            raise InputError("The shock to suppliers' productivity is off: tfp_sd is 0.")
        # Suppliers' productivity counts in GDP's by the value of their output.
        weight = steady.market.P * steady.X / steady.Y * (1 - self._usual_stocking)
        paths = self.dynamics.impulse("tfp", 0.01 / weight / sd, horizon)
        return paths[:, [SERIES.index(name) for name in RESPONDING]]

    @property
    def _usual_stocking(self) -> float:
        """Inventory investment over GDP on the growth path."""
        steady = self.dynamics.steady
        usual = steady.market.P * (steady.X - steady.M)
        return float(usual / (steady.Y + usual))

    def _distribution(self, variable: str, bins: int) -> pd.DataFrame:
        unit = _GROSS if variable == "rate" else "materials"

        def level(deviation: Floats) -> Floats:
            return self.steady_state[variable] * np.exp(deviation / 100)

        if variable == "firms":
            low, chances, _ = self.dynamics.cross_section()
            high = low
        elif self.dynamics.marginal(variable).sd < 1e-9:
            low = high = level(np.zeros(1))
            chances = np.ones(1)
        else:
            edges, chances = self.histogram(variable, level, bins, 1e-6)
            low, high = edges[:-1], edges[1:]
        columns = {"low": (low, unit), "high": (high, unit), "value": ((low + high) / 2, unit)}
        return table(**columns, probability=(chances, ""))


class DsgeSolution(FixedCostSolution):
    shocks = ("tfp", "final_tfp", "growth", "demand")

    def _statistics(self) -> dict[str, float | Undefined]:
        shared = super()._statistics()
        return shared | dsge_statistics(self.dynamics, shared)
