"""Wang, Wen and Xu's numbers and figure. Moments come from one simulation of 5,000 quarters."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from ....core.claims import (
    Case,
    Claim,
    PaperFigure,
    Printed,
    Run,
    Solve,
    Uncounted,
    statistic,
    steady,
)
from ....core.plot import Mark, Panel, Plot, Series
from ..presets import DSGE_PRESETS
from ..published import WWX_DATA, WWX_FITTED
from ..statistics import HORIZONS, LABELS, STEADY_STATE
from .measures import (
    SALES_ARE_GDP,
    label,
    simulated_claim,
    turning_point,
    vintage_claims,
    with_failures,
)
from .misses import WANG_WEN_XU
from .sampling import Read, amplification, control_gdp, named

_simulated = partial(simulated_claim, 5_000)
_ESTIMATED = Case("estimated", {"max_vintages": 5})  # the paper's J, from its appendix D
_CONTROL = Case("control")
_KHAN_THOMAS = Case("as-printed", {"max_vintages": 5}, model="fixed-cost")
_NO_FRICTIONS = _ESTIMATED.but(habit=0, investment_cost=0, variable_utilization=False)
# The paper's "KT model", whose estimates are not printed. These are least squares on its shares
# in Table 6, which leave the shocks' common scale free, and on its s.d. of GDP in Table 7.
THREE_SHOCKS = _NO_FRICTIONS.but(
    growth_persistence=0.122995,
    growth_sd=0.010847,
    tfp_persistence=0.070843,
    tfp_sd=0.009323,
    demand_persistence=0.948588,
    demand_sd=0.013821,
)
_SHOCKS = "six unprinted shock parameters, fitted to Table 6 and the volatility of GDP"
_DISTANCE = "s.d. and correlations in the distance, where the text names variances"
_SERIES = ("sales", "consumption", "investment", "hours", "inventory_sales", "inventory_investment")
_SAME_AS_GDP = Uncounted("a repeat", SALES_ARE_GDP.detail)


def _firms(source: str, case: Case, target: str, **rows: str) -> Iterator[Claim]:
    yield Claim(source, "Order-up-to level", Printed(target), case, steady("order_up_to"))
    yield from vintage_claims(source, case, **rows)


def _distance(run: Run, read: Read) -> Any:
    return sum((read(run, name) - WWX_DATA[name].value) ** 2 for name in WWX_FITTED)


def _why_uncounted(name: str) -> Uncounted | None:
    if name == "distance_to_data":
        return Uncounted("a repeat", "It sums the squared gaps of Table 4's moments from the data.")
    if name == "sd_gdp_control":
        return Uncounted("a repeat", "It is the model's s.d. over the ratio of the two.")
    if name.startswith("sd_") and name != "sd_gdp":
        return Uncounted("a repeat", "It is the relative s.d. times GDP's.")
    if name.startswith("gdp_share_demand"):
        return Uncounted("true by construction", "It is one less the other two shocks' shares.")
    return None


def _statistics() -> Iterator[Claim]:
    formulas = {
        "distance_to_data": _distance,
        "sd_gdp_control": control_gdp,
        "gdp_amplification": amplification,
    }
    for title, case in (("Model", _ESTIMATED), ("Control", _CONTROL)):
        for name, figure in DSGE_PRESETS[case.preset].published.items():
            row = figure.source, f"{title}: {label(name)}", figure.value, case
            if name.startswith("gdp_share"):  # of forecast errors, so not from a simulation
                yield Claim(*row, statistic(name), uncounted=_why_uncounted(name))
            else:
                yield _simulated(
                    *row,
                    formulas.get(name, named(name)),
                    no_effect=1 if name == "gdp_amplification" else 0,
                    uncounted=_why_uncounted(name),
                )
    for title, case, figures in (
        ("Model", _ESTIMATED, "0.8103 0.6541 2.5181 0.9859 0.6462 0.4292"),
        ("Control", _CONTROL, "1.0000 0.8250 2.6839 1.0723"),
    ):
        for series, text in zip(_SERIES, figures.split(), strict=False):
            name = f"relative_sd_{series}"
            yield _simulated(
                *("Table 4", f"{title}: {label(name)}", Printed(text), case, named(name)),
                threshold=turning_point(name),
                uncounted=SALES_ARE_GDP if (title, series) == ("Control", "sales") else None,
            )


def _controls() -> Iterator[Claim]:
    ambiguous = (
        "Three of the 14 moments do not exist without inventories, and the paper does not say "
        "how it treats them."
    )
    yield Claim("Table 5", "Control: distance", Printed("0.7834"), _CONTROL, failure=ambiguous)
    yield Claim(
        "Table 5",
        "Khan-Thomas control: distance",
        Printed("1.2910"),
        THREE_SHOCKS.but(max_order_cost=0),
        failure=f"{ambiguous} Nor does it print this economy's own estimates.",
    )
    no_stocks = _ESTIMATED.but(max_order_cost=0)
    for series, figure in (("consumption", "1.35"), ("investment", "4.55"), ("hours", "1.59")):
        name = f"sd_{series}"
        yield _simulated(
            "Table 7", f"Control: {label(name)}", Printed(figure), no_stocks, named(name)
        )


def _three_shocks() -> Iterator[Claim]:
    """The "KT model" columns of Tables 5 to 7."""
    yield _simulated(
        *("Table 5", "Khan-Thomas: distance", Printed("0.6010"), THREE_SHOCKS, _distance),
        inference=f"{_SHOCKS}, and {_DISTANCE}",
    )
    fitted = Uncounted("fitted", "The paper does not print this model's six shock parameters.")
    for shock, words, shares in (
        ("growth", "growth", "20.4405 40.4148 48.6908 73.6050"),
        ("tfp", "productivity", "46.5952 17.4622 10.3393 3.4030"),
        ("demand", "demand", "32.9644 42.1229 40.9699 22.9920"),
    ):
        for horizon, share in zip(HORIZONS, shares.split(), strict=True):

            def percent(run: Run, name: str = f"gdp_share_{shock}_{horizon}q") -> float:
                return 100 * run.statistic(name)

            quantity = f"Khan-Thomas: {words} shock, {horizon} ahead, %"
            yield Claim(
                "Table 6", quantity, Printed(share), THREE_SHOCKS, percent, uncounted=fitted
            )
    uncounted = {("Khan-Thomas", "gdp"): fitted, ("Its control", "sales"): _SAME_AS_GDP}
    for title, case, figures in (
        ("Khan-Thomas", THREE_SHOCKS, "1.88 1.49 1.33 4.92 2.07"),
        ("Its control", THREE_SHOCKS.but(max_order_cost=0), "1.89 1.89 1.37 11.89 2.09"),
    ):
        for series, figure in zip(("gdp", *_SERIES), figures.split(), strict=False):
            name = f"sd_{series}"
            yield _simulated(
                *("Table 7", f"{title}: {label(name)}", Printed(figure), case, named(name)),
                inference=_SHOCKS,
                uncounted=uncounted.get((title, series)),
            )


def _table_8() -> Iterator[Claim]:
    claim = partial(_simulated, "Table 8", formula=amplification, no_effect=1)
    plain = _ESTIMATED.but(habit=0)
    by_gamma = {1.1: "1.46", 1.15: "1.34", 1.25: "1.21", 1.4: "1.13", 2: "1.05", 3: "1.02"}
    for gamma, figure in by_gamma.items():
        case = plain.but(investment_cost=0, utilization_curvature=gamma)
        yield claim(f"Amplification at γ = {gamma}", Printed(figure), case)
    by_phi = {0.1: "1.023", 0.5: "1.043", 1: "1.051", 1.5: "1.059", 2: "1.066", 3: "1.068"}
    for phi, figure in by_phi.items():
        yield claim(
            f"Amplification at φ = {phi}",
            Printed(figure),
            plain.but(investment_cost=phi, variable_utilization=False),
            inference="fixed utilisation, which the paper leaves unsaid",
        )


def _table_a1() -> Iterator[Claim]:
    goods = ("consumption", "investment", "sales")
    names = ("price", *goods, "inventories", "orders", "materials", "wage")
    rows = {
        4: "0.4218 0.2953 0.0307 0.3260 0.5489 0.3684 0.3670 0.6539",
        5: "0.4214 0.2949 0.0307 0.3255 0.5594 0.3678 0.3663 0.6530",
        6: "0.4214 0.2948 0.0307 0.3255 0.5595 0.3678 0.3663 0.6530",
        8: "0.4214 0.2948 0.0307 0.3255 0.5595 0.3678 0.3663 0.6530",
    }
    identities = {
        "sales": Uncounted("true by construction", "It is consumption plus investment."),
        "orders": Uncounted("true by construction", "It is use plus the growth of the stock."),
    }
    settled = Uncounted("a repeat", "The paper prints the same figure for fewer vintages.")
    seen = set()
    for vintages, figures in rows.items():
        for name, figure in zip(names, figures.split(), strict=True):
            yield Claim(
                "Table A1",
                f"J = {vintages}: {STEADY_STATE[name].label}",
                Printed(figure),
                _ESTIMATED.but(max_vintages=vintages),
                steady(name),
                uncounted=settled if (name, figure) in seen else identities.get(name),
            )
            seen.add((name, figure))


def _table_a4() -> Iterator[Claim]:
    """Its moments are "simulated", which we take to mean for as long as in the estimation."""
    claim = partial(_simulated, "Table A4", case=_KHAN_THOMAS)
    moments = {
        "sales": ("0.846", "0.995"),
        "consumption": ("0.364", "0.888"),
        "investment": ("6.101", "0.988"),
        "hours": ("0.695", "0.973"),
        "orders": ("1.688", "0.999"),
        "materials": ("1.374", "0.987"),
    }
    for series, figures in moments.items():
        names = f"relative_sd_{series}", f"corr_{series}_gdp"
        for name, figure in zip(names, figures, strict=True):
            turning = turning_point(name)
            yield claim(label(name), Printed(figure), formula=named(name), threshold=turning)
    yield claim(label("gdp_amplification"), Printed("1.0158"), formula=amplification, no_effect=1)


def _first_move(run: Run) -> float:
    return 1.0 if run.solution.responses("demand")["inventory_investment"][0] > 0 else -1.0


def _figure_1(solve: Solve) -> Plot:
    model, plain = (
        solve(case).responses("demand", horizon=20) for case in (_ESTIMATED, _NO_FRICTIONS)
    )
    t = model["period"].to_numpy()

    def panel(name: str) -> Panel:
        series = (
            Series("Estimated model", t, model[name].to_numpy()),
            Series("No frictions", t, plain[name].to_numpy(), "dashed", color=1),
        )
        return Panel("Quarters after the shock", f"{LABELS[name]}, %", series, (Mark("y", 0),))

    panels = tuple(panel(name) for name in ("gdp", "investment", "inventory_investment"))
    return Plot(panels, "Only with frictions does a rise in demand make firms stock up.")


def _signs() -> Iterator[Claim]:
    for quantity, sign, case in (
        ("Model: sign of inventory investment on impact", "1", _ESTIMATED),
        ("No frictions: the same", "-1", _NO_FRICTIONS),
    ):
        yield Claim("Figure 1", quantity, Printed(sign), case, _first_move)


CLAIMS = with_failures(
    (
        *_firms(
            "Table 2",
            _ESTIMATED,
            "1.652",
            shares="0.259 0.251 0.220 0.160 0.082 0.028",
            stocks="1.129 0.693 0.346 0.105 0.006 0.000",
            chances="0.033 0.124 0.271 0.485 0.730 0.781",
        ),
        *_statistics(),
        *_controls(),
        *_three_shocks(),
        *_table_8(),
        *_table_a1(),
        *_firms(
            "Table A3",
            _KHAN_THOMAS,
            "1.702",
            shares="0.266 0.257 0.224 0.160 0.076 0.017",
            stocks="1.163 0.712 0.349 0.098 0.002 0.000",
            chances="0.034 0.129 0.287 0.526 0.807 0.835",
        ),
        *_table_a4(),
        *_signs(),
    ),
    WANG_WEN_XU,
)
FIGURES = (
    PaperFigure(
        source="Figure 1", title="Responses to a demand shock", case=_ESTIMATED, draw=_figure_1
    ),
)
