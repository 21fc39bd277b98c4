"""The statistics of Tables 4 to 11, from months summed into quarters."""

from dataclasses import replace

import numpy as np

from ...core.model import Quantity
from ...core.solution import Undefined
from ...numerics.compile import Floats
from ...numerics.filters import hp_cycle
from .months import Months
from .quarters import in_month, summed

GOODS = "goods a month"
STOCK = "goods"
GROSS = "gross, monthly"

STEADY_STATE = {
    "capital": Quantity(label="Capital", unit=STOCK),
    "inventories": Quantity(label="Inventories", unit=STOCK),
    "hours": Quantity(label="Hours", unit="share of time"),
    "output": Quantity(label="Output", unit=GOODS),
    "consumption": Quantity(label="Consumption", unit=GOODS),
    "investment": Quantity(label="Investment", unit=GOODS),
    "gdp": Quantity(label="GDP", unit=GOODS),
    "early_delivery": Quantity(label="Delivered early", unit="share of output"),
    "rate": Quantity(label="Risk-free rate", unit=GROSS, style=".5f"),
}


def _group(group: str, unit: str = "", style: str = ".3f", **labels: str) -> dict[str, Quantity]:
    return {n: Quantity(label=v, unit=unit, style=style, group=group) for n, v in labels.items()}


_GROWTH, _CYCLE = "Variance of quarterly GDP growth", "Volatility, HP-filtered"
AS_IN_THE_PAPER = {
    **_group(
        _GROWTH,
        "%²",
        ".2f",
        var_gdp_growth="Variance of GDP growth",
        var_from_consumption="From consumption",
        var_from_investment="From investment",
        var_from_inventories="From inventory investment",
        var_from_covariance="From their covariances",
    ),
    **_group(
        _GROWTH, style=".0%", inventory_variance_share="Inventories' share of growth's variance"
    ),
    **_group(
        _CYCLE,
        "%",
        ".2f",
        sd_gdp="GDP volatility",
        sd_sales="Sales volatility",
        sd_inventory_investment="Inventory investment / GDP volatility",
    ),
    **_group(
        "Volatility relative to GDP's",
        relative_sd_consumption="Consumption",
        relative_sd_investment="Investment",
        relative_sd_hours="Hours",
        relative_sd_tfp="Productivity",
        relative_sd_inventory_sales="Inventories / sales",
        relative_sd_sales="Sales",
        relative_sd_sales_unfiltered="Sales, unfiltered",
    ),
    **_group(
        "Correlations, unfiltered",
        corr_inventory_sales_gdp="Inventories / sales with GDP",
        corr_inventory_investment_gdp="Inventory investment with GDP",
        corr_inventory_investment_mpk="Inventory investment with capital's product",
    ),
    **_group("Means", "months", inventory_sales="Inventories / sales"),
    **_group("Means", "years", capital_gdp="Capital / GDP"),
    **_group(
        "Means",
        consumption_gdp="Consumption / GDP",
        investment_gdp="Investment / GDP",
        inventory_investment_gdp="Inventory investment / GDP",
    ),
    **_group("Means", GROSS, ".5f", rate_mean="Risk-free rate"),
    **_group(
        "Managing inventories",
        style=".1%",
        early_delivery_mean="Output delivered early",
        share_no_early_delivery="Months with no early delivery",
        share_storing="Months with storage",
    ),
}

# These have a common moment's name or label, but another definition.
_OWN_DEFINITIONS = {
    "relative_sd_inventory_sales": "logged, first month's stock",
    "corr_inventory_sales_gdp": "unfiltered, first month's stock",
    "corr_inventory_investment_gdp": "unfiltered, not over GDP",
    "inventory_sales": "monthly sales, first month's stock",
}
STATISTICS = AS_IN_THE_PAPER | {
    name: replace(AS_IN_THE_PAPER[name], label=f"{AS_IN_THE_PAPER[name].label} (paper's: {how})")
    for name, how in _OWN_DEFINITIONS.items()
}

_NEED_INVENTORIES = (
    "relative_sd_inventory_sales",
    "corr_inventory_sales_gdp",
    "corr_inventory_investment_gdp",
    "corr_inventory_investment_mpk",
)


def leading_statistics(sample: Months, months: Months) -> dict[str, float | Undefined]:
    """Those of the headline and the key figures, which need no filter."""
    return _defined(_pooled(_Quarters(sample).leading()) | _monthly(months))


def compute_statistics(sample: Months, months: Months) -> dict[str, float | Undefined]:
    """Quarterly statistics are means over `sample`, and monthly ones over all the `months`."""
    found = _defined(_pooled(by_sample(sample)) | _monthly(months))
    if not months.inventories.any():
        found |= dict.fromkeys(_NEED_INVENTORIES, Undefined("No inventories are held."))
    return found


def _monthly(months: Months) -> dict[str, float]:
    return {
        "rate_mean": float(months.rate.mean()),
        "early_delivery_mean": float(months.early_delivery.mean()),
        "share_no_early_delivery": float((months.early_delivery == 0).mean()),
        "share_storing": float((months.storage > 0).mean()),
    }


def _defined(means: dict[str, float]) -> dict[str, float | Undefined]:
    nonpositive = Undefined("A series that it needs is not always positive, so it has no log.")
    return {name: value if np.isfinite(value) else nonpositive for name, value in means.items()}


def _pooled(samples: dict[str, Floats]) -> dict[str, float]:
    """Means, but filtered volatilities pool their variances, and so equal the common moments."""

    def pooled_sd(sds: Floats) -> float:
        return float(np.sqrt((sds**2).mean()))

    def pooled(name: str, values: Floats) -> float:
        if name.startswith("sd_"):
            return pooled_sd(values)
        if name.startswith("relative_sd_") and not name.endswith("unfiltered"):
            return pooled_sd(values * samples["sd_gdp"]) / pooled_sd(samples["sd_gdp"])
        return float(values.mean())

    return {name: pooled(name, values) for name, values in samples.items()}


class _Quarters:
    """GDP and its parts, by [quarter, sample]."""

    @np.errstate(divide="ignore", invalid="ignore")
    def __init__(self, months: Months) -> None:
        self.c, self.i = summed(months.consumption), summed(months.investment)
        self.stocking = summed(months.inventory_investment)
        self.sales = self.c + self.i
        self.gdp = self.sales + self.stocking
        # The paper dates the stock in two ways. The first month's close fits its tables best.
        self.cover = 3 * in_month(months.inventories, 0) / self.sales

    @np.errstate(divide="ignore", invalid="ignore")
    def leading(self) -> dict[str, Floats]:
        total, *parts = (
            (100 * np.diff(part, axis=0) / self.gdp[:-1]).var(axis=0)  # (17)
            for part in (self.gdp, self.c, self.i, self.stocking)
        )
        return {
            "var_gdp_growth": total,
            "var_from_consumption": parts[0],
            "var_from_investment": parts[1],
            "var_from_inventories": parts[2],
            "var_from_covariance": total - parts[0] - parts[1] - parts[2],
            "inventory_variance_share": parts[2] / total,
            "inventory_sales": self.cover.mean(axis=0),
        }


@np.errstate(divide="ignore", invalid="ignore")
def by_sample(months: Months) -> dict[str, Floats]:
    """The quarterly statistics of each sample. One with no meaning is NaN."""
    q = _Quarters(months)
    c, i, stocking, sales, gdp, cover = q.c, q.i, q.stocking, q.sales, q.gdp, q.cover
    sd_gdp, sd_sales = _cycle_sd(np.log(gdp)), _cycle_sd(np.log(sales))
    others = {
        "consumption": c,
        "investment": i,
        "hours": summed(months.hours),
        "tfp": summed(months.tfp),
        "inventory_sales": cover,
    }
    return {
        **q.leading(),
        "sd_gdp": sd_gdp,
        "sd_sales": sd_sales,
        "sd_inventory_investment": _cycle_sd(stocking / gdp),
        **{f"relative_sd_{name}": _cycle_sd(np.log(x)) / sd_gdp for name, x in others.items()},
        "relative_sd_sales": sd_sales / sd_gdp,
        "relative_sd_sales_unfiltered": sales.std(axis=0) / gdp.std(axis=0),
        "corr_inventory_sales_gdp": _correlation(cover, gdp),
        "corr_inventory_investment_gdp": _correlation(stocking, gdp),
        "corr_inventory_investment_mpk": _correlation(stocking, summed(months.capital_product)),
        "capital_gdp": (in_month(months.opening_capital, 0) / (4 * gdp)).mean(axis=0),
        "consumption_gdp": (c / gdp).mean(axis=0),
        "investment_gdp": (i / gdp).mean(axis=0),
        "inventory_investment_gdp": (stocking / gdp).mean(axis=0),
    }


def _cycle_sd(series: Floats) -> Floats:
    return np.asarray(100 * hp_cycle(series).std(axis=0, ddof=1))


def _correlation(x: Floats, y: Floats) -> Floats:
    x, y = x - x.mean(axis=0), y - y.mean(axis=0)
    return np.asarray((x * y).sum(axis=0) / np.sqrt((x * x).sum(axis=0) * (y * y).sum(axis=0)))
