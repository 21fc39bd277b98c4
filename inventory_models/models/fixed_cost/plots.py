"""The models' charts."""

from collections.abc import Mapping

import numpy as np

from ...core.model import Chart, Period
from ...core.parameters import Choice
from ...core.plot import Mark, Panel, Plot, Series
from ...core.solution import values_of
from ...core.standard_charts import CONVERGENCE, SHOCK_SIZES
from ...numerics.compile import Floats
from .solution import FixedCostSolution
from .statistics import LABELS

SHOCK_LABELS = {
    "tfp": "Productivity",
    "final_tfp": "Final goods",
    "growth": "Growth",
    "demand": "Demand",
}
_STOCK = "Opening stock"
_AFTER = "Quarters after the shock"
_ZERO = (Mark("y", 0),)
_NO_STOCK = "Nobody holds stock"
_BINS = 50
_RESPONSE_QUARTERS = 40


def policy(solution: FixedCostSolution) -> Plot:
    rule, firms = solution.dynamics.firm_policy(), solution.dynamics.cross_section()
    stock = rule.stock
    target = (Mark("x", float(stock[-1]), "Order up to"),)
    common = firms.mass > 1e-3
    hazards = (
        Series("Hazard", stock, 100 * rule.hazard),
        Series("Vintages", firms.stock[common], 100 * firms.hazard[common], "points"),
    )
    amounts = (
        Series("Order", stock, rule.order_up_to - stock, color=1),
        Series("Use if no order", stock, rule.use, color=2),
    )
    return Plot(
        (
            Panel(_STOCK, "Chance of ordering, %", hazards, (*target, *_ZERO)),
            Panel(_STOCK, "Units of materials", amounts, target),
        ),
        "Emptier firms order more often, and every order refills to the same level."
        if solution.steady_state["inventories"]
        else "Every firm orders just what it will use, so all of them open with nothing.",
    )


def rates(solution: FixedCostSolution) -> Plot:
    def annual(deviation: Floats) -> Floats:
        return np.asarray(Period.QUARTER.annual_percent(solution.gross_rate(deviation)))

    if solution.dynamics.marginal("rate").sd < 1e-9:
        series = Series("Risk-free rate", annual(np.zeros(1)), np.array([100.0]), "spike")
    else:
        series = _bins("Risk-free rate", *solution.histogram("rate", annual, 2 * _BINS, 1e-4), 0)
    return Plot(
        (Panel("Risk-free rate, % a year", "% of quarters", (series,), (Mark("x", 0, "R = 1"),)),),
        "Unlike speculators, firms that pay to order need no fall in R to hold stock.",
    )


def responses(solution: FixedCostSolution, shock: str, size: str) -> Plot:
    paths = values_of(solution.response_columns(shock, float(size), _RESPONSE_QUARTERS))
    t = paths["period"]
    output = (
        Series("GDP", t, paths["gdp"]),
        Series("Final sales", t, paths["sales"], color=2),
        Series("GDP with no inventories", t, paths["control_gdp"], "dashed", color=3),
    )
    change = Series("Inventory investment", t[:13], paths["inventory_investment"][:13], color=1)
    return Plot(
        (
            Panel(_AFTER, "% change", output, _ZERO, width=2.4, note=_if_off(solution, shock)),
            Panel("Quarters", "Stocking, % of GDP", (change,), _ZERO),
        ),
        "Stocking up adds to GDP, but can crowd out sales. Compare the dashed line.",
    )


def other_responses(solution: FixedCostSolution, shock: str, size: str) -> Plot:
    frame = solution.responses(shock, size=float(size))
    t = frame["period"].to_numpy()

    def panel(name: str) -> Panel:
        series = (
            Series("With inventories", t, frame[name].to_numpy()),
            Series("Without", t, frame[f"control_{name}"].to_numpy(), "dashed", color=3),
        )
        return Panel(
            _AFTER, f"{LABELS[name]}, % change", series, _ZERO, note=_if_off(solution, shock)
        )

    return Plot(
        tuple(panel(name) for name in ("consumption", "investment", "hours")),
        "What gives way when firms stock up: the gap between each pair of lines.",
    )


def distribution(solution: FixedCostSolution) -> Plot:
    firms = solution.dynamics.cross_section()
    # Vintages too nearly empty to tell apart stand as one.
    stock, vintage = np.unique(
        firms.stock * (firms.stock > 0.01 * firms.stock[0]), return_inverse=True
    )
    across = Series("Firms", stock, 100 * np.bincount(vintage, firms.mass), "spike")
    moves = solution.dynamics.marginal("inventories").sd > 1e-9
    total = (
        (_bins("All firms", *solution.histogram("inventories", lambda x: x, _BINS, 1e-4), 1),)
        if moves
        else ()
    )
    note = "" if moves else "Constant" if solution.steady_state["inventories"] else _NO_STOCK
    return Plot(
        (
            Panel("One firm's stock", "% of firms", (across,)),
            Panel("Total stock, % from usual", "% of quarters", total, note=note),
        ),
        "Left: firms, spread out by time since their last order. Right: their total.",
    )


def path(solution: FixedCostSolution) -> Plot:
    frame = solution.simulate(100)
    t = frame["period"].to_numpy()

    def line(name: str, color: int) -> Series:
        return Series(LABELS[name], t, frame[name].to_numpy(), color=color)

    return Plot(
        (
            Panel("Quarter", "% from the average growth path", (line("gdp", 0), line("sales", 2))),
            Panel("Quarter", "Inventory investment, % of GDP", (line("inventory_investment", 1),)),
            Panel("Quarter", "Inventories, quarters of sales", (line("inventory_sales", 4),)),
        ),
        "Twenty-five years of one economy. GDP and sales differ by inventory investment.",
    )


def sawtooth(solution: FixedCostSolution) -> Plot:
    steady = solution.dynamics.steady
    rule, empty = steady.policy, steady.vintages + 1
    vintage, quarters, stocks = 1, [], []
    for t, draw in enumerate(np.random.default_rng(solution.scenario.seed).random(40)):
        opening = steady.opening_stock[vintage - 1]
        orders = draw < rule.hazard[vintage]  # a low draw is a cheap order
        vintage = 1 if orders else min(vintage + 1, empty)
        quarters += [t, t]
        stocks += [opening, steady.order_up_to if orders else opening]
    series = (Series("Stock", np.array(quarters), np.array(stocks)),)
    marks = (Mark("y", steady.order_up_to, "Order up to"), *_ZERO)
    return Plot(
        (Panel("Quarter", "Stock, units of materials", series, marks),),
        "One firm, with no aggregate shocks. It reorders early when an order happens to be cheap.",
    )


def variance(solution: FixedCostSolution, series: str) -> Plot:
    frame = solution.variance_decomposition(series).dropna()
    horizons = frame["horizon"].to_numpy().astype(str)
    active = [shock for shock, size in solution.dynamics.economy.sd.items() if size and len(frame)]
    bars = tuple(
        Series(SHOCK_LABELS[shock], horizons, 100 * frame[shock].to_numpy(), "bar", color)
        for color, shock in enumerate(SHOCK_LABELS)
        if shock in active
    )
    only = f"Only the {SHOCK_LABELS[active[0]].lower()} shock is on. " if len(active) == 1 else ""
    return Plot(
        (Panel("Quarters ahead", "% of variance", bars, note="" if bars else "It does not move"),),
        f"{only}Each bar is a shock's share of the error in a forecast made this far ahead.",
    )


def volatility(solution: FixedCostSolution) -> Plot:
    figures = {name: value or 0.0 for name, value in solution.statistics().items()}
    names = np.array(["Final sales", "+ Inventory investment", "+ 2 × covariance", "= GDP"])
    parts = [figures[f"var_{part}"] for part in ("sales", "inventory_investment", "covariance")]
    control = figures["sd_gdp_control"] ** 2
    bars = (
        Series("With inventories", names, np.array([*parts, sum(parts)]), "bar"),
        Series("Without", names, np.array([control, 0, 0, control]), "bar", color=3),
    )
    return Plot(
        (Panel("", "Variance, percent squared", bars),),
        "Inventory investment and its covariance add to GDP's variance, but sales change too.",
    )


def _bins(name: str, edges: Floats, chances: Floats, color: int) -> Series:
    centres = (edges[1:] + edges[:-1]) / 2
    return Series(name, centres, 100 * chances, "histogram", color, float(edges[1] - edges[0]))


def _if_off(solution: FixedCostSolution, shock: str) -> str:
    return "" if solution.dynamics.economy.sd[shock] else "This shock's size is zero"


def charts(*shocks: str) -> Mapping[str, Chart]:
    """The charts of a model with these shocks. The first is the one shown at first."""
    impulse = {
        "shock": Choice(label="Which shock", choices={s: SHOCK_LABELS[s] for s in shocks}),
        "size": SHOCK_SIZES,
    }
    decomposed = ("gdp", "sales", "inventory_investment", "consumption", "investment", "hours")
    series = {"series": Choice(label="Series", choices={n: LABELS[n] for n in decomposed})}
    return {
        "policy": Chart(title="Policy functions", draw=policy, place="main"),
        "rates": Chart(title="Risk-free rate Rₜ", draw=rates, place="main"),
        "responses": Chart(
            title="Impulse responses", draw=responses, place="main", options=impulse
        ),
        "distribution": Chart(title="Ergodic distributions", draw=distribution, place="main"),
        "path": Chart(title="Simulated path", draw=path, place="path"),
        "convergence": CONVERGENCE,
        "volatility": Chart(title="GDP volatility", draw=volatility),
        "sawtooth": Chart(title="One firm", draw=sawtooth),
        "variance": Chart(title="Variance by shock", draw=variance, options=series),
        "other_responses": Chart(title="More responses", draw=other_responses, options=impulse),
    }
