"""The two models' charts."""

import numpy as np

from ...core.model import Chart, Period
from ...core.parameters import Choice
from ...core.plot import Mark, Panel, Plot, Series
from ...core.solution import values_of
from ...core.standard_charts import CONVERGENCE, EULER_ERRORS
from ...numerics.compile import Floats
from .economy import STATES, Economy, Rule
from .endogenous_grid import solve_smooth
from .grid import GridRule, iterate
from .long_run import LongRun, welfare_costs, years
from .solution import CAPITAL_AXIS, GrowthSolution

NEXT_AXIS = "Capital next year"
_BINS = 60
_PATH_YEARS = 100
_YEARS = "% of years"
_annual = Period.YEAR.annual_percent


def state_names(economy: Economy) -> list[str]:
    kind = "money growth" if economy.monetary else "productivity"
    return [f"{state.capitalize()} {kind}" for state in STATES]


def by_state(economy: Economy, x: Floats, y: Floats) -> list[Series]:
    """A line for each state, or one if they coincide."""
    if np.allclose(y[0], y[1], rtol=0, atol=1e-7 * x.max()):
        return [Series("Either state", x, y[0])]
    return [Series(name, x, y[i], color=i) for i, name in enumerate(state_names(economy))]


def diagonal(capital: Floats) -> Series:
    return Series("No change", capital[[0, -1]], capital[[0, -1]], "dashed", color=3)


def band_marks(economy: Economy, capital: Floats) -> tuple[Mark, ...]:
    ends = zip(economy.band or (), ("Tax starts", "Ends"), strict=False)
    return tuple(Mark("x", end, label) for end, label in ends if capital[0] < end < capital[-1])


def policy(solution: GrowthSolution, variable: str) -> Plot:
    economy, capital = solution.economy, solution.usual_capital()
    found, marks = years(solution.equilibrium, capital), band_marks(economy, capital)
    if variable == "consumption":
        series, label = by_state(economy, capital, found["consumption"]), "Consumption"
        reading = "What households consume, once they know this year's state."
    elif variable == "capital":
        series = [*by_state(economy, capital, found["next_capital"]), diagonal(capital)]
        label, reading = NEXT_AXIS, "Capital grows where a rule lies above the dashed line."
    else:
        series = by_state(economy, capital, found["next_capital"] - capital)
        if solution.grid is None:
            resting = np.concatenate(solution.equilibrium.fixed_points)
            series.append(Series("Fixed points", resting, 0 * resting, "points", color=2))
        label, marks = "Change in capital", (*marks, Mark("y", 0))
        reading = "Capital grows above zero. A long run of one state takes it to a fixed point."
    return Plot((Panel(CAPITAL_AXIS, label, tuple(series), marks),), reading)


def rates(solution: GrowthSolution) -> Plot:
    found, economy = solution.long_run.years, solution.economy
    mark = Mark("x", _annual(1 / economy.beta), "Steady state")
    real = _histograms(solution, _annual(found["rate"]))
    if not economy.monetary:
        return Plot(
            (Panel("Risk-free rate, % a year", _YEARS, real, (mark,)),),
            "Interest is high when consumption is expected to grow. Bonds are not taxed.",
        )
    nominal = _histograms(solution, _annual(found["nominal_rate"]))
    return Plot(
        (
            Panel("Real rate, % a year", _YEARS, real, (mark,)),
            Panel("Nominal rate, % a year", _YEARS, nominal, (Mark("x", 0),)),
        ),
        "Inflation shows in the nominal rate. While that is above zero, all cash is spent.",
    )


def responses(solution: GrowthSolution, switch: str) -> Plot:
    economy = solution.economy
    paths = values_of(solution.switch_responses(STATES.index(switch), 1.0, 40))

    def lines(*named: tuple[str, str, int]) -> tuple[Series, ...]:
        return tuple(Series(label, paths["period"], paths[n], color=c) for n, label, c in named)

    real = lines(
        ("output", "Output", 0), ("consumption", "Consumption", 2), ("capital", "Capital", 3)
    )
    interest = lines(("rate", "Real rate", 4))
    reading = f"The average effect of one year of {switch} productivity in place of the other."
    if economy.monetary:
        interest += lines(("nominal_rate", "Nominal rate", 5))
        reading = f"The average effect of a switch to {switch} money growth, which may not last."
    note = ""
    if economy.shock_values[0] == economy.shock_values[1]:
        note = "The two states are the same"
    elif economy.monetary and economy.stay == 0.5:
        note = "No news about future inflation"
    zero = (Mark("y", 0),)
    return Plot(
        (
            Panel("Years after the shock", "% change", real, zero, width=1.7, note=note),
            Panel("Years", "Interest, % points", interest, zero),
        ),
        reading,
    )


def distribution(solution: GrowthSolution, variable: str) -> Plot:
    economy, long_run = solution.economy, solution.long_run
    values = long_run.years[variable]
    series = _histograms(solution, values)
    marks: list[Mark] = []
    if variable == "capital":
        if economy.band:
            marks += band_marks(economy, long_run.points[[0, -1]] * [0.9, 1.1])
        elif economy.monetary or economy.tax:
            label = "Barter" if economy.monetary else "Steady state with no tax"
            marks.append(Mark("x", solution.steady_state["undistorted_capital"], label))
    reading = f"How often the economy has each level of {variable} in the long run."
    if long_run.sd(values) == 0:
        reading = f"Nothing moves {variable} in the long run, so it stays at a single level."
    return Plot((Panel(variable.capitalize(), _YEARS, series, tuple(marks)),), reading)


def path(solution: GrowthSolution) -> Plot:
    frame, monetary = solution.simulate(_PATH_YEARS), solution.economy.monetary
    t = frame["period"].to_numpy()

    def line(name: str, color: int) -> Series:
        return Series(name.capitalize(), t, frame[name].to_numpy(), color=color)

    interest = [Series("Real rate", t, _annual(frame["rate"].to_numpy()), color=4)]
    if monetary:
        interest += [
            Series("Nominal rate", t, _annual(frame["nominal_rate"].to_numpy()), color=5),
            Series("Money growth", t, 100 * frame["money_growth"].to_numpy(), color=1),
        ]
    return Plot(
        (
            Panel("Year", "Goods a year", (line("output", 0), line("consumption", 2))),
            Panel("Year", "Capital", (line("capital", 3),)),
            Panel("Year", "% a year", tuple(interest)),
        ),
        "A century of one economy. Capital moves slowly towards each state's fixed point.",
    )


def exact_panels(economy: Economy, capital: Floats, rule: Rule) -> tuple[Panel, Panel]:
    """A grid's rule beside the closed form, and the gap between them."""
    exact, approximate = economy.closed_form(capital), rule(capital)
    lines = by_state(economy, capital, approximate)
    lines += [Series("Exact", capital, row, "dashed", color=2) for row in exact[: len(lines)]]
    gaps = tuple(by_state(economy, capital, approximate - exact))
    return (
        Panel(CAPITAL_AXIS, NEXT_AXIS, tuple(lines)),
        Panel(CAPITAL_AXIS, "Approximate less exact", gaps, (Mark("y", 0),)),
    )


def exact(solution: GrowthSolution, iterations: str, points: str) -> Plot:
    economy = solution.economy._replace(delta=1.0, sigma=1.0, band=None)
    arrays = iterate(economy, int(points), int(iterations), 0.0)
    rule = GridRule(arrays["grid"], arrays["choices"])
    error = np.abs(rule(rule.grid) / economy.closed_form(rule.grid) - 1).mean()
    flat = ", and the tax made flat" if solution.economy.band else ""
    return Plot(
        exact_panels(economy, rule.grid, rule),
        f"Baxter's Figures 3, 4 and 8: her method on this economy with δ = 1 and σ = 1{flat}, "
        f"where the rule is known. It misses by {error:.2%} on average.",
    )


def welfare(solution: GrowthSolution) -> Plot:
    economy = solution.economy
    growth = np.linspace(economy.beta - 1, max(0.15, economy.money_growth[1]), 13)
    constant = (economy._replace(money_growth=(rate, rate)) for rate in growth.tolist())
    costs = 100 * np.array([welfare_costs(LongRun(solve_smooth(one))) for one in constant])
    series = (
        Series("Comparing long runs", 100 * growth, costs[:, 0], color=3),
        Series("Counting the transition", 100 * growth, costs[:, 1], color=2),
    )
    marks = (
        Mark("x", 100 * growth[0], "Friedman rule"),
        Mark("x", 50 * sum(economy.money_growth), "This economy's mean"),
    )
    return Plot(
        (Panel("Constant money growth, % a year", "Cost, % of consumption", series, marks),),
        "Comparing long runs overstates the cost: households eat capital on the way down.",
    )


def _histograms(solution: GrowthSolution, values: Floats) -> tuple[Series, ...]:
    edges, chances = solution.histogram(values, _BINS)
    centres, width = (edges[1:] + edges[:-1]) / 2, float(edges[1] - edges[0])
    if not width:
        return (Series("Every year", centres, np.array([100.0]), "spike"),)
    if np.allclose(chances[0], chances[1], atol=1e-6):
        return (Series("Either state", centres, 100 * chances.sum(axis=0), "histogram", 0, width),)
    names = enumerate(state_names(solution.economy))
    return tuple(Series(n, centres, 100 * chances[i], "histogram", i, width) for i, n in names)


def _counts(label: str, unit: str, *counts: int) -> Choice:
    return Choice(label=label, choices={str(count): f"{count} {unit}" for count in counts})


_LEVELS = {"capital": "Capital", "consumption": "Consumption"}
_SWITCH = Choice(label="Shock", choices={"high": "Low to high", "low": "High to low"})

CHARTS = {
    "policy": Chart(
        title="Policy functions",
        draw=policy,
        place="main",
        options={
            "variable": Choice(label="Variable", choices={"change": "Change in capital"} | _LEVELS)
        },
    ),
    "rates": Chart(title="Risk-free rate Rₜ", draw=rates, place="main"),
    "responses": Chart(
        title="Impulse responses", draw=responses, place="main", options={"switch": _SWITCH}
    ),
    "distribution": Chart(
        title="Ergodic distribution",
        draw=distribution,
        place="main",
        options={"variable": Choice(label="Variable", choices=_LEVELS)},
    ),
    "path": Chart(title="Simulated path", draw=path, place="path"),
    "euler_errors": EULER_ERRORS,
    "convergence": CONVERGENCE,
    "exact": Chart(
        title="Exact against approximate",
        draw=exact,
        place="accuracy",
        options={
            "iterations": _counts("Iterations", "iterations", 100, 20, 5, 3, 2),
            "points": _counts("Grid", "points", 500, 100, 25),
        },
    ),
}
MONEY_CHARTS = CHARTS | {"welfare": Chart(title="Cost of inflation", draw=welfare)}
