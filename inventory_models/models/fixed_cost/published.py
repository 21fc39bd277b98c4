"""Figures typed in from the two papers, as text, so that each keeps its printed digits."""

from ...core.claims import Printed
from ...core.model import Published
from ...core.moments import MOMENTS
from ...core.targets import Targets


def _figures(source: str, /, **values: str) -> dict[str, Published]:
    return {name: Published(Printed(text), source) for name, text in values.items()}


def _ratio(with_inventories: float, without: float) -> str:
    """Amplification, which the papers give as two volatilities."""
    return f"{with_inventories / without:.3f}"


def _common(data: dict[str, Published]) -> dict[str, float]:
    """The values of those moments that every model reports."""
    return {name: float(figure.value) for name, figure in data.items() if name in MOMENTS}


def _row(source: str, pattern: str, series: str, values: str) -> dict[str, Published]:
    """One statistic, named by `pattern`, for each of the space-separated series and values."""
    names = [pattern.format(name) for name in series.split()]
    return _figures(source, **dict(zip(names, values.split(), strict=True)))


_SD, _RELATIVE, _CORR, _AUTO = "sd_{}", "relative_sd_{}", "corr_{}_gdp", "autocorr_{}"

# Khan and Thomas.
_STOCKS = "inventory_investment inventory_sales"
_TABLE_5 = "sales consumption investment hours capital orders materials"

KT_DATA = {
    **_figures("Section III", inventory_sales_mean="0.7155"),
    **_figures("Table 3", sd_gdp="2.237", corr_sales_inventory_investment="0.411"),
    **_row("Table 4", _RELATIVE, f"sales {_STOCKS}", "0.710 0.295 0.545"),
    **_row("Table 4", _CORR, f"sales {_STOCKS}", "0.943 0.669 -0.381"),
    **_figures("Table 6", relative_sd_price="0.653", corr_price_gdp="-0.257"),
}
KT_TARGETS = Targets(
    "US data in Khan and Thomas, 1954 to 2002",
    _common(KT_DATA) | {"inventory_investment_mean": 0.005},  # "roughly", in section IV
)
KT_STEADY = _figures(
    "Table 2, section III", order_up_to="1.694", price="0.417", inventory_sales="0.7155"
)
KT_BASELINE = {
    **_figures("Section III", inventory_sales_mean="0.7155"),
    **_figures("Table 4", sd_gdp="1.886", corr_sales_inventory_investment="0.825"),
    **_row("Table 4", _RELATIVE, _STOCKS, "0.188 0.742"),
    **_row("Table 4", _CORR, _STOCKS, "0.880 -0.911"),
    **_figures("Table 5", sd_gdp_control="1.858", gdp_amplification=_ratio(1.886, 1.858)),
    **_row("Table 5", _RELATIVE, _TABLE_5, "0.839 0.345 6.318 0.722 0.376 1.677 1.347"),
    **_row("Table 5", _CORR, _TABLE_5, "0.994 0.864 0.982 0.973 0.065 0.999 0.985"),
    **_row("Section V", _RELATIVE, "price supplier_hours final_hours", "0.535 0.890 0.537"),
    **_figures("Section V", corr_price_gdp="-0.973"),
    **_figures(
        "Section VI",
        inventory_sales_persistence="0.825",
        adjustment_speed_estimated="0.175",
        adjustment_speed_true="0.27",
        adjustment_speed_weighted="0.35",
    ),
}
KT_CONTROL = {
    **_figures("Table 5", sd_gdp="1.858"),
    **_row("Table 5", _RELATIVE, _TABLE_5, "1.000 0.384 7.470 0.674 0.423 1.579 1.579"),
    **_row("Table 5", _CORR, _TABLE_5, "1.000 0.902 0.970 0.969 0.118 0.998 0.998"),
}
KT_HIGH = {
    **_figures("Section V", inventory_sales_mean="0.8315"),
    **_figures(
        "Table 5", sd_gdp="1.896", sd_gdp_control="1.858", gdp_amplification=_ratio(1.896, 1.858)
    ),
    **_row("Table 5", _RELATIVE, _TABLE_5, "0.823 0.338 6.296 0.733 0.373 1.688 1.322"),
    **_row("Table 5", _CORR, _TABLE_5, "0.994 0.856 0.981 0.975 0.066 0.999 0.985"),
    **_figures(
        "Table 5",
        relative_sd_inventory_investment="0.202",
        corr_inventory_investment_gdp="0.899",
        corr_sales_inventory_investment="0.846",
    ),
}
KT_SECOND_SHOCK = {
    **_figures("Table 6", sd_gdp="2.223", corr_sales_inventory_investment="0.567"),
    **_figures("Table 6", gdp_amplification=_ratio(2.223, 2.223 - 0.050)),
    **_row("Table 6", _RELATIVE, "inventory_investment sales price", "0.160 0.901 0.595"),
    **_row("Table 6", _CORR, f"{_STOCKS} price", "0.671 -0.894 -0.295"),
}
KT_LOW_CAPITAL = {
    **_row("Section V", _SD, "gdp sales orders materials", "2.349 1.64 4.38 2.91"),
    **_figures("Section V", sd_gdp_control="1.837", relative_sd_inventory_investment="0.375"),
    **_figures("Section V", gdp_amplification=_ratio(2.349, 1.837), inventory_sales_mean="0.7155"),
}

# Wang, Wen and Xu. Their standard deviations are given here in percent.
_REAL = "consumption investment hours"
_TABLE_4 = f"sales {_REAL} inventory_sales inventory_investment"

WWX_DATA = {
    **_row("Table 4", _SD, f"gdp {_TABLE_4}", "1.95 1.69 1.15 4.85 1.80 1.12 0.50"),
    **_row("Table 4", _RELATIVE, _TABLE_4, "0.8716 0.5908 2.4903 0.9254 0.5757 0.2569"),
    **_row("Table 4", _CORR, _TABLE_4, "0.9714 0.9206 0.9479 0.8389 -0.4577 0.5963"),
    **_row("Table 4", _AUTO, _TABLE_4, "0.9136 0.8869 0.9071 0.9293 0.7795 0.4875"),
    **_figures("Table 4", autocorr_gdp="0.9027"),
}
# Their (50). The text names variances, but Table 5 fits standard deviations and correlations.
WWX_FITTED = tuple(
    name
    for pattern in (_SD, _AUTO, _CORR)
    for series in f"gdp {_REAL} inventory_sales".split()
    if (name := pattern.format(series)) in WWX_DATA
)
WWX_TARGETS = Targets("US data in Wang, Wen and Xu", _common(WWX_DATA), WWX_FITTED)
WWX_STEADY = {
    **_figures("Table 2", order_up_to="1.652"),
    **_row("Table A1", "{}", "price consumption investment sales", "0.4214 0.2948 0.0307 0.3255"),
    **_row("Table A1", "{}", "inventories orders materials wage", "0.5595 0.3678 0.3663 0.6530"),
}
_SHARES = "growth tfp demand"
WWX_ESTIMATED = {
    **_row("Table 4", _SD, f"gdp {_TABLE_4}", "1.92 1.56 1.26 4.84 1.89 1.24 0.83"),
    **_row("Table 4", _CORR, _TABLE_4, "0.9081 0.9198 0.8047 0.8368 -0.3585 0.6144"),
    **_row("Table 4", _AUTO, _TABLE_4, "0.8919 0.8704 0.9382 0.6742 0.6144 0.3614"),
    **_figures("Table 4", autocorr_gdp="0.7679"),
    **_figures("Table 5", distance_to_data="0.1744"),
    **_row("Table 6", "gdp_share_{}_1q", _SHARES, "0.108319 0.290954 0.600727"),
    **_row("Table 6", "gdp_share_{}_4q", _SHARES, "0.534297 0.039570 0.426134"),
    **_row("Table 6", "gdp_share_{}_8q", _SHARES, "0.551925 0.018427 0.429648"),
    **_row("Table 6", "gdp_share_{}_40q", _SHARES, "0.643276 0.004413 0.352310"),
    **_figures("Table 7", sd_gdp_control="1.62", gdp_amplification=_ratio(1.92, 1.62)),
}
WWX_CONTROL = {
    **_row("Table 4", _SD, f"gdp {_REAL}", "1.80 1.49 4.84 1.93"),
    **_row("Table 4", _CORR, _REAL, "0.9970 0.9762 0.7737"),
    **_row("Table 4", _AUTO, f"gdp {_REAL}", "0.8871 0.8743 0.9203 0.8480"),
}
