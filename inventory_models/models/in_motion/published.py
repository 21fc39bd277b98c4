"""The figures that the paper reports. Each comes from one sample of 1,000 quarters."""

from ...core.model import Published

COLUMNS = ("baseline", "pipeline", "rbc", "improved-inventories", "good-luck", "both")

# Statistic: (its table for the three variants, its table for the experiments, the six columns).
_FIGURES: dict[str, tuple[int, int, tuple[float | None, ...]]] = {
    "capital_gdp": (4, 10, (3.0, 3.0, 3.2, 3.0, 3.0, 3.0)),
    "inventory_sales": (4, 10, (1.0, 1.0, 0, 0.9, 1.0, 0.9)),
    "inventory_investment_gdp": (4, 10, (0, 0, 0, 0, 0, 0)),
    "consumption_gdp": (4, 10, (0.8, 0.8, 0.8, 0.8, 0.8, 0.8)),
    "investment_gdp": (4, 10, (0.2, 0.2, 0.2, 0.2, 0.2, 0.2)),
    "var_gdp_growth": (5, 9, (6.14, 1.36, 6.30, 6.28, 2.15, 2.21)),
    "var_from_consumption": (5, 9, (0.07, 0.01, 0.07, 0.07, 0.03, 0.03)),
    "var_from_investment": (5, 9, (3.94, 1.22, 5.12, 3.37, 1.35, 1.17)),
    "var_from_inventories": (5, 9, (1.55, 0.52, 0, 0.76, 0.54, 0.27)),
    "var_from_covariance": (5, 9, (0.58, -0.39, 1.11, 2.08, 0.23, 0.75)),
    "inventory_variance_share": (5, 9, (0.25, 0.39, 0, 0.12, 0.25, 0.12)),
    "relative_sd_consumption": (6, 6, (0.18, 0.14, 0.17, None, None, None)),
    "relative_sd_investment": (6, 6, (3.74, 4.17, 3.73, None, None, None)),
    "relative_sd_hours": (6, 6, (0.72, 0.17, 0.72, None, None, None)),
    "relative_sd_tfp": (6, 6, (0.54, 1.13, 0.52, None, None, None)),
    "relative_sd_inventory_sales": (6, 6, (0.23, 0.31, None, None, None, None)),
    "corr_inventory_sales_gdp": (8, 11, (-0.09, 0.17, None, -0.23, -0.07, -0.17)),
    "relative_sd_sales_unfiltered": (8, 11, (0.97, 1.00, 1.00, 0.93, 0.97, 0.94)),
    "relative_sd_sales": (8, 11, (0.94, 1.00, 1.00, 0.89, 0.94, 0.89)),
    "corr_inventory_investment_gdp": (8, 11, (0.19, 0.12, None, 0.29, 0.18, 0.28)),
    "corr_inventory_investment_mpk": (8, 11, (0.27, 0.19, None, 0.40, 0.27, 0.41)),
}

# Tables 5 and 9. Part: its percentage of the variance of GDP growth, in the six columns.
VARIANCE_SHARES = {
    "consumption": (1, 1, 1, 1, 1, 1),
    "investment": (64, 90, 81, 54, 63, 53),
    "covariance": (9, -29, 18, 33, 10, 34),
}

# Table 7: volatilities over the baseline's.
ACROSS_VARIANTS = {
    "pipeline": {
        "gdp": 0.47,
        "consumption": 0.35,
        "investment": 0.53,
        "hours": 0.11,
        "tfp": 1.00,
        "inventory_sales": 0.64,
    },
    "rbc": {"gdp": 1.02, "consumption": 0.96, "investment": 1.02, "hours": 1.03, "tfp": 1.00},
}

# The best-known causes of the gaps between the paper's figures and ours.
HOURS_DIFFER = (
    "In the paper's pipeline economy hours barely move; equation 5 makes ours rise with "
    "productivity. Our conjecture is that the paper left productivity out of that equation."
)
PAPERS_METHOD = "The paper's algorithm, which is less accurate, comes nearer to its figure."
SLOWER_DEPRECIATION = (
    "The paper's tables seem to use slower depreciation than Table 3's 0.008. Its algorithm comes "
    "nearer with 0.0065 and the printed labour share."
)
UNKNOWN = "The cause is unknown. The paper's algorithm with slower depreciation leaves a gap too."
_FALL = "Cheaper delivery lowers it by the paper's 10% only under the paper's own algorithm."
_SIGN = (
    "Ours is negative only with the paper's own algorithm, or with each quarter's opening stock."
)
_RATIOS = (
    "Tables 3 and 4 disagree: replacing 3.0 years' capital at 0.8% a month takes 29% of GDP, "
    "which does not round to 0.2. Depreciation of 0.0065 would reconcile them."
)
_PRINTED = "It turns on the labour share, and 0.66 comes nearer than the printed 0.68."

_MEANS = dict.fromkeys(("capital_gdp", "consumption_gdp", "investment_gdp"), _RATIOS)
_TABLE_6 = tuple(f"relative_sd_{name}" for name in ("consumption", "investment", "hours", "tfp"))
_PARTS = tuple(name for name in _FIGURES if name.startswith("var_"))
_MPK = "corr_inventory_investment_mpk"
_MANAGED = {
    "relative_sd_sales": UNKNOWN,
    "relative_sd_sales_unfiltered": UNKNOWN,
    _MPK: SLOWER_DEPRECIATION,
}
_BASELINE = {
    **_MANAGED,
    **dict.fromkeys(_TABLE_6, SLOWER_DEPRECIATION),
    "corr_inventory_sales_gdp": _SIGN,
}
_REMARKS = {
    "baseline": _BASELINE,
    "as-printed": {
        **_BASELINE,
        **dict.fromkeys(
            ("var_from_consumption", "var_from_investment", "var_from_covariance"), _PRINTED
        ),
    },
    "pipeline": {
        **dict.fromkeys((*_TABLE_6, _MPK), SLOWER_DEPRECIATION),
        **dict.fromkeys((*_PARTS, "relative_sd_hours", "relative_sd_tfp"), HOURS_DIFFER),
    },
    "rbc": dict.fromkeys((*_TABLE_6, "var_from_consumption"), SLOWER_DEPRECIATION),
    "improved-inventories": {**_MANAGED, "inventory_sales": _FALL},
    "good-luck": _BASELINE,
    "both": {**_MANAGED, "inventory_sales": _FALL, "corr_inventory_investment_gdp": PAPERS_METHOD},
}


def published(preset: str) -> dict[str, Published]:
    column = COLUMNS.index("baseline" if preset == "as-printed" else preset)
    remarks = _MEANS | _REMARKS[preset]
    return {
        name: Published(value, f"Table {first if column < 3 else second}", remarks.get(name, ""))
        for name, (first, second, values) in _FIGURES.items()
        if (value := values[column]) is not None
    }


def published_steady_state(preset: str) -> dict[str, Published]:
    """The middles of the ranges that the paper's policy charts cover."""
    if preset not in ("baseline", "as-printed"):
        return {}
    remark = _PRINTED if preset == "as-printed" else ""
    return {
        "capital": Published(51.81, "Middle of Figure 8's range", remark),
        "inventories": Published(1.515, "Middle of Figure 7's range", remark),
    }
