"""Tables 1 to 4, and the numbers in the text."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from ....core.claims import (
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
from ....core.model import Period
from ..grid.race import VARIANTS
from ..presets import PRESETS
from ..statistics import STATISTICS, STEADY_STATE
from .sampling import in_long_runs, long_run_error, table_error

_UNROUNDED = "the shock probabilities that μ and σ imply, which Table 1 rounds"
_SHORT = "samples of 112 quarters, where the paper states 10,000"
_ON_GRID = "Only the paper's grid gives this."
_GRID_ONLY = ("share_rate_below_one", "consumption_volatility", "consumption_volatility_spread")
_US_INVENTORIES = 0.9  # quarters of output, Table 3

# Table 1 to the letter.
_WINDFALLS = {"growth_values": (-0.0028, 0.057), "growth_probabilities": (0.89, 0.11)}
_PRINTED = {
    "model-1": _WINDFALLS,
    "model-3": {"growth_values": (-0.049, 0.011), "growth_probabilities": (0.11, 0.89)},
    "model-4": _WINDFALLS,
}

_NO_STORAGE = Uncounted("true by construction", "This model rules storage out.")
_TREND = Uncounted("true by construction", "Mean growth is the input μ.")
_REST_OF_OUTPUT = Uncounted("a repeat", "Investment is the output that is not consumed.")
_REPEATS = {
    ("model-1", "rate_min"): Uncounted("a repeat", "It is judged on the paper's grid, below."),
    ("model-4", "share_holding"): Uncounted("a repeat", "It is Model 1's share of high shocks."),
}
_ROUNDED = "The gap is no larger than the rounding of the printed γ and δ could cause."
_RESTING_ENDS = (("model-3", "capital_min"), ("model-4", "capital_max"))
_RESTS = f"Capital comes to rest at this end, which leaves almost no sampling error. {_ROUNDED}"


def model_name(preset: str) -> str:
    return preset.replace("model-", "Model ")


def _uncounted(preset: str, name: str) -> Uncounted | None:
    if preset != "model-4" and name.startswith(("inventory", "share_holding")):
        return _NO_STORAGE
    if name.startswith("investment_output"):
        return _REST_OF_OUTPUT
    return _TREND if name == "output_growth_mean" else _REPEATS.get((preset, name))


def _statistics() -> Iterator[Claim]:
    for preset, declared in PRESETS.items():
        for name, figure in declared.published.items():
            is_spread, is_rate = name.endswith("_spread"), name.startswith("rate")
            is_ratio = name.endswith("volatility")
            label = STATISTICS[name].label.replace("Mean of inventories", "Inventories")
            claim = Claim(
                figure.source,
                f"{model_name(preset)}: {label}{', bracket' * is_spread}",
                figure.value,
                Case(preset),
                statistic(name),
                sampling_error=(table_error if "Table" in figure.source else long_run_error)(name),
                grid_error=grid_gap(statistic(name), "grid"),
                no_effect=float(is_rate),
                threshold=1 if is_ratio else None,
                uncounted=_uncounted(preset, name),
                remark=figure.remark,
            )
            if preset == "model-4" and name in _GRID_ONLY:
                claim = _on_grid(replace(claim, remark=_ON_GRID))
            if is_spread or is_ratio:
                claim = replace(claim, inference=_SHORT)
            elif preset in _PRINTED and not claim.beside_default:
                claim = replace(claim, inference=_UNROUNDED, printed=Case(preset, _PRINTED[preset]))
            yield claim


def _on_grid(claim: Claim) -> Claim:
    """Computed on the paper's own grid, and so with no allowance for the grid."""
    case = replace(claim.case, method="grid")
    inference = claim.inference or _UNROUNDED * (case.preset in _PRINTED)
    return replace(claim, case=case, grid_error=None, beside_default=True, inference=inference)


def _extreme(source: str, quantity: str, text: str, preset: str, name: str) -> Claim:
    """The least or most in a million quarters. Ours is its mean over many such runs."""

    def measure(run: Run) -> float:
        return float(in_long_runs(name, run).mean()) if run.case.method else run.statistic(name)

    claim = Claim(
        source,
        f"{model_name(preset)}: {quantity}",
        Printed(text),
        Case(preset),
        measure,
        sampling_error=long_run_error(name),
        no_effect=float(name == "rate_min"),
        failure=_RESTS if (preset, name) in _RESTING_ENDS else "",
    )
    return _on_grid(claim)


def _steady_state() -> Iterator[Claim]:
    misses = {
        "capital_output": _ROUNDED,
        "hours": _ROUNDED,
        "rate": "The paper's own formula for it, in footnote 8, gives 1.0147.",
    }
    for name, figure in PRESETS["model-4"].published_steady_state.items():
        yield Claim(
            figure.source,
            f"Steady state: {STEADY_STATE[name].label}",
            figure.value,
            Case("model-4"),
            steady(name),
            no_effect=float(name == "rate"),
            uncounted=_uncounted("model-4", name),
            failure=misses.get(name, ""),
            remark=figure.remark,
        )


def _ergodic_sets() -> Iterator[Claim]:
    extremes = {
        "model-1": ("9744", "15530"),
        "model-2": ("11012", "17414"),
        "model-3": ("12266", "19120"),
        "model-4": ("9772", "15457", "10"),
    }
    for preset, texts in extremes.items():
        names = ("capital_min", "capital_max", "inventories_max")
        for name, text in zip(names, texts, strict=False):
            yield _extreme("Table 1", STATISTICS[name].label, text, preset, name)


@lru_cache(maxsize=1)
def _race(solution: Any) -> list[int]:
    return list(solution.study("race").table["steps"])


def _table_2() -> Iterator[Claim]:
    unstated = (
        "The count depends on how exactly each policy is valued, which the paper does not say."
    )
    stopped = "The paper stopped at 1,740. Its guess of the time left implies at least this many."
    counts = ("3060", "121", "26", "22", "46", "112")
    for index, (variant, steps) in enumerate(zip(VARIANTS, counts, strict=True)):

        def measure(run: Run, index: int = index) -> float:
            return _race(run.solution)[index]

        failure = unstated if index else stopped
        case = Case("model-4")
        yield Claim("Table 2", f"Steps: {variant}", Printed(steps), case, measure, failure=failure)


def _annual(rate: Measure) -> Measure:
    return lambda run: float(Period.QUARTER.annual_percent(rate(run)))


def _annual_error(name: str) -> Measure:
    return lambda run: float(Period.QUARTER.annual_percent(in_long_runs(name, run)).std(ddof=1))


def _text() -> Iterator[Claim]:
    annual = Uncounted("a repeat", "It is the quarterly rate, made annual.")
    after_windfall = _annual(statistic("rate_mean_high_shock"))
    yield Claim(
        "Section 5",
        "Model 1: R after the high shock, % a year",
        Printed("-2.9"),
        Case("model-1"),
        after_windfall,
        sampling_error=_annual_error("rate_mean_high_shock"),
        grid_error=grid_gap(after_windfall, "grid"),
        uncounted=annual,
    )
    yield _extreme("Section 5", "lowest R on the grid", ".99138", "model-1", "rate_min")
    for preset, text, uncounted in (("model-1", "-3.4", annual), ("model-4", "-.6", None)):
        lowest = _extreme("Section 5", "lowest R, % a year", text, preset, "rate_min")
        assert lowest.measure
        yield replace(
            lowest,
            measure=_annual(lowest.measure),
            sampling_error=_annual_error("rate_min"),
            no_effect=0,
            uncounted=uncounted,
            remark=_ON_GRID,
        )


def _against_the_data() -> Iterator[Claim]:
    stocks = "inventory_output_mean"

    def claim(source: str, quantity: str, text: str, measure: Measure, **more: Any) -> Claim:
        # Each is proportional to Model 4's stocks or to their inverse, so has their relative error.
        def error(run: Run) -> float:
            return measure(run) * table_error(stocks)(run) / run.statistic(stocks)

        made = partial(Claim, sampling_error=error, grid_error=grid_gap(measure, "grid"))
        return made(source, quantity, Printed(text), Case("model-4"), measure, **more)

    yield claim(
        "Section 5",
        "Model 4: share of US inventories explained, %",
        ".07",
        lambda run: 100 * run.statistic(stocks) / _US_INVENTORIES,
        uncounted=Uncounted("a repeat", "It is Table 3's 0.00064 over the US ratio."),
    )
    yield claim(
        "Section 1",
        "US inventories over Model 4's",
        "1304",
        lambda run: _US_INVENTORIES / run.statistic(stocks),
        failure="The paper contradicts itself: its own 0.9 over 0.00064 is 1,406.",
    )


CLAIMS = (
    *_ergodic_sets(),
    *_table_2(),
    *_steady_state(),
    *_statistics(),
    *_text(),
    *_against_the_data(),
)
