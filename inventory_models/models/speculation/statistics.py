"""The model's statistics: what each one is, and how it is computed."""

import numpy as np

from ...core.model import Published, Quantity
from ...core.solution import Undefined
from ...numerics.compile import Floats
from .ergodic import LongRun
from .samples import QUARTERS, Walk, sample_statistics
from .time_iteration import RARE

_RATE = "Risk-free rate"
_STOCKS = "Inventories and capital"
_MEANS = "Means over quarters, as in the paper's Table 3"
_VOLATILITY = "The paper's volatility: mean absolute change, over output's (Table 4)"
_SPREAD = f"The paper's spreads: s.d. across samples of {QUARTERS} quarters"

GROSS = "gross, quarterly"
DETRENDED = "goods a person, over last quarter's technology"
HOURS = "hours a person a quarter"


def _rate(label: str) -> Quantity:
    return Quantity(label=label, unit=GROSS, style=".5f", group=_RATE)


def _mean(label: str, style: str, observed: float, unit: str = "ratio") -> Quantity:
    data = Published(observed, "Table 3")
    return Quantity(label=label, unit=unit, style=style, group=_MEANS, observed=data)


def _volatility(label: str, observed: float) -> Quantity:
    data = Published(observed, "Table 4")
    return Quantity(label=label, unit="ratio", style=".2f", group=_VOLATILITY, observed=data)


_TABLES = {
    "consumption_output_mean": _mean("Consumption / output", ".3f", 0.725),
    "investment_output_mean": _mean("Investment / output", ".3f", 0.269),
    "inventory_investment_output_mean": _mean("Inventory investment / output", ".6f", 0.0065),
    "capital_output_mean": _mean("Capital / output", ".2f", 10.59, "quarters of output"),
    "inventory_output_mean": _mean("Mean of inventories / output", ".5f", 0.90, "quarters"),
    "hours_mean": _mean("Hours", ".2f", 320.5, HOURS),
    "output_growth_mean": _mean("Growth of output", ".4f", 0.0041, "log points a quarter"),
    "consumption_volatility": _volatility("Volatility of consumption", 0.47),
    "investment_volatility": _volatility("Volatility of investment", 0.47),
    "inventory_investment_volatility": _volatility("Volatility of inventory investment", 0.51),
}

STATISTICS = {
    "rate_mean": _rate("Mean risk-free rate"),
    "rate_sd": _rate("S.d. of the risk-free rate"),
    "rate_mean_low_shock": _rate("Mean after the lowest shock"),
    "rate_mean_high_shock": _rate("Mean after the highest shock"),
    "rate_min": _rate("Lowest in a million quarters"),
    "share_rate_below_one": Quantity(label="Quarters with R below 1", style=".1%", group=_RATE),
    "share_holding": Quantity(label="Quarters with inventories", style=".1%", group=_STOCKS),
    "share_idle": Quantity(label="Quarters with no production", style=".1%", group=_STOCKS),
    "mean_inventories_over_mean_output": Quantity(
        label="Mean inventories / mean output",
        unit="quarters of output",
        style=".5f",
        group=_STOCKS,
    ),
    "capital_mean": Quantity(label="Mean capital", unit="detrended", style=",.5g", group=_STOCKS),
    "capital_sd": Quantity(
        label="Standard deviation of capital", unit="detrended", style=",.4g", group=_STOCKS
    ),
    **{
        name: Quantity(
            label=f"{label} in a million quarters", unit=unit, style=",.5g", group=_STOCKS
        )
        for name, label, unit in (
            ("capital_min", "Least capital", "detrended"),
            ("capital_max", "Most capital", "detrended"),
            ("inventories_max", "Most inventories", "the paper's ī"),
        )
    },
    **_TABLES,
    **{
        name.removesuffix("_mean") + "_spread": Quantity(
            label=quantity.label,
            style=max(quantity.style, ".3f"),  # at least three decimals
            group=_SPREAD,
        )
        for name, quantity in _TABLES.items()
    },
}

STEADY_STATE = {
    "capital": Quantity(label="Capital, end of quarter", unit="detrended", style=",.5g"),
    "hours": Quantity(label="Hours", unit=HOURS, style=".2f"),
    "output": Quantity(label="Output", unit="detrended", style=",.5g"),
    "consumption": Quantity(label="Consumption", unit="detrended", style=",.5g"),
    "investment": Quantity(label="Investment", unit="detrended", style=",.5g"),
    "inventories": Quantity(label="Inventories", unit="detrended", style=".0f"),
    "rate": Quantity(label="Risk-free rate", unit=GROSS, style=".5f"),
    "consumption_output": Quantity(label="Consumption / output", unit="ratio", style=".3f"),
    "investment_output": Quantity(label="Investment / output", unit="ratio", style=".3f"),
    "capital_output": Quantity(label="Capital / output", unit="quarters of output", style=".2f"),
}

_PRODUCTION_STOPS = Undefined("Output is at times about zero, so this has no mean.")
_OUTPUT_IS_CONSTANT = Undefined("Output never changes, so nothing can be measured against it.")


def leading_statistics(ergodic: LongRun) -> dict[str, float | Undefined]:
    """Those of the headline and the key figures, which need no samples."""
    q, mean = ergodic.quarters, ergodic.mean
    stock = _PRODUCTION_STOPS if _stops(ergodic) else mean(q.inventories * _per_output(ergodic))
    return {
        "rate_mean": mean(q.rate),
        "share_rate_below_one": mean(ergodic.below_one),
        "share_holding": mean(ergodic.holding),
        "share_idle": float(ergodic.weights[q.capital == 0].sum()),
        "mean_inventories_over_mean_output": mean(q.inventories) / mean(q.output),
        "inventory_output_mean": stock,
    }


def compute_statistics(ergodic: LongRun, walk: Walk, seed: int) -> dict[str, float | Undefined]:
    """Means are population moments. Volatilities and spreads come from short samples."""
    q, mean = ergodic.quarters, ergodic.mean
    values = leading_statistics(ergodic) | {
        "rate_sd": ergodic.sd(q.rate),
        "rate_mean_low_shock": float((ergodic.mass * q.rate[..., 0]).sum()),
        "rate_mean_high_shock": float((ergodic.mass * q.rate[..., -1]).sum()),
        "rate_min": ergodic.quantile(q.rate, RARE),
        "capital_mean": mean(q.capital),
        "capital_sd": ergodic.sd(q.capital),
        "capital_min": ergodic.quantile(q.capital, RARE),
        "capital_max": ergodic.quantile(q.capital, 1 - RARE),
        "inventories_max": ergodic.quantile(q.next_state[1], 1 - RARE),
        "hours_mean": mean(q.hours),
    }
    samples = sample_statistics(walk, seed)
    values["hours_spread"] = float(samples.pop("hours").std(ddof=1))
    if _stops(ergodic):
        return {name: values.get(name, _PRODUCTION_STOPS) for name in STATISTICS}

    per_output = _per_output(ergodic)
    values |= {
        "consumption_output_mean": mean(q.consumption * per_output),
        "investment_output_mean": mean(q.investment * per_output),
        "inventory_investment_output_mean": mean(q.inventory_investment * per_output),
        "capital_output_mean": mean(q.capital * per_output),
        "output_growth_mean": mean(q.growth),  # detrended output has no drift
    }
    constant = np.abs(q.economy.s).max() < 1e-6
    for name, draws in samples.items():
        if not np.isfinite(draws).all() and not constant:
            values[name] = values[name + "_spread"] = _PRODUCTION_STOPS
        elif constant and name in STATISTICS:
            values[name] = values[name + "_spread"] = _OUTPUT_IS_CONSTANT
        else:
            values[name], values[name + "_spread"] = float(draws.mean()), float(draws.std(ddof=1))
    return {name: values[name] for name in STATISTICS}


def _stops(ergodic: LongRun) -> bool:
    """Whether nearly all assets are at times held as inventories, so that output is about zero."""
    return bool(ergodic.weights[ergodic.quarters.next_coordinates[1] > 0.9].sum() > RARE)


def _per_output(ergodic: LongRun) -> Floats:
    output = ergodic.quarters.output
    return np.asarray(np.divide(1, output, out=np.zeros_like(output), where=output > 0))
