"""The figures that lie outside their tolerances: by best-known cause, source and quantity."""

from ..statistics import HORIZONS


def _relative(economy: str, *series: str) -> list[str]:
    return [f"{economy}: {name}, relative s.d." for name in series]


def _with_gdp(economy: str, *series: str) -> list[str]:
    return [f"{economy}: {name}, correlation with GDP" for name in series]


_STOCKING = "Inventory investment / GDP"
_RISE = "rise in GDP's s.d. over the"

KHAN_THOMAS = {
    "No one storage cost gives all of the steady state to its last digit. The paper solves it "
    "with splines on a grid that it does not state, and we solve it exactly.": {
        "Table 2": [
            "Baseline: Order-up-to level",
            "Baseline: firms of vintage 4 that do not order",
            "Vintage 1: share of firms",
            "Vintage 5: share of firms",
            "Vintage 5: stock",
            *(f"Vintage {j}: chance of ordering" for j in range(1, 7)),
        ],
        "Section III": ["Baseline: Inventories / sales"],
    },
    "The cause is unknown. A ratio of volatilities has little sampling error, and the paper "
    "states neither its chain nor its grid, and rounds its inputs.": {
        "Table 4": _relative("Baseline", _STOCKING),
        "Table 5": [
            *_relative("Baseline", "Final sales", "Hours", "Orders of materials"),
            *_relative("High inventory", "Orders of materials"),
        ],
        "Section V": [
            *_relative("Baseline", "Price of materials", "Final-goods hours"),
            "Baseline: share of US inventory volatility, %",
        ],
    },
    "Investment swings so widely that its volatility depends on how it is detrended, which the "
    "paper does not say. We filter its level and divide by its trend.": {
        "Table 5": [
            f"{economy}: Investment, relative s.d."
            for economy in ("Baseline", "Control", "High inventory")
        ],
    },
    "It is a small difference of two volatilities, and depends on the solution method. The paper "
    "states neither its chain nor its grid.": {
        "Section V": [f"Baseline: {_RISE} control's", f"High inventory: {_RISE} baseline's"],
    },
    "Ours is a first-order value with a continuous second shock. The paper's is from a nonlinear "
    "simulation, on a chain that it does not state.": {
        "Table 6": [
            "Second shock: Correlation of sales and inventory investment",
            f"Second shock: {_RISE} control's",
            *_relative("Second shock", "Final sales", "Price of materials"),
            *_with_gdp("Second shock", _STOCKING, "Inventories / sales", "Price of materials"),
        ],
    },
    "The cause is unknown. With the storage cost that gives the baseline's ratio, the printed "
    "order cost raises it by less than the paper says.": {
        "Section V": ["High inventory: Inventories / sales"],
    },
    "Ours is a first-order value, on a recalibration that the paper does not print.": {
        "Section V": _relative("Low capital share", _STOCKING),
    },
    "Ours is the steady state's. The paper does not say whether its own is a mean over its "
    "simulation.": {"Section VI": ["Baseline: Share ordering, weighted by their gaps"]},
    "Ours is the ratio's mean, and the paper's is a cointegration estimate.": {
        "Section VI": ["Baseline: long-run inventories / sales"],
    },
}

WANG_WEN_XU = {
    "Ours gives the printed figure if it is rounded twice, first to one more digit.": {
        "Table 2": ["Vintage 3: share of firms", "Vintage 5: chance of ordering"],
        "Table A1": ["J = 5: Consumption", "J = 5: Inventories"],
    },
    "The paper seems to round the last share so that the row sums to one.": {
        source: ["Vintage 6: share of firms"] for source in ("Table 2", "Table A3")
    },
    "It may be chance. The column comes from one run, so its sampling errors go together.": {
        "Table 4": [
            *_with_gdp("Model", "Final sales", "Consumption", "Investment"),
            *_relative("Model", "Final sales", _STOCKING),
            "Model: GDP, autocorrelation",
        ],
    },
    "The shares are printed to six digits, and the shocks' sizes to two or three. Moving the "
    "shocks within their rounding closes only part of the gap.": {
        "Table 6": [
            f"Model: {shock} shock, {horizon} quarter{'s' * (horizon > 1)} ahead"
            for shock in ("Growth", "Productivity", "Demand")
            for horizon in HORIZONS
        ],
    },
    "The fit does not reach the last of the six printed digits.": {
        "Table 6": [
            f"Khan-Thomas: {shock} shock, {horizon} ahead, %"
            for shock in ("growth", "productivity", "demand")
            for horizon in HORIZONS
            if (shock, horizon) not in (("growth", 1), ("productivity", 8))
        ],
    },
    "The cause is unknown. With the model's parameters, as the paper specifies, our control is "
    "more volatile.": {"Table 7": ["Control: Investment, s.d., %", "Control: Hours, s.d., %"]},
    "The cause is unknown. Ours is higher wherever the paper's amplification is small, and the "
    "paper does not say which shocks the table uses.": {
        "Table 8": [
            *(f"Amplification at γ = {gamma}" for gamma in (1.25, 1.4, 2, 3)),
            *(f"Amplification at φ = {phi}" for phi in (0.1, 0.5, 1, 1.5, 2, 3)),
        ],
    },
    "It may be chance: the paper does not give the length of this run, and we take 5,000.": {
        "Table A4": ["GDP volatility, with / without inventories"],
    },
}
