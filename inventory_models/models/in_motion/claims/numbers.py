"""Tables 4 to 11 and the numbers in the text. Entries that are 1 by definition are left out."""

from collections.abc import Iterator
from typing import Any

from ....core.claims import Case, Claim, Measure, Printed, steady
from ..presets import PRESETS
from ..published import (
    ACROSS_VARIANTS,
    COLUMNS,
    HOURS_DIFFER,
    PAPERS_METHOD,
    SLOWER_DEPRECIATION,
    UNKNOWN,
    VARIANCE_SHARES,
)
from ..statistics import AS_IN_THE_PAPER
from .evidence import (
    FROM_TABLE_6,
    LABOR_SHARE_FIT,
    SAME_SHOCKS,
    SHARE_OF_VARIANCE,
    target,
    uncounted,
)
from .sampling import Formula, simulated_claim

_BASE = Case("baseline")
_SHARE = "a labour share of 0.66, where Table 3 prints 0.68"
_COST = "a delivery cost of 0.019, where the text prints 0.0019"
_DATING = "the stock at the close of a quarter's first month, since the paper's dating is unclear"
_DATED = ("relative_sd_inventory_sales", "corr_inventory_sales_gdp")
_ONE_DECIMAL = ("Table 4", "Table 10")
# The paper's finding in these is how much smoother sales are than GDP.
_SMOOTHING = ("relative_sd_sales", "relative_sd_sales_unfiltered")

_SHARES_MISSED = {
    ("pipeline", "investment"): UNKNOWN,
    ("pipeline", "covariance"): UNKNOWN,
    ("rbc", "investment"): SLOWER_DEPRECIATION,
    ("rbc", "covariance"): SLOWER_DEPRECIATION,
    ("improved-inventories", "investment"): SLOWER_DEPRECIATION,
}
_RBC_MISSED = {"consumption": UNKNOWN, "investment": PAPERS_METHOD, "hours": UNKNOWN}


def _inputs(preset: str, *, dated: bool = False) -> dict[str, Any]:
    """What a preset infers, and the case that has the printed values instead."""
    needs, printed = [_SHARE], Case(preset).but(labor_share=0.68)
    if "delivery_cost" in PRESETS[preset].inferred:
        needs, printed = [*needs, _COST], printed.but(delivery_cost=0.0019)
    if dated:
        return {"inference": "; ".join([*needs, _DATING])}
    return {"inference": "; ".join(needs), "printed": printed}


def _itself(name: str) -> Formula:
    return lambda get: get(name)


def _statistics(preset: str) -> Iterator[Claim]:
    for name, figure in PRESETS[preset].published.items():
        declared = AS_IN_THE_PAPER[name]
        relative = name.startswith("relative_sd_")
        coarse = name == "inventory_sales"  # one decimal hides the gap that Section 7's row shows
        yield simulated_claim(
            figure.source,
            f"{PRESETS[preset].title}: {declared.label} ({declared.group})",
            Printed(f"{figure.value:.{1 if figure.source in _ONE_DECIMAL else 2}f}"),
            Case(preset),
            _itself(name),
            no_effect=1.0 if name in _SMOOTHING else 0.0,
            threshold=1.0 if relative and figure.value != 1 else None,
            uncounted=uncounted(preset, name),
            failure="" if coarse else figure.remark,
            remark=figure.remark if coarse else "",
            **_inputs(preset, dated=name in _DATED),
        )


def _variance_shares(preset: str) -> Iterator[Claim]:
    def share(part: str) -> Formula:
        return lambda get: 100 * get(f"var_from_{part}") / get("var_gdp_growth")

    for part, percents in VARIANCE_SHARES.items():
        yield simulated_claim(
            PRESETS[preset].published["var_gdp_growth"].source,
            f"{PRESETS[preset].title}: % of the variance of GDP growth from {part}",
            Printed(str(percents[COLUMNS.index(preset)])),
            Case(preset),
            share(part),
            uncounted=SHARE_OF_VARIANCE,
            failure=_SHARES_MISSED.get((preset, part), ""),
            **_inputs(preset),
        )


def _across_variants() -> Iterator[Claim]:
    def ratio(name: str) -> Formula:
        def volatility(get: Any, **changes: object) -> Any:
            relative = 1 if name == "gdp" else get(f"relative_sd_{name}", **changes)
            return relative * get("sd_gdp", **changes)

        return lambda get: volatility(get) / volatility(get, variant="baseline")

    for preset, figures in ACROSS_VARIANTS.items():
        for name, figure in figures.items():
            cause = HOURS_DIFFER if preset == "pipeline" else _RBC_MISSED.get(name, "")
            yield simulated_claim(
                "Table 7",
                f"{PRESETS[preset].title}: volatility of {name.replace('_', ' ')} over the "
                "baseline's",
                Printed(f"{figure:.2f}"),
                Case(preset),
                ratio(name),
                no_effect=1.0,
                uncounted={"gdp": None, "tfp": SAME_SHOCKS}.get(name, FROM_TABLE_6),
                failure="" if name == "tfp" else cause,
                **_inputs(preset, dated=name == "inventory_sales"),
            )


def _calibration() -> Iterator[Claim]:
    inputs = _inputs("baseline")
    yield Claim(
        "Section 5",
        "Steady-state hours",
        Printed("0.25"),
        _BASE,
        steady("hours"),
        uncounted=target("the weight on leisure"),
        **inputs,
    )
    yield simulated_claim(
        "Section 5",
        "Capital over monthly GDP, a calibration target",
        Printed("33"),
        _BASE,
        lambda get: 12 * get("capital_gdp"),
        uncounted=target("depreciation"),
        failure="The text gives it loosely, and Table 4's 3.0 years would be 36 months.",
        **inputs,
    )
    yield simulated_claim(
        "Section 5",
        "Volatility of investment over GDP's, the target for the investment cost",
        Printed("3.2"),
        _BASE,
        _itself("relative_sd_investment"),
        uncounted=target("the investment cost"),
        remark="Table 6 prints 3.74 for the same ratio.",
        **inputs,
    )
    for name, printed in (("persistence", "0.83"), ("sd", "0.012")):
        yield simulated_claim(
            "Section 5",
            f"Quarterly productivity: shock {name.replace('sd', 'size')}",
            Printed(printed),
            _BASE,
            _itself(f"quarterly_{name}"),
            uncounted=target("the monthly process"),
            inference="an AR(1) fitted to the logs of quarterly means, with no filter",
        )


def _figure_ranges() -> Iterator[Claim]:
    def scaled(name: str, share: float) -> Measure:
        return lambda run: share * steady(name)(run)

    centre = "The range is centred on 51.81, and a labour share of exactly 0.66 gives 51.65."
    ends = (
        ("inventories", 0.6, "0.91"),
        ("inventories", 1.4, "2.12"),
        ("capital", 0.8, "41.45"),
        ("capital", 1.2, "62.176"),
    )
    for name, share, figure in ends:
        yield Claim(
            "Section 6",
            f"{share:.0%} of steady-state {name}, an end of the policy figures",
            Printed(figure),
            _BASE,
            scaled(name, share),
            uncounted=LABOR_SHARE_FIT,
            failure=centre if name == "capital" else "",
            **_inputs("baseline"),
        )


def _great_moderation() -> Iterator[Claim]:
    base = PRESETS["baseline"].calibration.model_dump()
    yield simulated_claim(
        "Section 7",
        "Improved inventories: % fall in inventories over sales",
        Printed("10"),
        Case("improved-inventories"),
        lambda get: (
            100
            - 100
            * get("inventory_sales")
            / get("inventory_sales", delivery_cost=base["delivery_cost"])
        ),
        uncounted=target("the lower delivery cost"),
        failure=PAPERS_METHOD,
        **_inputs("improved-inventories"),
    )
    yield simulated_claim(
        "Section 7",
        "Good luck: variance of GDP growth over the baseline's, said to be one third",
        Printed("0.33"),
        Case("good-luck"),
        lambda get: get("var_gdp_growth") / get("var_gdp_growth", tfp_sd=base["tfp_sd"]),
        no_effect=1.0,
        uncounted=target("the smaller shocks"),
        failure="Shocks 0.6 times as large leave 0.36; Table 9 itself implies 0.35.",
        **_inputs("good-luck"),
    )


CLAIMS = (
    *(claim for preset in COLUMNS for claim in (*_statistics(preset), *_variance_shares(preset))),
    *_across_variants(),
    *_calibration(),
    *_figure_ranges(),
    *_great_moderation(),
)
