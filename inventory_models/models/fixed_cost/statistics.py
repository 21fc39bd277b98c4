"""The models' statistics: what each one is, and how it is computed."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from ...core.model import Published, Quantity
from ...core.solution import Undefined
from ...numerics.compile import Floats
from .dynamics import SERIES, Dynamics
from .published import WWX_DATA, WWX_FITTED
from .steady_state import SteadyState

LABELS = {
    "gdp": "GDP",
    "sales": "Final sales",
    "inventory_investment": "Inventory investment / GDP",
    "inventory_sales": "Inventories / sales",
    "consumption": "Consumption",
    "investment": "Investment",
    "capital": "Capital",
    "hours": "Hours",
    "supplier_hours": "Suppliers' hours",
    "final_hours": "Final-goods hours",
    "orders": "Orders of materials",
    "materials": "Use of materials",
    "price": "Price of materials",
}
HORIZONS = (1, 4, 8, 40)

_CYCLE, _SPEED = "Inventories and the cycle", "How fast stocks adjust"
_SQUARED = "percent squared"
_NO_STOCK = Undefined("Nobody holds inventories in this economy.")
_CONSTANT = Undefined("It does not move: the shocks that would move it are off.")


def _family(name: str, group: str, unit: str = "", with_gdp: bool = True) -> dict[str, Quantity]:
    return {
        name.format(series): Quantity(label=label, unit=unit, style=".3f", group=group)
        for series, label in LABELS.items()
        if with_gdp or series != "gdp"
    }


def _quantity(label: str, group: str, unit: str = "", style: str = ".3f") -> Quantity:
    return Quantity(label=label, unit=unit, style=style, group=group)


STATISTICS = {
    "gdp_amplification": _quantity("GDP volatility, with / without inventories", _CYCLE),
    "sd_gdp_control": _quantity("GDP volatility without inventories", _CYCLE, "%"),
    "var_sales": _quantity("GDP variance from final sales", _CYCLE, _SQUARED),
    "var_inventory_investment": _quantity(
        "GDP variance from inventory investment", _CYCLE, _SQUARED
    ),
    "var_covariance": _quantity("GDP variance from twice the covariance", _CYCLE, _SQUARED),
    "corr_sales_inventory_investment": _quantity(
        "Correlation of sales and inventory investment", _CYCLE
    ),
    "inventory_sales_mean": _quantity("Mean inventories / sales", _CYCLE, "quarters"),
    "rate_mean": _quantity("Mean risk-free rate", _CYCLE, "gross, quarterly", ".4f"),
    "rate_sd": _quantity("S.d. of the risk-free rate", _CYCLE, "gross, quarterly", ".4f"),
    "inventory_sales_persistence": _quantity(
        "Persistence of inventories / sales, unfiltered", _SPEED
    ),
    "adjustment_speed_estimated": _quantity("Speed that a regression would infer", _SPEED),
    "adjustment_speed_true": _quantity("Share of firms ordering (the true speed)", _SPEED),
    "adjustment_speed_weighted": _quantity("Share ordering, weighted by their gaps", _SPEED),
    **_family("sd_{}", "Standard deviation in percent, HP-filtered"),
    **_family("relative_sd_{}", "Standard deviation relative to GDP's", with_gdp=False),
    **_family("corr_{}_gdp", "Correlation with GDP", with_gdp=False),
    **_family("autocorr_{}", "Correlation with the quarter before"),
}
STATISTICS["sd_gdp"] = replace(STATISTICS["sd_gdp"], label="GDP volatility", unit="%")

_ESTIMATED_SHOCKS = {
    "growth": "Growth shock",
    "tfp": "Productivity shock",
    "demand": "Demand shock",
}
DSGE_STATISTICS = {
    **STATISTICS,
    **{
        f"gdp_share_{shock}_{horizon}q": _quantity(
            f"{label}, {horizon} quarter{'s' * (horizon > 1)} ahead",
            "Shares of GDP's forecast-error variance",
            style=".1%",
        )
        for horizon in HORIZONS
        for shock, label in _ESTIMATED_SHOCKS.items()
    },
    "distance_to_data": _quantity("Sum of squared gaps in 14 moments", "Fit to US data"),
}

STEADY_STATE = {
    "order_up_to": Quantity(label="Order-up-to level", unit="materials", style=".3f"),
    "inventory_sales": Quantity(label="Inventories / sales", unit="quarters", style=".4f"),
    "vintages": Quantity(label="Vintages that hold stock", style=".0f"),
    "inventories": Quantity(label="Inventories", unit="materials", style=".4f"),
    "orders": Quantity(label="Orders of materials", style=".4f"),
    "materials": Quantity(label="Use of materials", style=".4f"),
    "price": Quantity(label="Price of materials", unit="final goods", style=".4f"),
    "sales": Quantity(label="Final sales", style=".4f"),
    "consumption": Quantity(label="Consumption", style=".4f"),
    "investment": Quantity(label="Investment", style=".4f"),
    "capital": Quantity(label="Capital", style=".4f"),
    "hours": Quantity(label="Hours", unit="share of time", style=".4f"),
    "wage": Quantity(label="Wage", style=".4f"),
    "rate": Quantity(label="Risk-free rate", unit="gross, quarterly", style=".5f"),
}


def with_data(
    declared: Mapping[str, Quantity], data: Mapping[str, Published]
) -> dict[str, Quantity]:
    return {name: replace(quantity, observed=data.get(name)) for name, quantity in declared.items()}


def steady_figures(steady: SteadyState, rate: float) -> dict[str, float]:
    return {
        "order_up_to": steady.order_up_to,
        "inventory_sales": steady.market.P * steady.S / steady.Y,
        "vintages": steady.vintages,
        "inventories": steady.S,
        "orders": steady.X,
        "materials": steady.M,
        "price": steady.market.P,
        "sales": steady.Y,
        "consumption": steady.C,
        "investment": steady.I,
        "capital": steady.K,
        "hours": steady.N,
        "wage": steady.market.W,
        "rate": rate,
    }


def compute_statistics(
    own: Dynamics, control: Dynamics, steady: Mapping[str, float]
) -> dict[str, float | Undefined]:
    moments, holds_stock = own.moments, own.steady.S > 0

    def defined(
        compute: Callable[[], float], *series: str, may_be_zero: bool = False
    ) -> float | Undefined:
        """The result, or why there is none: its series must exist, and as a rule must move."""
        if not holds_stock and any(name.startswith("inventory") for name in series):
            return _NO_STOCK
        return compute() if may_be_zero or min(map(moments.sd, series)) > 1e-9 else _CONSTANT

    def of_series(name: str) -> dict[str, float | Undefined]:
        return {
            f"sd_{name}": defined(lambda: moments.sd(name), name, may_be_zero=True),
            f"relative_sd_{name}": defined(
                lambda: moments.sd(name) / moments.sd("gdp"), name, "gdp"
            ),
            f"corr_{name}_gdp": defined(lambda: moments.correlation(name, "gdp"), name, "gdp"),
            f"autocorr_{name}": defined(lambda: moments.autocorrelation(name), name),
        }

    rate, ratio, firms = own.marginal("rate"), own.marginal("inventory_sales"), own.cross_section()
    # Log GDP less log sales is inventory investment's part, so the three terms sum exactly.
    gdp, sales = moments.covariance("gdp", "gdp"), moments.covariance("sales", "sales")
    together = moments.covariance("gdp", "sales")
    parts = "sales", "inventory_investment"
    return {
        **{key: value for name in LABELS for key, value in of_series(name).items()},
        "gdp_amplification": defined(lambda: moments.sd("gdp") / control.moments.sd("gdp"), "gdp"),
        "sd_gdp_control": control.moments.sd("gdp"),
        "var_sales": sales,
        "var_inventory_investment": (gdp + sales - 2 * together) * holds_stock,
        "var_covariance": 2 * (together - sales) * holds_stock,
        "corr_sales_inventory_investment": defined(lambda: moments.correlation(*parts), *parts),
        "inventory_sales_mean": steady["inventory_sales"] + ratio.mean / 100,
        "rate_mean": steady["rate"] * math.exp(rate.mean / 100),
        "rate_sd": steady["rate"] * rate.sd / 100,
        # Khan and Thomas, section VI: under (18) and (19) the persistence is one less the speed.
        "inventory_sales_persistence": defined(lambda: ratio.autocorrelation, "inventory_sales"),
        "adjustment_speed_estimated": defined(lambda: 1 - ratio.autocorrelation, "inventory_sales"),
        "adjustment_speed_true": float(firms.mass @ firms.hazard),
        "adjustment_speed_weighted": _gap_closed(own.steady) if holds_stock else _NO_STOCK,
    }


def dsge_statistics(
    own: Dynamics, shared: Mapping[str, float | Undefined]
) -> dict[str, float | Undefined]:
    shares = variance_shares(own, "gdp", HORIZONS)
    values: dict[str, float | Undefined] = {
        f"gdp_share_{shock}_{horizon}q": share if np.isfinite(share) else _CONSTANT
        for shock in _ESTIMATED_SHOCKS
        for horizon, share in zip(HORIZONS, shares[shock], strict=True)
    }
    distance = 0.0
    for name in WWX_FITTED:
        value = shared[name]
        if isinstance(value, Undefined):
            return values | {"distance_to_data": value}
        distance += (value - WWX_DATA[name].value) ** 2
    return values | {"distance_to_data": distance}


def variance_shares(own: Dynamics, series: str, horizons: tuple[int, ...]) -> dict[str, Floats]:
    """Each shock's share of the error in forecasting a level. Horizon 1 is the impact quarter."""
    shocks = list(own.economy.sd)
    paths = [own.impulse(shock, 1.0, max(horizons))[:, SERIES.index(series)] for shock in shocks]
    variances = np.cumsum(np.square(paths), axis=1)[:, np.array(horizons) - 1]
    total = variances.sum(axis=0)
    return dict(zip(shocks, variances / np.where(total > 1e-18, total, np.nan), strict=True))


def _gap_closed(steady: SteadyState) -> float:
    """The share closed of the gaps between firms' target and actual closing stocks."""
    kept = np.append(steady.policy.stock[2:], 0)
    gaps = steady.mass * (steady.policy.stock[1] - kept)
    return float(gaps @ steady.policy.hazard[1:] / gaps.sum())
