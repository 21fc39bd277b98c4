"""Work that takes longer than a slider move: the paper's wide figures, and its Table 7."""

from dataclasses import replace

import numpy as np

from ...core.model import Findings, Progress
from ...core.plot import Panel, Plot, Series
from ...core.solution import table
from ...numerics.compile import Floats
from .accuracy import USELESS
from .economy import Economy, SteadyState, build_economy, steady_state
from .linear import linear_rules
from .months import at_states, euler_errors, failure
from .parameters import InMotionCalibration
from .pea import CAPITAL_RANGE, INVENTORY_RANGE
from .projection import Stage, fit_expectations, solve_globally
from .published import ACROSS_VARIANTS
from .region import box_around
from .rules import Rules
from .solution import InMotionSolution

_TFP_LEVELS = (0.975, 1.0, 1.025)
_POINTS = 81
_TABLE_STRIDE = 10
# The share of the figures' ranges that each solve covers. Each one starts from the one before.
_WIDENING = ((0.25, Stage(5, 15)), (0.6, Stage(6, 15)), (1.0, Stage(8, 21)), (1.0, Stage(10, 21)))


def wide_policies(solution: InMotionSolution, progress: Progress) -> Findings:
    """Figures 7 and 8, from a solution of the managed economy on a box that holds them."""
    managed = {**solution.parameters, "variant": "baseline"}
    e = build_economy(InMotionCalibration.from_values(managed))
    steady = steady_state(e)
    rules = _solve_widely(e, steady, progress)
    months = at_states(e, rules, *_figure_states(steady, 1.0))
    errors = euler_errors(months, rules)
    if not errors.max() < USELESS:
        raise failure("Over the figures' ranges the Euler error is", errors.max(), USELESS)

    shape = (2, len(_TFP_LEVELS), _POINTS)
    shown = {
        "Delivered early, % of output": 100 * months.early_delivery.reshape(shape),
        "Stored, goods": months.storage.reshape(shape),
    }

    def figure(index: int, state: str) -> Plot:
        x = getattr(months, f"opening_{state}").reshape(shape)[index, 0]
        panels = [
            Panel(
                f"Opening {state}, goods",
                label,
                tuple(
                    Series(f"Productivity {level:g}", x, y[index, i], color=i)
                    for i, level in enumerate(_TFP_LEVELS)
                ),
            )
            for label, y in shown.items()
        ]
        largest = errors.reshape(shape)[index].max()
        return Plot(
            tuple(panels), f"The other stock is steady. Largest Euler error: {largest:.0e}."
        )

    rows = np.arange(errors.size).reshape(shape)[..., ::_TABLE_STRIDE].ravel()
    some = months[rows]
    return Findings(
        table(
            figure=(np.repeat([7, 8], len(rows) // 2), ""),
            tfp=(some.tfp, "1 in the steady state"),
            opening_capital=(some.opening_capital, "goods"),
            opening_inventories=(some.opening_inventories, "goods"),
            early_delivery=(some.early_delivery, "share of output"),
            storage=(some.storage, "goods"),
            euler_error=(errors[rows], "relative"),
        ),
        {
            "Figure 7: decisions against inventories": figure(0, "inventories"),
            "Figure 8: decisions against capital": figure(1, "capital"),
        },
    )


def _solve_widely(e: Economy, steady: SteadyState, progress: Progress) -> Rules:
    progress(0, "Solving near the steady state")
    near = solve_globally(e, steady, linear_rules(e, steady))
    rules = near.rules
    for done, (share, stage) in enumerate(_WIDENING, start=1):
        progress(done / (len(_WIDENING) + 1), f"Widening, at degree {stage.degree}")
        remote = at_states(e, rules, *_figure_states(steady, share))
        rules, _ = fit_expectations(e, rules, box_around(near.pilot, steady, remote), stage)
    return rules


def _figure_states(steady: SteadyState, share: float) -> tuple[Floats, Floats, Floats]:
    """(ln a, k, D), flattened from [figure, productivity, point]."""
    line, flat = share * np.linspace(-1, 1, _POINTS), np.zeros(_POINTS)
    log_a = share * np.log(_TFP_LEVELS)[:, None]
    k = steady.capital * (1 + CAPITAL_RANGE * np.array([flat, line]))
    d = steady.inventories * (1 + INVENTORY_RANGE * np.array([line, flat]))
    log_a, k, d = np.broadcast_arrays(log_a, k[:, None], d[:, None])
    return log_a.ravel(), k.ravel(), d.ravel()


def compare_variants(solution: InMotionSolution, progress: Progress) -> Findings:
    """Table 7: each variant's volatilities over the managed economy's, on the same shocks."""
    scenario, variants = solution.scenario, ("baseline", "pipeline", "rbc")
    names, volatilities = list(ACROSS_VARIANTS["pipeline"]), {}
    for done, variant in enumerate(variants):
        progress(done / len(variants), f"Solving the {variant} economy")
        calibration = InMotionCalibration.from_values({**scenario.parameters, "variant": variant})
        method = scenario.model.methods[scenario.method]
        found = method.run(replace(scenario, calibration=calibration)).statistics()
        relative = [found.get(f"relative_sd_{name}", 1.0) for name in names]
        volatilities[variant] = np.array(relative, dtype=float) * (found["sd_gdp"] or np.nan)
    pipeline, rbc = ([paper.get(n, np.nan) for n in names] for paper in ACROSS_VARIANTS.values())
    ours, theirs = "over the managed economy's", "Table 7, at the paper's parameters"
    return Findings(
        table(
            series=(names, ""),
            baseline=(volatilities["baseline"], "%, HP-filtered"),
            pipeline=(volatilities["pipeline"] / volatilities["baseline"], ours),
            pipeline_published=(pipeline, theirs),
            rbc=(volatilities["rbc"] / volatilities["baseline"], ours),
            rbc_published=(rbc, theirs),
        )
    )
