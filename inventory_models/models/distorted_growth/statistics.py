"""What the two economies report."""

import numpy as np

from ...core.model import Quantity
from .economy import Economy
from .long_run import LongRun, welfare_costs

GOODS = "goods"
GROSS = "gross, a year"
_CAPITAL, _FLOWS, _WELFARE = "Capital", "Output and interest", "Welfare"


def _goods(label: str, group: str = "") -> Quantity:
    return Quantity(label=label, unit=GOODS, group=group)


def _gross(label: str, group: str = "") -> Quantity:
    return Quantity(label=label, unit=GROSS, style=".4f", group=group)


def _share(label: str, group: str, unit: str = "", style: str = ".1%") -> Quantity:
    return Quantity(label=label, unit=unit, style=style, group=group)


STEADY_STATE = {
    "capital": _goods("Capital, with the mean shock for certain"),
    "capital_low_state": _goods("Capital, with the low state for certain"),
    "capital_high_state": _goods("Capital, with the high state for certain"),
    "undistorted_capital": _goods("Capital with no distortion"),
    "output": _goods("Output"),
    "consumption": _goods("Consumption"),
    "rate": _gross("Risk-free rate"),
}

_SHARED = {
    "capital_mean": _goods("Mean capital", _CAPITAL),
    "capital_sd": _goods("Standard deviation of capital", _CAPITAL),
    "fixed_point_low_state": _goods("Capital after a long run of low states", _CAPITAL),
    "fixed_point_high_state": _goods("Capital after a long run of high states", _CAPITAL),
    "output_mean": _goods("Mean output", _FLOWS),
    "consumption_mean": _goods("Mean consumption", _FLOWS),
    "rate_mean": _gross("Mean risk-free rate", _FLOWS),
}
TAX_STATISTICS = {
    "capital_loss": _share("Capital lost to the tax", _CAPITAL, "of the untaxed mean"),
    **_SHARED,
    "revenue_output": _share("Mean tax revenue over mean output", _FLOWS),
}
_BARTER = "of barter consumption"
MONEY_STATISTICS = {
    "capital_loss": _share("Capital lost to inflation", _CAPITAL, "of barter capital"),
    **_SHARED,
    "nominal_rate_mean": _gross("Mean nominal rate", _FLOWS),
    "inflation_mean": _gross("Mean inflation", _FLOWS),
    "welfare_cost_long_run": _share("Welfare cost in the long run", _WELFARE, _BARTER, ".2%"),
    "welfare_cost_transition": _share("Welfare cost with the transition", _WELFARE, _BARTER, ".2%"),
}


def steady_state(economy: Economy) -> dict[str, float]:
    capital = economy.steady_capital()
    consumption = economy.steady_consumption(capital)
    return {
        "capital": capital,
        "capital_low_state": economy.steady_capital(0),
        "capital_high_state": economy.steady_capital(1),
        "undistorted_capital": economy.undistorted.steady_capital(),
        "output": consumption + economy.delta * capital,
        "consumption": consumption,
        "rate": 1 / economy.beta,
    }


def compute_statistics(long_run: LongRun, undistorted_capital: float) -> dict[str, float]:
    means = {name: long_run.mean(values) for name, values in long_run.years.items()}
    # Of several fixed points, the economy meets the one nearest to where it lives.
    low, high = (
        float(points[np.abs(points - means["capital"]).argmin()])
        for points in long_run.equilibrium.fixed_points
    )
    found = {f"{name}_mean": mean for name, mean in means.items()} | {
        "capital_loss": 1 - means["capital"] / undistorted_capital,
        "capital_sd": long_run.sd(long_run.years["capital"]),
        "fixed_point_low_state": low,
        "fixed_point_high_state": high,
    }
    if not long_run.equilibrium.economy.monetary:
        return found | {"revenue_output": means["tax_revenue"] / means["output"]}
    lasting, with_transition = welfare_costs(long_run)
    return found | {
        "inflation_mean": means["expected_inflation"],
        "welfare_cost_long_run": lasting,
        "welfare_cost_transition": with_transition,
    }
