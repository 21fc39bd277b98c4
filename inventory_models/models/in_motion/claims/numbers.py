"""Tables 4 to 11 and the numbers in the text. Entries that are 1 by definition are left out."""

from collections.abc import Iterator
from typing import Any

from ....core.claims import Case, Claim, Measure, rounding, steady
from ..presets import PRESETS
from ..published import ACROSS_VARIANTS, COLUMNS, HOURS_DIFFER, MISSED, VARIANCE_SHARES
from ..statistics import STATISTICS
from .sampling import Formula, simulated_claim

_BASE = Case("baseline")
_SHARE = "a labour share of 0.66, where Table 3 prints 0.68"
_COST = "a delivery cost of 0.019, where the text prints 0.0019"
_DATING = "the stock at the close of a quarter's first month, since the paper's dating is unclear"
_DATED = ("relative_sd_inventory_sales", "corr_inventory_sales_gdp")
_CLOSE = "The tolerance is wider than sampling error: the paper's solution is itself approximate."

# Tolerances set beforehand from a separate implementation, in the order of COLUMNS. Wherever
# there is none, it is rounding plus two sampling errors. A star marks one that is wider than that.
_TOLERANCES = {
    "inventory_sales": ".05 - - - - -",
    "inventory_investment_gdp": ".05 - - - - -",
    "var_gdp_growth": ".65 - .65 .65 .23 .24",
    "var_from_consumption": ".015 - .015 .015 .01 .01",
    "var_from_investment": ".42 - .52 .36 .15 .13",
    "var_from_inventories": ".20 - - .10 .08 .04",
    "var_from_covariance": ".27 - .13 .25 .10 .09",
    "inventory_variance_share": "- .04 - - - -",
    "relative_sd_consumption": ".02* - .035* - - -",
    "relative_sd_hours": ".02* - .035* - - -",
    "relative_sd_tfp": ".02* - .035* - - -",
    "relative_sd_inventory_sales": ".025 .03 - - - -",
    "corr_inventory_sales_gdp": "- .07 - .10 - .10",
    "relative_sd_sales_unfiltered": ".035* .01 - .05* .035* .05*",
    "relative_sd_sales": ".035* .01 - .05* .035* .05*",
    "corr_inventory_investment_gdp": ".03 .03 - .05* .035* .05*",
    "corr_inventory_investment_mpk": ".03* .03* - .05* .035* .05*",
}
_ONE_DECIMAL = ("Table 4", "Table 10")
_NEAR = f"{MISSED} The variances behind it do reproduce, but a share has little sampling error."
_SHARES_MISSED = {
    ("pipeline", "investment"): HOURS_DIFFER,
    ("pipeline", "covariance"): HOURS_DIFFER,
    ("rbc", "investment"): _NEAR,
    ("rbc", "covariance"): _NEAR,
    ("improved-inventories", "investment"): _NEAR,
}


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
        fixed = _TOLERANCES.get(name, "- " * len(COLUMNS)).split()[COLUMNS.index(preset)]
        declared = STATISTICS[name]
        narrow = name == "inventory_sales"  # 0.95 passes for the printed 0.9; Section 7 does not
        yield simulated_claim(
            figure.source,
            f"{PRESETS[preset].title}: {declared.label} ({declared.group})",
            f"{figure.value:.{1 if figure.source in _ONE_DECIMAL else 2}f}",
            Case(preset),
            _itself(name),
            tolerance=None if fixed == "-" else float(fixed.rstrip("*")),
            failure="" if narrow else figure.remark,
            remark=figure.remark if narrow else _CLOSE if fixed.endswith("*") else "",
            **_inputs(preset, dated=name in _DATED),
        )


def _variance_shares(preset: str) -> Iterator[Claim]:
    def share(part: str) -> Formula:
        return lambda get: 100 * get(f"var_from_{part}") / get("var_gdp_growth")

    for part, percents in VARIANCE_SHARES.items():
        yield simulated_claim(
            PRESETS[preset].published["var_gdp_growth"].source,
            f"{PRESETS[preset].title}: % of the variance of GDP growth from {part}",
            str(percents[COLUMNS.index(preset)]),
            Case(preset),
            share(part),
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
            wide = preset == "rbc" and name != "tfp"
            yield simulated_claim(
                "Table 7",
                f"{PRESETS[preset].title}: volatility of {name.replace('_', ' ')} over the "
                "baseline's",
                f"{figure:.2f}",
                Case(preset),
                ratio(name),
                tolerance=0.05 if wide else None,
                failure=HOURS_DIFFER if preset == "pipeline" and name != "tfp" else "",
                remark=_CLOSE if wide else "",
                **_inputs(preset, dated=name == "inventory_sales"),
            )


def _calibration() -> Iterator[Claim]:
    inputs = _inputs("baseline")
    yield Claim(
        "Section 5", "Steady-state hours", 0.25, _BASE, steady("hours"), rounding("0.25"), **inputs
    )
    yield simulated_claim(
        "Section 5",
        "Capital over monthly GDP, a calibration target",
        "33",
        _BASE,
        lambda get: 12 * get("capital_gdp"),
        failure=f"{MISSED} The text gives it loosely, and Table 4's 3.0 years would be 36 months.",
        **inputs,
    )
    yield simulated_claim(
        "Section 5",
        "Volatility of investment over GDP's, the target for the investment cost",
        "3.2",
        _BASE,
        _itself("relative_sd_investment"),
        remark="Table 6 prints 3.74 for the same ratio.",
        **inputs,
    )
    for name, printed in (("persistence", "0.83"), ("sd", "0.012")):
        yield simulated_claim(
            "Section 5",
            f"Quarterly productivity: shock {name.replace('sd', 'size')}",
            printed,
            _BASE,
            _itself(f"quarterly_{name}"),
            inference="an AR(1) fitted to the logs of quarterly means, with no filter",
        )


def _figure_ranges() -> Iterator[Claim]:
    def scaled(name: str, share: float) -> Measure:
        return lambda run: share * steady(name)(run)

    ends = (
        ("inventories", 0.6, 0.91),
        ("inventories", 1.4, 2.12),
        ("capital", 0.8, 41.45),
        ("capital", 1.2, 62.176),
    )
    for name, share, figure in ends:
        quantity = f"{share:.0%} of steady-state {name}, an end of the policy figures"
        measure = scaled(name, share)
        yield Claim(
            "Section 6", quantity, figure, _BASE, measure, 0.005 * figure, **_inputs("baseline")
        )


def _great_moderation() -> Iterator[Claim]:
    base = PRESETS["baseline"].calibration.model_dump()
    yield simulated_claim(
        "Section 7",
        "Improved inventories: % fall in inventories over sales",
        "10",
        Case("improved-inventories"),
        lambda get: (
            100
            - 100
            * get("inventory_sales")
            / get("inventory_sales", delivery_cost=base["delivery_cost"])
        ),
        failure=PRESETS["improved-inventories"].published["inventory_sales"].remark,
        **_inputs("improved-inventories"),
    )
    yield simulated_claim(
        "Section 7",
        "Good luck: variance of GDP growth over the baseline's, said to be one third",
        "0.33",
        Case("good-luck"),
        lambda get: get("var_gdp_growth") / get("var_gdp_growth", tfp_sd=base["tfp_sd"]),
        failure=f"{MISSED} Shocks 0.6 times as large leave 0.36; Table 9 itself implies 0.35.",
        **_inputs("good-luck"),
    )


CLAIMS = (
    *(claim for preset in COLUMNS for claim in (*_statistics(preset), *_variance_shares(preset))),
    *_across_variants(),
    *_calibration(),
    *_figure_ranges(),
    *_great_moderation(),
)
