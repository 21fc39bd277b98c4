"""The model's charts."""

import numpy as np

from ...core.model import Chart, Period
from ...core.parameters import Choice
from ...core.plot import Mark, Panel, Plot, Series
from ...core.solution import values_of
from ...core.standard_charts import CONVERGENCE, EULER_ERRORS, SHOCK_SIZES
from ...numerics.compile import Floats
from .distributions import Histogram, histogram
from .solution import CAPITAL_AXIS, SpeculationSolution

_BINS = 70
_PATH_QUARTERS, _RESPONSE_QUARTERS = 100, 40
_QUARTERS = "% of quarters"
_RATE = "Risk-free rate, % a year"
_STOCK = "Stored, % of output"
_annual = Period.QUARTER.annual_percent


def policy(solution: SpeculationSolution, variable: str) -> Plot:
    q, steady = solution.policy_quarters(), solution.steady
    x = 100 * (q.opening_capital[:, 0] / steady.opening_capital - 1)
    note = ""
    if variable == "inventories":
        y, y_label = 100 * q.inventories / steady.output, _STOCK
        reading = "What speculators store once the shock is known, in a quarter begun with none."
        note = "" if q.inventories.any() else _why_no_stock(solution, "None in this range")
    else:
        y = 100 * (getattr(q, variable) / getattr(steady, variable) - 1)
        y_label = "% from steady state"
        reading = {
            "consumption": "Consumption is chosen after the shock. Storage narrows the gap.",
            "capital": "Capital is chosen before the shock. Below the dashed line it runs down.",
            "hours": "Hours are chosen before the shock. People work more when capital is scarce.",
        }[variable]
    if variable in ("capital", "hours"):
        series = [Series(variable.capitalize(), x, y[:, 0])]
    else:
        series = [Series(name, x, y[:, i], color=color) for name, i, color in _extremes(solution)]
    if variable == "capital":
        series.append(Series("Keeps pace with trend", x, x, "dashed", color=3))
    panel = Panel(CAPITAL_AXIS, y_label, tuple(series), note=note)
    return Plot((panel,), reading)


def rates(solution: SpeculationSolution) -> Plot:
    ergodic = solution.ergodic
    found = histogram(ergodic, _annual(ergodic.quarters.rate), ergodic.at_floor, _BINS)
    groups = [(name, found.bins[i], color) for name, i, color in _extremes(solution)]
    if len(found.bins) > 2:
        groups.append(("Other shocks", found.bins[1:-1].sum(axis=0), 2))
    series = [_bins(name, found, bins, color) for name, bins, color in groups if bins.sum() > 1e-6]
    label = "R = 1"
    if (stored := found.atoms.sum()) > 1e-5:
        label += f" in {stored:.1%} of quarters" if stored >= 5e-4 else ", rarely"
        color = 1 if found.atoms[-1] > 0.999 * stored else 4
        name = "High shock, storing" if color == 1 and len(found.bins) == 2 else "While storing"
        series.append(Series(name, np.zeros(1), np.array([100 * stored]), "spike", color))
    if not solution.economy.storable:
        reading = "Storage is ruled out. Any mass left of R = 1 is where it would have paid."
    elif ergodic.below_one.any():
        reading = "Stocks come in whole grid steps, so R lands near 1 and at times below it."
    else:
        reading = "Speculators buy whenever R would fall below 1, so it never does."
    return Plot((Panel(_RATE, _QUARTERS, tuple(series), (Mark("x", 0, label),)),), reading)


def responses(solution: SpeculationSolution, size: str) -> Plot:
    paths = values_of(solution.response_columns(float(size), _RESPONSE_QUARTERS))
    t, zero = paths["period"], (Mark("y", 0),)
    colors = {"output": 0, "consumption": 2, "investment": 3, "hours": 5}
    real = [Series(n.capitalize(), t, paths[n], color=c) for n, c in colors.items()]
    stock = Series("Inventories", t[:9], paths["inventories"][:9], color=1)
    return Plot(
        (
            Panel("Quarters after the shock", "% change", tuple(real), zero, width=2.4),
            Panel("Quarters", _STOCK, (stock,), zero),
        ),
        "The average effect of a lasting change in technology.",
    )


def distribution(solution: SpeculationSolution, variable: str) -> Plot:
    ergodic = solution.ergodic
    q = ergodic.quarters
    if variable == "capital":
        gap = 100 * (q.capital / solution.steady.capital - 1)
        found = histogram(ergodic, gap, 0.0, _BINS)
        series = (_bins("Capital", found, found.bins.sum(axis=0), 0),)
        panel = Panel("Capital, % from steady state", _QUARTERS, series, (Mark("x", 0),))
        return Plot((panel,), "Capital against technology. Fast growth leaves it behind.")

    stock = 100 * q.inventories / ergodic.mean(q.output)
    found = histogram(ergodic, stock, 1 - ergodic.holding, _BINS // 2)
    reading = "Left: how often any stock is held in the long run. Right: how large it is then."
    bulk = histogram(ergodic, stock, 1 - ergodic.holding, _BINS // 2, tail=0.05)
    if found.edges[-1] > 10 * bulk.edges[-1]:  # rare gluts would squeeze the rest into one bin
        found = bulk
        reading = f"The last bin holds the top 5%: rare gluts go far beyond {bulk.edges[-1]:g}%."
    shares = 100 * np.array([found.atoms.sum(), found.bins.sum()])
    ever_held = shares[1] >= 0.005
    held = (_bins("Stock when held", found, found.bins.sum(axis=0), 1),) if ever_held else ()
    bars = Series("Quarters", np.array(["None", "Some"]), shares.round(1), "bar")
    return Plot(
        (
            Panel("Inventories", _QUARTERS, (bars,)),
            Panel(
                "Stock when held, % of mean output",
                _QUARTERS,
                held,
                (Mark("x", 0),) if held else (),
                width=2.6,
                note="" if held else _why_no_stock(solution, "Practically never held"),
            ),
        ),
        reading,
    )


def path(solution: SpeculationSolution) -> Plot:
    frame = solution.simulate(_PATH_QUARTERS)
    t, steady = frame["period"].to_numpy(), solution.steady
    against_trend = np.exp(frame["log_trend"].to_numpy() - solution.economy.mu * t)

    def from_trend(name: str, color: int) -> Series:
        level = frame[name].to_numpy() * against_trend / getattr(steady, name)
        return Series(
            name.capitalize(), t, 100 * np.log(np.where(level > 0, level, np.nan)), color=color
        )

    stock = 100 * frame["inventories"].to_numpy() / steady.output
    rate = Series("Risk-free rate", t, _annual(frame["rate"].to_numpy()), color=4)
    real = (from_trend("output", 0), from_trend("consumption", 2))
    return Plot(
        (
            Panel("Quarter", "% from the average growth path", real),
            Panel("Quarter", _RATE, (rate,), (Mark("y", 0),)),
            Panel("Quarter", _STOCK, (Series("Inventories", t, stock, color=1),)),
        ),
        "Twenty-five years of one economy. Inventories appear only when the interest rate is zero.",
    )


def threshold(solution: SpeculationSolution) -> Plot:
    economy, steady = solution.economy, solution.steady
    margin = max(economy.sigma, 0.01)
    s = np.linspace(economy.s[0] - margin / 2, economy.s[-1] + 3 * margin, 161)
    x = np.full(len(s), steady.opening_capital)
    q = solution.at_states(x, 0 * x, s - economy.s[0])
    marks = tuple(Mark("x", 100 * economy.s[i], name) for name, i, _ in _extremes(solution))
    rate = Series("Risk-free rate", 100 * s, _annual(q.rate[:, 0]), color=4)
    stock = Series("Inventories", 100 * s, 100 * q.inventories[:, 0] / steady.output, color=1)
    x_label = "Technology growth this quarter, %"
    return Plot(
        (
            Panel(x_label, _RATE, (rate,), (*marks, Mark("y", 0))),
            Panel(x_label, _STOCK, (stock,), marks),
        ),
        "At steady-state capital, a larger windfall lowers the interest rate. "
        "Storage starts where it reaches zero.",
    )


def _extremes(solution: SpeculationSolution) -> list[tuple[str, int, int]]:
    """The name, index and colour of the lowest and highest shocks."""
    low, high = ("Low", "High") if len(solution.economy.s) == 2 else ("Lowest", "Highest")
    both = [(f"{low} shock", 0, 0), (f"{high} shock", -1, 1)]
    return both if len(solution.economy.s) > 1 else [("The only shock", 0, 0)]


def _bins(name: str, found: Histogram, chances: Floats, color: int) -> Series:
    return Series(name, found.centres, 100 * chances, "histogram", color, found.width)


def _why_no_stock(solution: SpeculationSolution, if_allowed: str) -> str:
    return if_allowed if solution.economy.storable else "Storage is ruled out"


def _variables(*names: str) -> dict[str, Choice]:
    return {"variable": Choice(label="Variable", choices={n: n.capitalize() for n in names})}


CHARTS = {
    "policy": Chart(
        title="Policy functions",
        draw=policy,
        place="main",
        options=_variables("inventories", "consumption", "capital", "hours"),
    ),
    "rates": Chart(title="Risk-free rate Rₜ", draw=rates, place="main"),
    "responses": Chart(
        title="Impulse responses", draw=responses, place="main", options={"size": SHOCK_SIZES}
    ),
    "distribution": Chart(
        title="Ergodic distribution",
        draw=distribution,
        place="main",
        options=_variables("inventories", "capital"),
    ),
    "path": Chart(title="Simulated path", draw=path, place="path"),
    "euler_errors": EULER_ERRORS,
    "convergence": CONVERGENCE,
    "threshold": Chart(title="When storage pays", draw=threshold),
}
