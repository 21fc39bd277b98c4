"""The paper's numbers. It has no tables, so all come from the text."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...core.claims import Case, Claim, Measure, Run, statistic, steady

# The paper's grid leaves a band of fixed points, so its capital stocks are only this precise.
_TAXED_BAND, _MONEY_BAND = 0.08, 0.05
_DRAWS = "independent productivity draws, as the paper gives no transition matrix"
_BOUNDS = "a grid from 0.002 to 1, as the paper gives no bounds"

CLOSED_FORM_GRID = Case("closed-form", {"grid_top": 1}, method="grid")
_LOW, _HIGH = statistic("fixed_point_low_state"), statistic("fixed_point_high_state")


def _closed_form_error(run: Run) -> float:
    """The mean gap in percent, at the paper's grid points within the exact ergodic set."""
    solution = run.solution
    ends = solution.steady_state["capital_low_state"], solution.steady_state["capital_high_state"]
    grid = np.arange(1, 501) / 500
    capital = grid[(grid >= ends[0]) & (grid <= ends[1])]
    ratios = solution.equilibrium.rule(capital) / solution.economy.closed_form(capital)
    return 100 * float(np.abs(ratios - 1).mean())


def _fall(measure: Measure) -> Measure:
    return lambda run: 100 * (1 - measure(run) / measure(run.but(tax_rate=0)))


def _tax_claims() -> Iterator[Claim]:
    claim = partial(Claim, "Section 2.4")
    for iterations in (100, 20):
        yield claim(
            f"Closed form: mean error after {iterations} iterations, %",
            0,
            CLOSED_FORM_GRID.but(iterations=iterations),
            _closed_form_error,
            1,
            inference=_BOUNDS,
            remark="The paper gives a bound of 1% at 100, and sees no difference at 20.",
            beside_default=True,
        )
    for end, measure, published in (("lowest", _LOW, 0.30), ("highest", _HIGH, 0.65)):
        yield claim(
            f"Closed form: {end} capital in the long run",
            published,
            Case("closed-form"),
            measure,
            0.005,
            failure="The paper contradicts itself: its equation (23) keeps capital between "
            "0.199 and 0.270.",
        )
    for state, measure, untaxed, taxed, fall in (
        ("low", _LOW, 4.98, 2.645, 47),
        ("high", _HIGH, 6.75, 4.669, 31),
    ):
        yield claim(
            f"No tax: steady state with {state} productivity",
            untaxed,
            Case("no-tax"),
            steady(f"capital_{state}_state"),
            0.005,
            remark="This is the deterministic steady state, not the rule's fixed point.",
        )
        yield claim(
            f"No tax: {state} end of the long-run range of capital",
            untaxed,
            Case("no-tax"),
            measure,
            0.005,
            failure="We could not reproduce it. The published range is the one that holds if "
            "productivity never changes.",
        )
        yield claim(
            f"25% tax: fixed point with {state} productivity",
            taxed,
            Case("flat-tax"),
            measure,
            _TAXED_BAND,
            inference=_DRAWS,
            remark="A 500-point grid leaves a band of fixed points about this wide.",
        )
        yield claim(
            f"25% tax: fall in capital with {state} productivity, %",
            fall,
            Case("flat-tax"),
            _fall(measure),
            0.5,
            failure="We could not reproduce it. It appears to set a fixed point of the taxed "
            "rule against a deterministic steady state with no tax.",
        )
    yield Claim(
        "Footnote 3",
        "Iterations to convergence",
        40,
        Case("flat-tax", method="grid"),
        failure="We could not check it: the paper does not state its criteria.",
    )


def _money_claims() -> Iterator[Claim]:
    claim = partial(Claim, "Section 3.3")
    constant, independent, persistent = Case("constant"), Case("independent"), Case("persistent")
    capital = statistic("capital_mean")

    def percent(name: str, less: float = 0) -> Measure:
        return lambda run: 100 * (run.statistic(name) - less)

    def utility_loss(run: Run) -> float:
        economy, barter = run.solution.economy, run.solution.steady_state["undistorted_capital"]
        best = economy.steady_consumption(barter)
        return 100 * float(1 - np.log(run.statistic("consumption_mean")) / np.log(best))

    def gap_between_rules(run: Run) -> float:
        return float(np.ptp(run.solution.equilibrium.rule(np.linspace(1, 8, 50)), axis=0).max())

    def effect_of_risk(run: Run) -> float:
        return capital(run) - capital(Run(constant, run.solve))

    friedman = constant.but(money_growth_low=-0.05, money_growth_high=-0.05)
    yield claim("Real interest rate, %", 5, constant, percent("rate_mean", 1), 0.5)
    yield claim("Barter: capital", 4.98, constant, steady("undistorted_capital"), 0.005)
    yield claim("Money growth of −5%: capital, as under barter", 4.98, friedman, capital, 0.005)
    yield claim("Independent: inflation, %", 5, independent, percent("inflation_mean", 1), 0.5)
    yield claim("Independent: gap between the two rules", 0, independent, gap_between_rules, 1e-9)
    yield claim("Independent: capital", 4.19, independent, capital, _MONEY_BAND)
    yield claim("Independent: capital below barter, %", 16, independent, percent("capital_loss"), 1)
    yield claim(
        "Independent: utility below barter, %",
        11,
        independent,
        utility_loss,
        1.5,
        remark="A ratio of log consumption, which depends on the units of goods.",
    )
    yield claim("Constant: capital", 4.25, constant, capital, _MONEY_BAND)
    yield claim(
        "Effect of random money growth on capital (4.19 less 4.25)",
        -0.06,
        independent,
        effect_of_risk,
        0.01,
        failure="We could not reproduce it. Both figures lie in one band of fixed points of a "
        "500-point grid. Risk raises capital slightly, because 1/(1 + ω) is convex.",
    )
    yield claim("Persistent: fixed point at 2% growth", 4.26, persistent, _LOW, _MONEY_BAND)
    yield claim("Persistent: fixed point at 11% growth", 3.95, persistent, _HIGH, _MONEY_BAND)
    yield claim(
        "Persistent: lowest capital in the long run",
        3.96,
        persistent,
        _HIGH,
        0.005,
        failure="We could not reproduce it to the digits printed. The gap is within the "
        "precision of a 500-point grid.",
    )
    yield claim(
        "Persistent: highest capital in the long run",
        4.20,
        persistent,
        _LOW,
        0.005,
        failure="We could not reproduce it. The range should end at the upper fixed point, "
        "which the paper itself puts at 4.26.",
    )


TAX_CLAIMS, MONEY_CLAIMS = tuple(_tax_claims()), tuple(_money_claims())
