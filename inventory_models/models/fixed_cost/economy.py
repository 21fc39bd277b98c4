"""Both papers' economies as one set of symbols. Khan and Thomas's has no growth or frictions."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from .parameters import DsgeCalibration, SharedCalibration

# Each shock's name, and its symbol in the equations.
SHOCKS = {"tfp": "a", "final_tfp": "z", "growth": "g", "demand": "d"}


@dataclass(frozen=True, kw_only=True)
class Economy:
    beta: float  # discount factor
    eta: float  # weight on leisure; Wang, Wen and Xu's τ
    alpha: float  # capital's share in materials
    theta_m: float  # materials' share in final goods
    theta_n: float  # labour's share in final goods
    delta: float  # depreciation at normal use
    sigma: float  # storage cost, in final goods
    xi_bar: float  # largest order cost, in hours; Wang, Wen and Xu's ε̄
    g_bar: float = 1.0  # gross growth of suppliers' productivity
    chi: float = 0.0  # habit
    phi: float = 0.0  # cost of changing investment
    gamma: float = 2.0  # curvature of wear in utilisation
    variable_use: bool = False
    max_vintages: int
    persistence: Mapping[str, float]  # by shock
    sd: Mapping[str, float]  # of each shock's innovation

    @cached_property
    def theta(self) -> float:
        """The curvature of a firm's profit in materials, once it has chosen its labour."""
        return self.theta_m / (1 - self.theta_n)

    @cached_property
    def materials_trend(self) -> float:
        """The elasticity of materials to lasting productivity. Final goods' is θm times it."""
        return 1 / (1 - self.alpha * self.theta_m)

    @cached_property
    def g_x(self) -> float:
        """Gross trend growth of materials."""
        return self.g_bar**self.materials_trend  # type: ignore[no-any-return]

    @cached_property
    def g_y(self) -> float:
        """Gross trend growth of final goods."""
        return self.g_x**self.theta_m  # type: ignore[no-any-return]

    @cached_property
    def r(self) -> float:
        """The steady-state rental rate of capital."""
        return self.g_y / self.beta - 1 + self.delta

    def without_inventories(self) -> "Economy":
        """The control economy: orders are free, and all else is the same."""
        return replace(self, xi_bar=0.0)


def build_economy(calibration: SharedCalibration) -> Economy:
    values = vars(calibration)
    shocks = [shock for shock in SHOCKS if f"{shock}_sd" in values]
    economy = Economy(
        beta=calibration.discount_factor,
        eta=calibration.leisure_weight,
        alpha=calibration.capital_share,
        theta_m=calibration.materials_share,
        theta_n=calibration.labor_share,
        delta=calibration.depreciation,
        sigma=calibration.storage_cost,
        xi_bar=calibration.max_order_cost,
        max_vintages=calibration.max_vintages,
        persistence={shock: values[f"{shock}_persistence"] for shock in shocks},
        sd={shock: values[f"{shock}_sd"] for shock in shocks},
    )
    if not isinstance(calibration, DsgeCalibration):
        return economy
    return replace(
        economy,
        g_bar=1 + calibration.trend_growth,
        chi=calibration.habit,
        phi=calibration.investment_cost,
        gamma=calibration.utilization_curvature,
        variable_use=calibration.variable_utilization,
    )
