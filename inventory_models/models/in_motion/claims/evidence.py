"""Which of the paper's numbers are no test of the model, and why."""

from ....core.claims import Uncounted


def target(parameter: str) -> Uncounted:
    return Uncounted("fitted", f"The paper chose {parameter} to match it.")


LABOR_SHARE_FIT = Uncounted("fitted", "Our labour share of 0.66 was chosen to match it.")
SHARE_OF_VARIANCE = Uncounted("a repeat", "It is the ratio of two variances in the same table.")
FROM_TABLE_6 = Uncounted("a repeat", "It follows from Table 6 and the ratio for GDP.")
SAME_SHOCKS = Uncounted("true by construction", "Every economy has the same shocks.")

_COST_FIT = Uncounted("fitted", "Our delivery cost of 0.019 was chosen to match it.")
_DATING_FIT = Uncounted("fitted", "Our dating of the stock was chosen as the nearest to it.")
_NO_STOCK = Uncounted("true by construction", "This economy has no inventories.")
_NO_TREND = Uncounted("true by construction", "A stock with no trend has a mean change of zero.")
_DELAYED = Uncounted("true by construction", "Each month's output is sold in the next.")
_REMAINDER = Uncounted("a repeat", "It is what is left of the variance after the three parts.")
_COMPLEMENT = Uncounted("a repeat", "It is 1 less investment's share.")
_SAME_MEANS = Uncounted("a repeat", "The paper and the model both give the baseline's figure.")

_PARTS = ("var_from_consumption", "var_from_investment", "var_from_covariance")
_DATED = ("relative_sd_inventory_sales", "corr_inventory_sales_gdp")
_SALES = ("relative_sd_sales", "relative_sd_sales_unfiltered")
_MEANS = ("capital_gdp", "investment_gdp")
_SET_BY_COST = (
    "inventory_sales",
    "var_from_investment",
    "var_from_inventories",
    "var_from_covariance",
    "corr_inventory_sales_gdp",
    "corr_inventory_investment_gdp",
)

_EVERYWHERE = {
    "inventory_investment_gdp": _NO_TREND,
    "consumption_gdp": _COMPLEMENT,
    "var_from_covariance": _REMAINDER,
    "inventory_variance_share": SHARE_OF_VARIANCE,
}
_IN_COLUMN: dict[str, dict[str, Uncounted | None]] = {
    "baseline": {
        "capital_gdp": target("depreciation"),
        "inventory_sales": target("the delivery cost"),
        **dict.fromkeys(_PARTS, LABOR_SHARE_FIT),
        **dict.fromkeys(_DATED, _DATING_FIT),
    },
    "pipeline": {
        **dict.fromkeys(_MEANS, _SAME_MEANS),
        **dict.fromkeys(("inventory_sales", *_SALES), _DELAYED),
        **dict.fromkeys(_DATED, _DATING_FIT),
    },
    "rbc": {
        "investment_gdp": _SAME_MEANS,
        **dict.fromkeys(_PARTS, LABOR_SHARE_FIT),
        **dict.fromkeys(
            ("inventory_sales", "var_from_inventories", "inventory_variance_share", *_SALES),
            _NO_STOCK,
        ),
    },
    "improved-inventories": {
        **dict.fromkeys(_MEANS, _SAME_MEANS),
        **dict.fromkeys(_SET_BY_COST, _COST_FIT),
    },
    # Whether good luck makes inventories / sales less countercyclical is a finding of its own.
    "good-luck": {"var_gdp_growth": target("the smaller shocks"), "corr_inventory_sales_gdp": None},
    "both": dict.fromkeys(_SET_BY_COST, _COST_FIT),
}
_RESCALED = {
    preset: Uncounted(
        "a repeat",
        f"It is the {original} row again, on the same shocks made smaller. That scales the "
        "variances and leaves the ratios.",
    )
    for preset, original in (("good-luck", "baseline's"), ("both", "improved economy's"))
}


def uncounted(preset: str, statistic: str) -> Uncounted | None:
    """For a statistic in one column of Tables 4 to 11."""
    return (_EVERYWHERE | _IN_COLUMN[preset]).get(statistic, _RESCALED.get(preset))
