"""Khan and Thomas's numbers. They come from one simulation of 10,000 quarters."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ....core.claims import Case, Claim, Measure, Run, statistic, steady
from ....numerics.compile import Floats
from ....numerics.filters import Moments
from ..dynamics import SERIES
from ..presets import KHAN_THOMAS_PRESETS
from ..published import KT_DATA
from ..statistics import STEADY_STATE
from .measures import correlation, label, sampled, uncomputable, vintage_claims

_QUARTERS = 10_000
_INFERRED = "a storage cost of 0.0122 and the moments of a Tauchen chain, which the paper omits"
_RECALIBRATED = "five parameters that the paper recalibrates and does not print"
_BASE, _PRINTED = Case("baseline"), Case("as-printed")
_LOW = Case("low-capital-share")
# Each preset's title, and the same economy on the printed inputs alone.
_ECONOMIES = {
    "baseline": ("Baseline", _PRINTED),
    "control": ("Control", _PRINTED.but(max_order_cost=0)),
    "high-inventory": ("High inventory", _PRINTED.but(max_order_cost=0.333)),
    "second-shock": ("Second shock", _PRINTED.but(final_tfp_sd=0.006)),
    "low-capital-share": ("Low capital share", None),
}
_DERIVED = ("gdp_amplification",)  # our ratio of two published numbers, not one of theirs
_ABSOLUTE = {  # tolerances
    "inventory_sales_mean": 0.002,
    "sd_gdp": 0.03,
    "sd_gdp_control": 0.03,
    "relative_sd_price": 0.01,
    "corr_price_gdp": 0.01,
    "inventory_sales_persistence": 0.02,
    "adjustment_speed_estimated": 0.02,
    "adjustment_speed_true": 0.005,
    "adjustment_speed_weighted": 0.03,
}
_FIRST_ORDER = (
    "We could not reproduce it. Ours is a first-order value, and the paper's is from a nonlinear "
    "simulation on a chain that it does not state."
)
_MISSED = {
    ("high-inventory", name)
    for name in (
        *(f"corr_{s}_gdp" for s in ("sales", "consumption", "investment", "inventory_investment")),
        "corr_sales_inventory_investment",
    )
}


def _tolerance(preset: str, name: str, figure: float) -> float | Measure:
    is_correlation, of_stocks = name.startswith("corr"), "inventory" in name
    if preset == "second-shock":  # loose, as the paper's chain for that shock is unknown
        return 0.07 if is_correlation else 0.05 * figure
    if preset == "low-capital-share" and name != "inventory_sales_mean":
        return (0.06 if of_stocks else 0.03) * figure
    if preset == "high-inventory" and name == "inventory_sales_mean":
        return 0.015
    if preset == "high-inventory" and is_correlation:
        series = name.removeprefix("corr_").removesuffix("_gdp")
        pair = (series, "gdp") if series in SERIES else ("sales", "inventory_investment")
        return sampled(f"{figure:.3f}", _QUARTERS, correlation(*pair))
    if name in _ABSOLUTE:
        return _ABSOLUTE[name]
    if is_correlation:
        return 0.025 if of_stocks else 0.015
    return (0.05 if of_stocks else 0.025) * figure


def _claim(
    source: str,
    quantity: str,
    published: float,
    preset: str,
    measure: Measure,
    tolerance: float | Measure,
) -> Claim:
    title, printed = _ECONOMIES[preset]
    return Claim(
        source=source,
        quantity=f"{title}: {quantity}",
        published=published,
        case=Case(preset),
        measure=measure,
        tolerance=tolerance,
        inference=_INFERRED if printed else _RECALIBRATED,
        printed=printed,
    )


def _statistics() -> Iterator[Claim]:
    for preset in _ECONOMIES:
        for name, figure in KHAN_THOMAS_PRESETS[preset].published.items():
            repeated = name == "sd_gdp_control" and preset != "low-capital-share"
            if name not in _DERIVED and not repeated:
                tolerance = _tolerance(preset, name, figure.value)
                claim = _claim(
                    figure.source, label(name), figure.value, preset, statistic(name), tolerance
                )
                yield replace(claim, failure=_FIRST_ORDER) if (preset, name) in _MISSED else claim


def _table_2() -> Iterator[Claim]:
    for name in ("order_up_to", "price"):
        figure = KHAN_THOMAS_PRESETS["baseline"].published_steady_state[name].value
        yield _claim("Table 2", STEADY_STATE[name].label, figure, "baseline", steady(name), 0.002)
    rows = {
        "share_of_firms": ([0.268, 0.258, 0.224, 0.159, 0.074, 0.017], 0.002),
        "stock": ([1.155, 0.705, 0.343, 0.094, 0.003, 0], 0.002),
        "chance_of_ordering": ([0.036, 0.132, 0.292, 0.534, 0.806, 0.838], 0.005),
    }
    yield from vintage_claims("Table 2", _BASE, rows, inference=_INFERRED, printed=_PRINTED)
    for index, figure in enumerate([0.258, 0.224, 0.159, 0.074, 0.014, 0.003]):

        def waiting(run: Run, index: int = index) -> float:
            firms = run.solution.vintages().iloc[index]
            return float(firms["share_of_firms"] * (1 - firms["chance_of_ordering"]))

        quantity = f"firms of vintage {index + 1} that do not order"
        yield _claim("Table 2", quantity, figure, "baseline", waiting, 0.002)


def _rise(run: Run) -> float:
    return run.statistic("sd_gdp") - run.statistic("sd_gdp_control")


def _explained(run: Run) -> float:
    """The share of the data's relative volatility of inventory investment, in percent."""
    name = "relative_sd_inventory_investment"
    return 100 * run.statistic(name) / KT_DATA[name].value


def _common_shock(run: Run) -> float:
    """The price's correlation with GDP when one shock moves both sectors' productivity alike."""
    p = run.solution.parameters
    both = run.but(final_tfp_sd=p["tfp_sd"], final_tfp_persistence=p["tfp_persistence"]).solution

    def responses(horizon: int) -> Floats:
        paths = [both.dynamics.impulse(shock, 1, horizon) for shock in both.shocks]
        return np.asarray(np.sum(paths, axis=0)[:, None])

    return Moments.of_population(SERIES, responses).correlation("price", "gdp")


def _text() -> Iterator[Claim]:
    rise, share = "rise in GDP's s.d. over the control's", "share of US inventory volatility, %"
    yield _claim("Section IV", "materials ordered", 0.42, "control", steady("orders"), 0.005)
    yield _claim("Section V", rise, 0.028, "baseline", _rise, 0.01)
    yield _claim(
        "Section V", "final sales, s.d., %", 1.583, "baseline", statistic("sd_sales"), 0.03
    )
    yield _claim("Section V", share, 64, "baseline", _explained, 0.05 * 64)
    yield _claim("Section V", share, 68, "high-inventory", _explained, 0.05 * 68)
    yield _claim("Table 6", rise, 0.050, "second-shock", _rise, 0.015)
    yield _claim(
        "Section V",
        "rise in GDP's s.d. over the baseline's",
        0.010,
        "high-inventory",
        lambda run: run.statistic("sd_gdp") - run.but(max_order_cost=0.22).statistic("sd_gdp"),
        0.01,
    )
    common = "price's correlation with GDP under a common shock"
    yield _claim("Section V", common, 0.96, "baseline", _common_shock, 0.01)
    for quantity, name, figure in (
        ("final sales", "sd_sales", 1.84),
        ("orders", "sd_orders", 3.16),
    ):
        claim = _claim(
            "Section V",
            f"control's {quantity}, s.d., %",
            figure,
            _LOW.preset,
            statistic(name),
            0.03 * figure,
        )
        yield replace(claim, case=_LOW.but(max_order_cost=0))
    ratio = statistic("inventory_sales_mean")
    yield replace(
        _claim(
            "Section VI", "long-run inventories / sales", 0.7177, "baseline", ratio, _ratio_error
        ),
        failure="We could not reproduce it. Ours is the steady state's ratio, and the paper's is "
        "a cointegration estimate on its nonlinear simulation.",
    )
    yield Claim(
        source="Section III",
        quantity="Forecasting rules with R² of 0.999 or less",
        published=0,
        case=replace(_PRINTED, method="krusell-smith"),
        measure=lambda run: float((run.solution.table("rules")["r_squared"] <= 0.999).sum()),
        tolerance=0,
        inference="a Tauchen chain over ±2 s.d., where the paper gives only nine states",
        remark="R² is over all quarters. Within single states, the price rule's falls to 0.996.",
    )


def _ratio_error(run: Run) -> float:
    """Rounding, and two sampling errors of a mean of 10,000."""
    ratio = run.solution.dynamics.marginal("inventory_sales")
    memory = (1 + ratio.autocorrelation) / (1 - ratio.autocorrelation)
    return 5e-5 + 2 * float(ratio.sd / 100 * (memory / _QUARTERS) ** 0.5)


def _table_6() -> Iterator[Claim]:
    names = (
        *("sd_gdp", "corr_inventory_investment_gdp", "corr_sales_inventory_investment"),
        *("relative_sd_inventory_investment", "relative_sd_sales", "corr_price_gdp"),
        *("relative_sd_price", "corr_inventory_sales_gdp"),
    )
    quantities = [*map(label, names), "rise in GDP's s.d. over the control's"]
    rows = {
        "Materials share 0.65": (1.902, 0.744, 0.579, 0.270, 0.819, -0.978, 0.334, -0.861, 0.044),
        "The same, second shock": (2.151, 0.611, 0.435, 0.229, 0.879, -0.234, 0.400, -0.866, 0.031),
    }
    reason = (
        "The paper recalibrates every other parameter and prints none. Its inventory target then "
        "falls where firms mix policies, and nearby calibrations differ widely."
    )
    for title, figures in rows.items():
        named = {f"{title}: {q}": figure for q, figure in zip(quantities, figures, strict=True)}
        yield from uncomputable(
            "Table 6",
            _BASE.but(materials_share=0.65, labor_share=0.177, capital_share=0.287),
            reason,
            named,
        )


CLAIMS = (*_table_2(), *_statistics(), *_table_6(), *_text())
