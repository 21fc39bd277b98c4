"""Khan and Thomas's numbers. Moments come from one nonlinear simulation of 10,000 quarters."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ....core.claims import Case, Claim, Printed, Run, Uncounted, steady
from ....numerics.filters import Moments
from ....numerics.state_space import StateSpace
from ..dynamics import SERIES
from ..presets import KHAN_THOMAS_PRESETS
from ..published import KT_DATA, KT_STEADY
from ..statistics import STEADY_STATE
from .measures import (
    SALES_ARE_GDP,
    label,
    simulated_claim,
    turning_point,
    vintage_claims,
    with_failures,
)
from .misses import KHAN_THOMAS
from .sampling import LINEAR_RUNS, Formula, Read, control_gdp, named

_QUARTERS = 10_000
_BASE, _PRINTED, _LOW = Case("baseline"), Case("as-printed"), Case("low-capital-share")
_STORAGE_COST = vars(KHAN_THOMAS_PRESETS["baseline"].calibration)["storage_cost"]
_NONLINEAR = Case("as-printed", {"storage_cost": _STORAGE_COST}, method="krusell-smith")

_STORAGE = f"a storage cost of {_STORAGE_COST}"
_CHAIN = "a Tauchen chain over ±2 s.d., where the paper gives only nine states"
_INFERRED = f"{_STORAGE} and {_CHAIN}"
_IN_LEVELS = ", with investment filtered in levels and divided by its trend"
_RECALIBRATED = "five parameters that the paper recalibrates and does not print"

# Each preset's title, its case, what that infers, and the economy on the printed inputs alone.
# The paper's method takes one shock, and a chain that it does not print for low capital.
_ECONOMIES = {
    "baseline": ("Baseline", _NONLINEAR, _INFERRED, _PRINTED),
    "control": (
        "Control",
        _NONLINEAR.but(max_order_cost=0),
        _CHAIN,
        _PRINTED.but(max_order_cost=0),
    ),
    "high-inventory": (
        "High inventory",
        _NONLINEAR.but(max_order_cost=0.333),
        _INFERRED,
        _PRINTED.but(max_order_cost=0.333),
    ),
    "second-shock": (
        "Second shock",
        Case("second-shock"),
        f"{_STORAGE} and the moments of {_CHAIN}",
        _PRINTED.but(final_tfp_sd=0.006),
    ),
    "low-capital-share": ("Low capital share", _LOW, _RECALIBRATED, None),
}
_RISE = "rise in GDP's s.d. over the control's"
_OF_STEADY_STATE = ("inventory_sales_mean", "adjustment_speed_true", "adjustment_speed_weighted")

_TABLE_2 = Uncounted("fitted", "The storage cost was fitted to the steady state of Table 2.")
_LOW_GDP = Uncounted("fitted", "The shock's size was fitted to this economy's control.")
_LEVEL = Uncounted("a repeat", "It is the control's s.d. plus the rises that Section V gives.")
_USE_IS_ORDERS = Uncounted("a repeat", "Without inventories, use equals orders.")
_UNCOUNTED = {
    ("baseline", "inventory_sales_mean"): _TABLE_2,
    ("baseline", "adjustment_speed_true"): _TABLE_2,
    ("baseline", "adjustment_speed_estimated"): Uncounted(
        "a repeat", "It is one less the persistence."
    ),
    ("baseline", "sd_gdp"): _LEVEL,
    ("high-inventory", "sd_gdp"): _LEVEL,
    ("control", "sd_gdp"): Uncounted("fitted", "The chain's width was chosen to give it."),
    ("control", "relative_sd_sales"): SALES_ARE_GDP,
    ("control", "corr_sales_gdp"): SALES_ARE_GDP,
    ("control", "relative_sd_materials"): _USE_IS_ORDERS,
    ("control", "corr_materials_gdp"): _USE_IS_ORDERS,
    ("low-capital-share", "sd_gdp_control"): _LOW_GDP,
    ("low-capital-share", "inventory_sales_mean"): Uncounted(
        "fitted", "The order cost was fitted to it."
    ),
}


def _claim(
    source: str, quantity: str, figure: float, preset: str, formula: Formula, **more: Any
) -> Claim:
    title, case, inference, printed = _ECONOMIES[preset]
    more = {"inference": inference, "printed": printed, **more}
    return simulated_claim(_QUARTERS, source, f"{title}: {quantity}", figure, case, formula, **more)


def _speed(run: Run, read: Read) -> Any:
    return 1 - read(run, "inventory_sales_persistence")


def _statistic(preset: str, name: str) -> Claim:
    figure = KHAN_THOMAS_PRESETS[preset].published[name]
    formulas = {"sd_gdp_control": control_gdp, "adjustment_speed_estimated": _speed}
    claim = _claim(
        figure.source,
        label(name),
        figure.value,
        preset,
        formulas.get(name, named(name)),
        threshold=turning_point(name),
        uncounted=_UNCOUNTED.get((preset, name)),
    )
    if name in ("relative_sd_investment", "corr_investment_gdp"):
        return replace(claim, inference=claim.inference + _IN_LEVELS)
    if name in _OF_STEADY_STATE:  # the linear method's are the steady state's
        inference = _RECALIBRATED if claim.case == _LOW else _STORAGE
        claim = replace(claim, case=Case(preset), sampling_error=None, inference=inference)
    if (preset, name) == ("high-inventory", "inventory_sales_mean"):  # told as a rise
        return replace(claim, no_effect=KT_STEADY["inventory_sales"].value)
    return claim


def _statistics() -> Iterator[Claim]:
    for preset in _ECONOMIES:
        for name in KHAN_THOMAS_PRESETS[preset].published:
            in_table_5 = name == "sd_gdp_control" and preset != "low-capital-share"
            if name != "gdp_amplification" and not in_table_5:  # the paper gives rises, not ratios
                yield _statistic(preset, name)


def _table_2() -> Iterator[Claim]:
    for name in ("order_up_to", "price"):
        quantity = f"Baseline: {STEADY_STATE[name].label}"
        yield Claim("Table 2", quantity, KT_STEADY[name].value, _BASE, steady(name))
    yield from vintage_claims(
        "Table 2",
        _BASE,
        shares="0.268 0.258 0.224 0.159 0.074 0.017",
        stocks="1.155 0.705 0.343 0.094 0.003 0.000",
        chances="0.036 0.132 0.292 0.534 0.806 0.838",
    )
    for index, figure in enumerate(("0.258", "0.224", "0.159", "0.074", "0.014", "0.003")):

        def waiting(run: Run, index: int = index) -> float:
            firms = run.solution.vintages().iloc[index]
            return float(firms["share_of_firms"] * (1 - firms["chance_of_ordering"]))

        quantity = f"Baseline: firms of vintage {index + 1} that do not order"
        yield Claim("Table 2", quantity, Printed(figure), _BASE, waiting)


def _rise(run: Run, read: Read) -> Any:
    return read(run, "sd_gdp") - control_gdp(run, read)


def _rise_over_baseline(run: Run, read: Read) -> Any:
    return read(run, "sd_gdp") - read(run.but(max_order_cost=0.22), "sd_gdp")


def _explained(run: Run, read: Read) -> Any:
    """The share of the data's relative volatility of inventory investment, in percent."""
    name = "relative_sd_inventory_investment"
    return 100 * read(run, name) / KT_DATA[name].value


def _common_shock(run: Run) -> StateSpace:
    """The economy in which one shock moves both sectors' productivity alike."""
    p = run.solution.parameters
    both = run.but(final_tfp_sd=p["tfp_sd"], final_tfp_persistence=p["tfp_persistence"])
    system: StateSpace = both.solution.dynamics.first_order.system
    return StateSpace(
        system.transition,
        system.impact.sum(axis=1, keepdims=True),
        system.loading[: len(SERIES)],
        system.direct[: len(SERIES)].sum(axis=1, keepdims=True),
    )


def _common_correlation(run: Run) -> float:
    return Moments.of_population(SERIES, _common_shock(run).responses).correlation("price", "gdp")


def _common_correlation_error(run: Run) -> float:
    system, draw = _common_shock(run), np.random.default_rng(0).standard_normal
    paths = (
        system.simulate(draw((_QUARTERS, 1)), draw(len(system.impact))) for _ in range(LINEAR_RUNS)
    )
    found = [Moments.of_sample(SERIES, path).correlation("price", "gdp") for path in paths]
    return float(np.std(found, ddof=1))


def _section_5() -> Iterator[Claim]:
    claim = partial(_claim, "Section V")
    yield claim(_RISE, Printed("0.028"), "baseline", _rise)
    yield claim(
        "rise in GDP's s.d. over the baseline's",
        Printed("0.010"),
        "high-inventory",
        _rise_over_baseline,
    )
    product = Uncounted("a repeat", "It is Table 5's relative s.d. times GDP's.")
    yield claim(
        "final sales, s.d., %", Printed("1.583"), "baseline", named("sd_sales"), uncounted=product
    )
    rescaled = Uncounted("a repeat", "It is the model's relative s.d. over the data's.")
    for preset, figure in (("baseline", "64"), ("high-inventory", "68")):
        quantity = "share of US inventory volatility, %"
        yield claim(quantity, Printed(figure), preset, _explained, uncounted=rescaled)
    yield Claim(
        "Section V",
        "Baseline: price's correlation with GDP under a common shock",
        Printed("0.96"),
        _BASE,
        _common_correlation,
        sampling_error=_common_correlation_error,
        inference=_ECONOMIES["second-shock"][2],
        printed=_PRINTED,
    )
    for goods, name, figure, uncounted in (
        ("final sales", "sd_sales", "1.84", _LOW_GDP),
        ("orders", "sd_orders", "3.16", None),
    ):
        row = claim(f"control's {goods}, s.d., %", Printed(figure), _LOW.preset, named(name))
        yield replace(row, case=_LOW.but(max_order_cost=0), uncounted=uncounted)


def _other_sections() -> Iterator[Claim]:
    yield Claim(
        "Section III",
        "Forecasting rules with R² of 0.999 or less",
        Printed("0"),
        _NONLINEAR,
        lambda run: float((run.solution.table("rules")["r_squared"] <= 0.999).sum()),
        inference=_INFERRED,
        remark="R² is over all quarters. Within single states, the price rule's is below 0.999.",
    )
    orders = steady("orders")
    yield Claim(
        "Section IV", "Control: materials ordered", Printed("0.42"), Case("control"), orders
    )
    ratio = named("inventory_sales_mean")
    yield _claim("Section VI", "long-run inventories / sales", Printed("0.7177"), "baseline", ratio)


def _table_6() -> Iterator[Claim]:
    yield _claim("Table 6", _RISE, Printed("0.050"), "second-shock", _rise)
    names = (
        *("sd_gdp", "corr_inventory_investment_gdp", "corr_sales_inventory_investment"),
        *("relative_sd_inventory_investment", "relative_sd_sales", "corr_price_gdp"),
        *("relative_sd_price", "corr_inventory_sales_gdp"),
    )
    rows = {
        "Materials share 0.65": "1.902 0.744 0.579 0.270 0.819 -0.978 0.334 -0.861 0.044",
        "The same, second shock": "2.151 0.611 0.435 0.229 0.879 -0.234 0.400 -0.866 0.031",
    }
    reason = (
        "The paper recalibrates every other parameter and prints none. Its inventory target then "
        "falls where firms mix policies, and nearby calibrations differ widely."
    )
    case = _BASE.but(materials_share=0.65, labor_share=0.177, capital_share=0.287)
    for title, figures in rows.items():
        for quantity, figure in zip((*map(label, names), _RISE), figures.split(), strict=True):
            yield Claim("Table 6", f"{title}: {quantity}", Printed(figure), case, failure=reason)


CLAIMS = with_failures(
    (
        *(replace(claim, uncounted=_TABLE_2) for claim in _table_2()),
        *_statistics(),
        *_table_6(),
        *_section_5(),
        *_other_sections(),
    ),
    KHAN_THOMAS,
)
