"""The three-period model's charts."""

import numpy as np

from ....core.model import Chart
from ....core.parameters import Choice
from ....core.plot import Mark, Panel, Plot, Series
from .parameters import STATES
from .plans import Path, Plan
from .solution import ThreePeriodSolution

_PERIODS = np.array(["1", "2", "3"])
_COLORS = dict(zip(STATES, (0, 2, 1), strict=True))
_NEWS = {"good-news": (0.1, 0.8), "bad-news": (0.8, 0.1)}  # the chances of low and high, Figure 6


def path(solution: ThreePeriodSolution) -> Plot:
    reading = "What is not rushed becomes inventory, and is consumed a period later."
    return Plot((Panel("Period", "Goods", _bars(solution.realised)),), reading)


def policy(solution: ThreePeriodSolution) -> Plot:
    arriving, shares = solution.second_shares()
    series = tuple(
        Series(f"{state.capitalize()} output", arriving, 100 * row, color=_COLORS[state])
        for state, row in zip(STATES, shares, strict=True)
    )
    marks = (Mark("x", float(solution.realised.inventories[0]), "Sent from period 1"),)
    return Plot(
        (Panel("Goods arriving in period 2", "Delivered early, %", series, marks),),
        "With more goods already on the way, there is less need to rush new ones.",
    )


def rates(solution: ThreePeriodSolution) -> Plot:
    marks = (Mark("x", 0, "R = 1"),)
    panel = Panel("Risk-free rate in period 2, %", "Chance, %", _spikes(solution, "rate"), marks)
    return Plot(
        (panel,), "The more is rushed, the more a good today is worth against one tomorrow."
    )


def distribution(solution: ThreePeriodSolution) -> Plot:
    series = _spikes(solution, "inventories")
    return Plot(
        (Panel("Goods sent on from period 2", "Chance, %", series, (Mark("x", 0),)),),
        "The three outcomes, as seen from period 1. This economy has no long run.",
    )


def responses(solution: ThreePeriodSolution, event: str) -> Plot:
    usual = solution.paths["middle"]
    if event in _NEWS:
        low, high = _NEWS[event]
        beliefs = {"low_probability": low, "high_probability": high}
        changed = Plan(solution.plan.p.model_copy(update=beliefs)).path(usual.output[1])
        reading = (
            f"{'High' if high > low else 'Low'} output is given an 80% chance, and does not come."
        )
    else:
        changed, reading = solution.paths[event], f"Output in period 2 is {event}, not middle."
    bars = _bars(Path(*np.round(np.subtract(changed, usual), 9)))
    return Plot((Panel("Period", "Change, goods", bars, (Mark("y", 0),)),), reading)


def _bars(values: Path) -> tuple[Series, ...]:
    return (
        Series("Output", _PERIODS, values.output, "bar"),
        Series("Consumption", _PERIODS, values.consumption, "bar", color=2),
        Series("Inventories", _PERIODS, values.inventories, "bar", color=1),
    )


def _spikes(solution: ThreePeriodSolution, variable: str) -> tuple[Series, ...]:
    values = solution.outcomes(variable)
    x = 100 * (values - 1) if variable == "rate" else values
    y = 100 * solution.plan.chances
    return tuple(
        Series(f"{state.capitalize()} output", x[i : i + 1], y[i : i + 1], "spike", _COLORS[state])
        for i, state in enumerate(STATES)
    )


_EVENTS = Choice(
    label="Event",
    choices={
        "high": "High output",
        "low": "Low output",
        "good-news": "Good news",
        "bad-news": "Bad news",
    },
)

CHARTS = {
    "path": Chart(title="The three periods", draw=path, place="main"),
    "policy": Chart(title="Policy functions", draw=policy, place="main"),
    "responses": Chart(title="Responses", draw=responses, place="main", options={"event": _EVENTS}),
    "rates": Chart(title="Risk-free rate Rₜ", draw=rates, place="main"),
    "distribution": Chart(title="Inventory outcomes", draw=distribution),
}
