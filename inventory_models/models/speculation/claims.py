"""Christiano and Fitzgerald's numbers and figures."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from ...core.claims import Case, Claim, Measure, PaperFigure, Run, Solve, statistic, steady
from ...core.model import Period
from ...core.plot import Mark, Panel, Plot, Series
from .distributions import histogram
from .grid.race import VARIANTS
from .presets import PRESETS
from .statistics import STATISTICS, STEADY_STATE

_UNROUNDED = "the shock probabilities that μ and σ imply, which Table 1 rounds"
_SHORT = "samples of 112 quarters, where the paper states 10,000"
_ON_GRID = "Only the paper's grid gives this."
_GRID_ONLY = ("share_rate_below_one", "consumption_volatility", "consumption_volatility_spread")

# Table 1 to the letter.
_WINDFALLS = {"growth_values": (-0.0028, 0.057), "growth_probabilities": (0.89, 0.11)}
_PRINTED = {
    "model-1": _WINDFALLS,
    "model-3": {"growth_values": (-0.049, 0.011), "growth_probabilities": (0.11, 0.89)},
    "model-4": _WINDFALLS,
}

_TOLERANCES = {
    "rate_mean": 1e-4,
    "rate_mean_low_shock": 1e-4,
    "rate_mean_high_shock": 1e-4,
    "rate_min": 3e-4,
    "share_rate_below_one": 1e-3,
    "share_holding": 1e-3,
    "consumption_output_mean": 0.002,
    "investment_output_mean": 0.002,
    "inventory_investment_output_mean": 5e-6,
    "capital_output_mean": 0.06,
    "inventory_output_mean": 3e-5,
    "hours_mean": 1.0,
    "output_growth_mean": 3e-4,
    "consumption_volatility": 0.02,
    "investment_volatility": 0.02,
    "inventory_investment_volatility": 0.02,
}


def _model(preset: str) -> str:
    return preset.replace("model-", "Model ")


def _statistics() -> Iterator[Claim]:
    for preset, declared in PRESETS.items():
        for name, figure in declared.published.items():
            is_spread = name.endswith("_spread")
            share = 0.25 if "volatility" in name else 0.2  # brackets come from only 100 samples
            claim = Claim(
                source=figure.source,
                quantity=f"{_model(preset)}: {STATISTICS[name].label}{', bracket' * is_spread}",
                published=figure.value,
                case=Case(preset),
                measure=statistic(name),
                tolerance=share * figure.value if is_spread else _TOLERANCES[name],
                remark=figure.remark,
            )
            if preset == "model-4" and name in _GRID_ONLY:
                grid = Case(preset, method="grid")
                claim = replace(claim, case=grid, beside_default=True, remark=_ON_GRID)
                claim = replace(claim, tolerance=0.002) if name.startswith("share") else claim
            if is_spread and figure.value:
                claim = replace(claim, inference=_SHORT)
            elif preset in _PRINTED and not claim.beside_default:
                claim = replace(claim, inference=_UNROUNDED, printed=Case(preset, _PRINTED[preset]))
            yield claim


def _steady_state() -> Iterator[Claim]:
    tolerances = {"capital_output": 0.02, "hours": 0.6, "rate": 2e-4}
    for name, figure in PRESETS["model-4"].published_steady_state.items():
        yield Claim(
            source=figure.source,
            quantity=f"Steady state: {STEADY_STATE[name].label}",
            published=figure.value,
            case=Case("model-4"),
            measure=steady(name),
            tolerance=tolerances.get(name, 5e-4),
            remark=figure.remark,
        )


def _ergodic_sets() -> Iterator[Claim]:
    extremes = {
        "model-1": ((9744, 0.07), (15530, 0.003)),
        "model-2": ((11012, 0.07), (17414, 0.05)),
        "model-3": ((12266, 0.003), (19120, 0.06)),
        "model-4": ((9772, 0.07), (15457, 0.003), (10, 0)),
    }
    for preset, figures in extremes.items():
        names = ("capital_min", "capital_max", "inventories_max")
        for name, (value, share) in zip(names, figures, strict=False):
            yield Claim(
                source="Table 1",
                quantity=f"{_model(preset)}: {STATISTICS[name].label}",
                published=value,
                case=Case(preset, method="grid"),
                measure=statistic(name),
                tolerance=share * value,
                beside_default=True,
            )


@lru_cache(maxsize=1)
def _race(solution: Any) -> list[int]:
    return list(solution.study("race").table["steps"])


def _table_2() -> Iterator[Claim]:
    figures = ((3060, 0.02), (121, 0.25), (26, 0.35), (22, 0.35), (46, 0), (112, 0.1))
    for index, (variant, (steps, share)) in enumerate(zip(VARIANTS, figures, strict=True)):

        def measure(run: Run, index: int = index) -> float:
            return _race(run.solution)[index]

        yield Claim(
            source="Table 2",
            quantity=f"Steps: {variant}",
            published=steps,
            case=Case("model-4"),
            measure=measure,
            tolerance=share * steps or 0.5,
            inference="a tolerance for following a policy, which the paper omits" * (0 < index < 4),
            remark="The paper stopped at 1,740; its estimate of the time left implies this."
            * (not index),
            failure="We could not reproduce it. The count depends on how exactly each policy is "
            "valued, which the paper does not say." * (variant == "Newton"),
        )


def _annual(name: str) -> Measure:
    return lambda run: float(Period.QUARTER.annual_percent(run.statistic(name)))


def _text() -> Iterator[Claim]:
    claim = partial(Claim, "Section 5")
    grid: dict[str, Any] = {"beside_default": True, "remark": _ON_GRID}
    first, fourth = Case("model-1", method="grid"), Case("model-4", method="grid")
    mean, lowest = _annual("rate_mean_high_shock"), _annual("rate_min")
    yield claim("Model 1: R after the high shock, % a year", -2.9, Case("model-1"), mean, 0.05)
    yield claim(
        "Model 1: lowest R on the grid", 0.99138, first, statistic("rate_min"), 5e-5, **grid
    )
    yield claim("Model 1: lowest R, % a year", -3.4, first, lowest, 0.05, **grid)
    yield claim("Model 4: lowest R, % a year", -0.6, fourth, lowest, 0.05, **grid)

    def against_data(run: Run) -> float:
        return run.statistic("inventory_output_mean") / 0.9

    # Two standard errors of the paper's 0.00064 are 4% of it.
    share = "Model 4: share of US inventories explained, %"
    yield claim(share, 0.07, Case("model-4"), lambda run: 100 * against_data(run), 0.005 + 0.003)
    yield replace(
        claim(
            "US inventories over Model 4's",
            1304,
            Case("model-4"),
            lambda r: 1 / against_data(r),
            54,
        ),
        source="Section 1",
        failure="The paper contradicts itself: its own 0.9 over 0.00064 is 1,406.",
    )


def _rates_figure(number: int, title: str, *cases: Case) -> PaperFigure:
    def draw(solve: Solve) -> Plot:
        series = []
        for color, case in enumerate(cases):
            long_run = solve(case).ergodic
            found = histogram(long_run, long_run.quarters.rate, 0.0, 60)
            density = found.bins.sum(axis=0) / found.width
            series.append(
                Series(_model(case.preset), found.centres, density, "histogram", color, found.width)
            )
        panel = Panel(
            "Gross quarterly risk-free rate", "Density", tuple(series), (Mark("x", 1, "R = 1"),)
        )
        return Plot((panel,), "On the paper's grids. Each hump belongs to one of the two shocks.")

    return PaperFigure(source=f"Figure {number}", title=title, case=cases[-1], draw=draw)


CLAIMS = (*_ergodic_sets(), *_table_2(), *_steady_state(), *_statistics(), *_text())

_ONE, _TWO, _THREE, _FOUR = (Case(preset, method="grid") for preset in PRESETS)
FIGURES = (
    _rates_figure(2, "Symmetric shocks", _TWO),
    _rates_figure(3, "Skewed shocks", _ONE, _THREE),
    _rates_figure(4, "Windfalls, without and with storage", _ONE, _FOUR),
)
