"""Both papers' economies as one set of symbols. Khan and Thomas's has no growth or frictions."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from .parameters import DsgeCalibration, SharedCalibration

# Each shock's name, and its symbol in the equations.
SHOCKS = {"tfp": "a", "final_tfp": "z", "growth": "g", "demand": "d"}


@dataclass(frozen=True, kw_only=True)
class Economy:
    beta: float
    eta: float
    alpha: float
    theta_m: float
    theta_n: float
    delta: float
    sigma: float
    xi_bar: float
    g_bar: float = 1.0
    chi: float = 0.0
    phi: float = 0.0
    gamma: float = 2.0
    variable_use: bool = False
    max_vintages: int
    persistence: Mapping[str, float]  # by shock
    sd: Mapping[str, float]

    @property
    def theta(self) -> float:
        """The curvature of a firm's profit in materials, once it has chosen its labour."""
        return self.theta_m / (1 - self.theta_n)

    @property
    def materials_trend(self) -> float:
        """The elasticity of materials to lasting productivity. Final goods' is θm times it."""
        return 1 / (1 - self.alpha * self.theta_m)

    @property
    def g_x(self) -> float:
        return self.g_bar**self.materials_trend  # type: ignore[no-any-return]

    @property
    def g_y(self) -> float:
        return self.g_x**self.theta_m  # type: ignore[no-any-return]

    @property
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
