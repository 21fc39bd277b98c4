"""The paper's numbers. It has no tables, so all come from the text."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...core.claims import (
    Case,
    Claim,
    Measure,
    Printed,
    Run,
    Uncounted,
    grid_gap,
    statistic,
    steady,
)

_DRAWS = Uncounted(
    "fitted", "The paper gives no transition matrix, and independent draws were chosen to fit it."
)
_BOUNDS = "a grid from 0.002 to 1, as the paper gives no bounds"
_TOP = "a grid that ends at 8, to measure the grid's error, as the paper gives no bounds"
_BAND = (
    "Rounding to 500 points leaves a band of fixed points. The tolerance allows for the band's "
    "middle, and the paper may have read another point of it."
)

CLOSED_FORM_GRID = Case("closed-form", {"grid_top": 1}, method="grid")
_LOW, _HIGH = statistic("fixed_point_low_state"), statistic("fixed_point_high_state")
# Unless money growth persists, both states share one fixed point: the paper's steady state.
_CAPITAL = _LOW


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


def _from_grid(
    source: str, quantity: str, text: str, case: Case, measure: Measure, **more: Any
) -> Claim:
    """A number that the paper read off its 500-point grid. Ours is the exact one."""
    error = grid_gap(measure, "grid", grid_top=8)
    return Claim(source, quantity, Printed(text), case, measure, grid_error=error, **more)


def _closed_form_claims() -> Iterator[Claim]:
    unnumbered = Uncounted("a repeat", "The paper gives no new bound for 20 iterations.")
    for iterations, uncounted in ((100, None), (20, unnumbered)):
        yield Claim(
            "Section 2.4",
            f"Closed form: mean error after {iterations} iterations, %",
            Printed.below(1),
            CLOSED_FORM_GRID.but(iterations=iterations),
            _closed_form_error,
            uncounted=uncounted,
            inference=_BOUNDS,
            remark="The paper gives a bound of 1% at 100, and sees no difference at 20.",
            beside_default=True,
        )
    for end, measure, text in (("lowest", _LOW, ".30"), ("highest", _HIGH, ".65")):
        yield Claim(
            "Section 2.4",
            f"Closed form: {end} capital in the long run",
            Printed(text),
            Case("closed-form"),
            measure,
            grid_error=grid_gap(measure, "grid", grid_top=1),
            failure="The paper contradicts itself: its equation (23) keeps capital between "
            "0.199 and 0.270.",
        )


def _tax_claims() -> Iterator[Claim]:
    claim = partial(_from_grid, "Section 2.4")
    for state, measure, untaxed, taxed, fall in (
        ("low", _LOW, "4.98", "2.645", "47"),
        ("high", _HIGH, "6.75", "4.669", "31"),
    ):
        yield Claim(
            "Section 2.4",
            f"No tax: steady state with {state} productivity",
            Printed(untaxed),
            Case("no-tax"),
            steady(f"capital_{state}_state"),
            remark="This is the deterministic steady state, not the rule's fixed point.",
        )
        yield claim(
            f"No tax: {state} end of the long-run range of capital",
            untaxed,
            Case("no-tax"),
            measure,
            failure="The published range is the one that holds if productivity never changes.",
        )
        yield claim(
            f"25% tax: fixed point with {state} productivity",
            taxed,
            Case("flat-tax"),
            measure,
            uncounted=_DRAWS,
            failure=_BAND,
        )
        yield claim(
            f"25% tax: fall in capital with {state} productivity, %",
            fall,
            Case("flat-tax"),
            _fall(measure),
            failure="The paper appears to set a fixed point of the taxed rule against a "
            "deterministic steady state with no tax.",
        )
    yield Claim(
        "Footnote 3",
        "Iterations to convergence",
        40,
        Case("flat-tax", method="grid"),
        failure="We could not check it: the paper does not state its criteria.",
    )


def _net_percent(name: str) -> Measure:
    return lambda run: 100 * (run.statistic(name) - 1)


def _capital_loss(run: Run) -> float:
    return 100 * (1 - _CAPITAL(run) / steady("undistorted_capital")(run))


def _utility_loss(run: Run) -> float:
    economy, barter = run.solution.economy, run.solution.steady_state["undistorted_capital"]
    actual, best = (economy.steady_consumption(capital) for capital in (_CAPITAL(run), barter))
    return 100 * float(1 - np.log(actual) / np.log(best))


def _gap_between_rules(run: Run) -> float:
    return float(np.ptp(run.solution.equilibrium.rule(np.linspace(1, 8, 50)), axis=0).max())


def _effect_of_risk(run: Run) -> float:
    return _CAPITAL(run) - _CAPITAL(Run(replace(run.case, preset="constant"), run.solve))


def _exact_money_claims() -> Iterator[Claim]:
    claim = partial(Claim, "Section 3.3")
    constant, independent = Case("constant"), Case("independent")
    by_construction = partial(Uncounted, "true by construction")
    yield claim(
        "Real interest rate, %",
        Printed("5"),
        constant,
        _net_percent("rate_mean"),
        uncounted=by_construction("It is 1/β − 1."),
    )
    yield claim(
        "Barter: capital",
        Printed("4.98"),
        constant,
        steady("undistorted_capital"),
        uncounted=Uncounted("a repeat", "It is section 2.4's steady state with no tax."),
    )
    friedman = constant.but(money_growth_low=-0.05, money_growth_high=-0.05)
    yield claim(
        "Money growth of −5%: capital, as under barter", Printed("4.98"), friedman, _CAPITAL
    )
    yield claim(
        "Independent: inflation, %",
        Printed("5"),
        independent,
        _net_percent("inflation_mean"),
        uncounted=by_construction("It is the mean growth of money."),
    )
    yield claim(
        "Independent: gap between the two rules",
        Printed("0"),
        independent,
        _gap_between_rules,
        uncounted=by_construction("With independent draws, the state does not enter (35)."),
    )


def _money_claims() -> Iterator[Claim]:
    claim = partial(_from_grid, "Section 3.3", inference=_TOP)
    independent, persistent = Case("independent"), Case("persistent")
    yield claim("Independent: capital", "4.19", independent, _CAPITAL)
    yield claim(
        "Independent: capital below barter, %",
        "16",
        independent,
        _capital_loss,
        uncounted=Uncounted("a repeat", "It is 4.19 against 4.98."),
    )
    yield claim(
        "Independent: utility below barter, %",
        "11",
        independent,
        _utility_loss,
        remark="A ratio of log consumption, which depends on the units of goods.",
    )
    yield claim("Constant: capital", "4.25", Case("constant"), _CAPITAL)
    yield claim(
        "Effect of random money growth on capital (4.19 less 4.25)",
        "-0.06",
        independent,
        _effect_of_risk,
        failure="Both figures lie in one band of fixed points of a 500-point grid. Risk raises "
        "capital slightly, because 1/(1 + ω) is convex.",
    )
    yield claim("Persistent: fixed point at 2% growth", "4.26", persistent, _LOW)
    yield claim("Persistent: fixed point at 11% growth", "3.95", persistent, _HIGH)
    yield claim(
        "Persistent: lowest capital in the long run",
        "3.96",
        persistent,
        _HIGH,
        uncounted=Uncounted("a repeat", "It is the fixed point at 11% growth."),
    )
    yield claim(
        "Persistent: highest capital in the long run",
        "4.20",
        persistent,
        _LOW,
        uncounted=Uncounted("a repeat", "It is the fixed point at 2% growth, given there as 4.26."),
    )


TAX_CLAIMS = (*_closed_form_claims(), *_tax_claims())
MONEY_CLAIMS = (*_exact_money_claims(), *_money_claims())
