"""The model's charts."""

import numpy as np

from ...core.model import Chart, Period
from ...core.parameters import Choice
from ...core.plot import Mark, Panel, Plot, Series
from ...core.solution import values_of
from ...core.standard_charts import CONVERGENCE, EULER_ERRORS, SHOCK_SIZES
from ...numerics.compile import Floats
from .distributions import histogram
from .months import Months
from .solution import InMotionSolution

_BINS = 36
_PATH_MONTHS = 120
_NEWS_MONTHS = 30
_MONTHS = "% of months"
_RATE = "Risk-free rate, % a year"
_OF_OUTPUT = "% of output"
_ZERO = (Mark("y", 0),)
_STATES = {
    "inventories": "Opening inventories",
    "tfp": "Productivity",
    "capital": "Opening capital",
}
_READINGS = {
    "inventories": "Scarce goods are rushed and a glut is stored; between, neither.",
    "tfp": "Goods are rushed when there is more to invest for, and stored when there is less.",
    "capital": "How delivery and storage vary over the range that capital visits.",
}
_LINES = {
    "gdp": ("GDP", 0),
    "sales": ("Sales", 3),
    "consumption": ("Consumption", 2),
    "investment": ("Investment", 4),
    "hours": ("Hours", 5),
    "inventories": ("Inventories", 1),
    "early_delivery": ("Rushed", 4),
    "storage": ("Stored", 1),
}
_annual = Period.MONTH.annual_percent


def policy(solution: InMotionSolution, state: str) -> Plot:
    steady = solution.steady
    if state == "inventories" and steady.inventories == 0:
        state = "capital"
    months = solution.policy_line(state)
    values = months.tfp if state == "tfp" else getattr(months, f"opening_{state}")
    x = 100 * (values / getattr(steady, state, 1.0) - 1)
    x_label = f"{_STATES[state]}, % from steady state"
    if solution.economy.managed:
        panel = Panel(x_label, _OF_OUTPUT, _regimes(x, months))
        return Plot((panel,), _READINGS[state])
    series = tuple(
        _line(name, x, 100 * (getattr(months, name) / getattr(steady, name) - 1))
        for name in ("consumption", "investment", "hours")
    )
    panel = Panel(x_label, "% from steady state", series, _ZERO)
    return Plot((panel,), "Goods cannot be rushed or stored, so decisions have no kinks.")


def _regimes(x: Floats, months: Months) -> tuple[Series, ...]:
    """A line for each regime, drawn one point beyond it so that the lines meet at the kinks."""
    rushed, stored = 100 * months.early_delivery, 100 * months.storage / months.output

    def line(name: str, y: Floats, within: np.ndarray, color: int) -> Series:
        reached = np.convolve(within, np.ones(3), "same") > 0
        return Series(name, x, np.where(reached, y, np.nan), color=color)

    lines = (
        line("Delivered early", rushed, rushed > 0, 0),
        line("Neither", 0 * x, (rushed == 0) & (stored == 0), 2),
        line("Stored", stored, stored > 0, 1),
    )
    return tuple(series for series in lines if not np.isnan(series.y).all())


def rates(solution: InMotionSolution) -> Plot:
    months, e = solution.ergodic, solution.economy
    rate, storing = _annual(months.rate), months.storage > 0
    series = _bins("Not storing" if e.managed else "Risk-free rate", rate[~storing], rate.size, 0)
    reading = "With no storage, nothing puts a floor under the interest rate."
    if e.managed:
        floor, share = np.array([_annual(1 - e.v)]), np.array([100 * storing.mean()])
        # A floor far below every rate seen would squeeze the histogram into a corner.
        if floor[0] < rate.min() - 2 * np.ptp(rate):
            share = share * np.nan
            floor = floor * np.nan
        series += (Series("Storing", floor, share, "spike", 1),)
        reading = "Goods are rushed when R > 1. Storage puts a floor at R = 1 − v."
    return Plot((Panel(_RATE, _MONTHS, series, (Mark("x", 0, "R = 1"),)),), reading)


def responses(solution: InMotionSolution, size: str) -> Plot:
    paths = values_of(solution.response_columns(float(size), 36))
    real = _lines(paths, "gdp", "sales", "consumption")
    stocks = _lines(paths, "inventories", "early_delivery")
    return Plot(
        (
            Panel("Months after the shock", "% change", real, _ZERO, width=1.4),
            Panel("Months", _OF_OUTPUT, stocks, _ZERO),
        ),
        "The average effect of a productivity shock. Sales lag GDP by the delay."
        if solution.steady.inventories
        else "The average effect of a productivity shock. Sales equal GDP.",
    )


def distribution(solution: InMotionSolution, variable: str) -> Plot:
    months, steady = solution.ergodic, solution.steady
    count = months.log_tfp.size
    if variable == "capital":
        series = _bins("Capital", 100 * (months.capital / steady.capital - 1), count, 0)
        panel = Panel("Capital, % from steady state", _MONTHS, series, (Mark("x", 0),))
        return Plot((panel,), "Where capital spends its time in the long run.")
    if variable == "inventories":
        values, x_label = months.inventories / steady.output, "Inventories, % of a month's output"
        reading = "Goods in transit or in store, against steady-state output."
        marks: tuple[Mark, ...] = (Mark("x", 100 * steady.inventories / steady.output, "Steady"),)
    else:
        values, x_label = months.early_delivery, "Delivered early, % of output"
        reading, marks = "The spike at zero is the months in which nothing is rushed.", ()
    series = _bins("Some", 100 * values[values > 0], count, 1)
    if (none := 100 * (values == 0).mean()) > 0:
        series += (Series("None", np.zeros(1), np.array([none]), "spike"),)
    if not values.any():
        marks, reading = (), "There is none in any month."
    return Plot((Panel(x_label, _MONTHS, series, marks),), reading)


def path(solution: InMotionSolution) -> Plot:
    frame, steady = solution.simulate(_PATH_MONTHS), solution.steady
    t = frame["period"].to_numpy()
    real = tuple(
        _line(n, t, 100 * (frame[n].to_numpy() / steady.gdp - 1)) for n in ("gdp", "sales")
    )
    managed = (
        _line("early_delivery", t, 100 * frame["early_delivery"].to_numpy()),
        _line("storage", t, 100 * (frame["storage"] / frame["output"]).to_numpy()),
    )
    rate = Series("Risk-free rate", t, _annual(frame["rate"].to_numpy()), color=2)
    return Plot(
        (
            Panel("Month", "% from steady state", real, _ZERO),
            Panel("Month", _OF_OUTPUT, managed, _ZERO),
            Panel("Month", _RATE, (rate,), _ZERO),
        ),
        "Ten years of one economy. GDP less sales is inventory investment.",
    )


def variance(solution: InMotionSolution) -> Plot:
    parts = {
        "var_gdp_growth": "GDP",
        "var_from_consumption": "Consumption",
        "var_from_investment": "Investment",
        "var_from_inventories": "Inventories",
        "var_from_covariance": "Covariances",
    }
    labels, figures = np.array(list(parts.values())), solution.statistics()
    series = [Series("Here", labels, np.array([figures[name] for name in parts], float), "bar")]
    if paper := solution.model.presets[solution.scenario.preset].published:
        printed = np.array([paper[name].value for name in parts], float)
        series.append(Series("The paper, at the preset", labels, printed, "bar", color=1))
    panel = Panel("", "Variance of quarterly growth, %²", tuple(series), _ZERO)
    return Plot((panel,), "The four parts on the right add up to the variance of GDP growth.")


def news(solution: InMotionSolution, lead: str, outcome: str, size: str) -> Plot:
    arrives = outcome == "arrives"
    frame = solution.news(lead=int(lead), size=float(size), arrives=arrives, horizon=_NEWS_MONTHS)
    paths = dict(zip(frame.columns, frame.to_numpy().T, strict=True))
    marks = (*_ZERO, Mark("x", int(lead), "Arrives" if arrives else "Fails"))
    x_label = "Months after the news"
    return Plot(
        (
            Panel(x_label, "% change", _lines(paths, "gdp", "consumption", "hours"), marks),
            Panel(x_label, "% change in investment", _lines(paths, "investment"), marks),
            Panel(x_label, _OF_OUTPUT, _lines(paths, "inventories"), marks),
        ),
        "Our extension: a change in productivity is announced in month 0.",
    )


def _line(name: str, x: Floats, y: Floats) -> Series:
    label, color = _LINES[name]
    return Series(label, x, y, color=color)


def _lines(paths: dict[str, Floats], *names: str) -> tuple[Series, ...]:
    return tuple(_line(name, paths["period"].astype(float), paths[name]) for name in names)


def _bins(name: str, values: Floats, months: int, color: int) -> tuple[Series, ...]:
    if not values.size:
        return ()
    edges, counts = histogram(values.ravel(), _BINS)
    centres, width = (edges[1:] + edges[:-1]) / 2, float(edges[1] - edges[0])
    return (Series(name, centres, 100 * counts / months, "histogram", color, width),)


_AGAINST = Choice(
    label="Against",
    choices={"inventories": "Inventories", "tfp": "Productivity", "capital": "Capital"},
)
_VARIABLE = Choice(
    label="Variable",
    choices={
        "inventories": "Inventories",
        "early_delivery": "Early delivery",
        "capital": "Capital",
    },
)
_NEWS = {
    "lead": Choice(
        label="Notice",
        choices={"6": "6 months", "12": "12 months", "3": "3 months", "0": "No notice"},
    ),
    "outcome": Choice(label="Outcome", choices={"arrives": "Arrives", "fails": "Fails to arrive"}),
    "size": SHOCK_SIZES,
}

CHARTS = {
    "policy": Chart(
        title="Policy functions", draw=policy, place="main", options={"state": _AGAINST}
    ),
    "rates": Chart(title="Risk-free rate Rₜ", draw=rates, place="main"),
    "responses": Chart(
        title="Impulse responses", draw=responses, place="main", options={"size": SHOCK_SIZES}
    ),
    "distribution": Chart(
        title="Ergodic distribution",
        draw=distribution,
        place="main",
        options={"variable": _VARIABLE},
    ),
    "path": Chart(title="Simulated path", draw=path, place="path"),
    "euler_errors": EULER_ERRORS,
    "convergence": CONVERGENCE,
    "variance": Chart(title="What moves GDP", draw=variance),
    "news": Chart(title="News shocks", draw=news, options=_NEWS),
}
