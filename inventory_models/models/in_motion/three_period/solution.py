"""The solved three-period economy."""

import time

import numpy as np
import pandas as pd

from ....core.model import Quantity
from ....core.scenario import Scenario
from ....core.solution import Diagnostics, Solution, table
from ....numerics.compile import Floats
from .parameters import STATES, ThreePeriodCalibration
from .plans import Path, Plan

_BY_PERIOD = {
    "early_share": ("Share delivered early", "", ".1%"),
    "consumption": ("Consumption", "goods", ".4f"),
    "inventories": ("Inventories", "goods", ".4f"),
}
STATISTICS = {
    **{
        f"{name}_{t}": Quantity(label=f"{label} in period {t}", unit=unit, style=style, group=label)
        for name, (label, unit, style) in _BY_PERIOD.items()
        for t in (1, 2, 3)
    },
    **{
        f"rate_{t}": Quantity(
            label=f"In period {t}", unit="gross", style=".4f", group="Risk-free rate"
        )
        for t in (1, 2)
    },
}


class ThreePeriodSolution(Solution):
    """The economy ends after three periods, so it has no steady state and nothing is random."""

    shocks = ("tfp",)
    distributions = ("inventories", "rate")

    def __init__(self, scenario: Scenario) -> None:
        started = time.perf_counter()
        assert isinstance(scenario.calibration, ThreePeriodCalibration)
        self.plan = plan = Plan(scenario.calibration)
        self.paths = {state: plan.path(a) for state, a in zip(STATES, plan.outputs, strict=True)}
        self.realised = self.paths[scenario.calibration.realised_state]
        errors = np.array([plan.euler_errors(path) for path in self.paths.values()])
        diagnostics = Diagnostics(
            iterations=0,
            residual=float(errors.max()),
            euler_error_max=float(errors.max()),
            euler_error_mean=float(errors.mean()),
            seconds=time.perf_counter() - started,
        )
        super().__init__(scenario, {}, diagnostics)

    def headline(self) -> str:
        first, second, _ = self.realised.early_share
        return (
            f"The household rushes {first:.1%} of output to market in period 1, and {second:.1%} "
            f"in period 2, when output is {self.plan.p.realised_state}. The rest is inventory."
        )

    def second_shares(self) -> tuple[Floats, Floats]:
        """A range of goods arriving in period 2, and early delivery by [state, goods]."""
        plan, arriving = self.plan, np.linspace(0, 2 * self.plan.p.tfp_middle, 81)
        shares = [[plan.second_share(a, f) for f in arriving.tolist()] for a in plan.outputs]
        return arriving, np.array(shares)

    def outcomes(self, variable: str) -> Floats:
        """The rate or the closing inventories of period 2, by state."""
        if variable == "rate":
            return np.array([self.plan.rates(path)[1] for path in self.paths.values()])
        return np.array([path.inventories[1] for path in self.paths.values()])

    def _statistics(self) -> dict[str, float]:
        series = {name: getattr(self.realised, name) for name in _BY_PERIOD}
        series["rate"] = self.plan.rates(self.realised)
        return {f"{n}_{t}": v for n, values in series.items() for t, v in enumerate(values, 1)}

    def _policy(self) -> pd.DataFrame:
        arriving, shares = self.second_shares()
        return table(
            state=(np.repeat(STATES, len(arriving)), "output in period 2"),
            inventories=(np.tile(arriving, len(STATES)), "goods arriving in period 2"),
            early_share=(shares.ravel(), "share of output"),
        )

    def _simulate(self, periods: int, seed: int) -> pd.DataFrame:
        rate = np.append(self.plan.rates(self.realised), np.nan)
        return _by_period(self.realised, "goods", rate=(rate, "gross")).head(periods)

    def _responses(self, shock: str, size: float, horizon: int) -> pd.DataFrame:
        logs, chances = np.log(self.plan.outputs), self.plan.chances
        sd = np.sqrt(chances @ (logs - chances @ logs) ** 2)
        shocked = self.plan.path(float(self.plan.p.tfp_middle * np.exp(size * sd)))
        change = Path(*np.subtract(shocked, self.paths["middle"]))
        return _by_period(change, "goods, against middle output").head(horizon)

    def _distribution(self, variable: str, bins: int) -> pd.DataFrame:
        values, unit = self.outcomes(variable), "gross" if variable == "rate" else "goods"
        points = dict.fromkeys(("low", "high", "value"), (values, f"{unit}, in period 2"))
        return table(state=(STATES, ""), **points, probability=(self.plan.chances, ""))


def _by_period(path: Path, unit: str, **more: tuple[object, str]) -> pd.DataFrame:
    columns = {name: (values, unit) for name, values in path._asdict().items()}
    columns["early_share"] = path.early_share, "share of output"
    return table(period=([1, 2, 3], ""), **columns, **more)
