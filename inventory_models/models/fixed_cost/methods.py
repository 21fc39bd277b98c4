"""The two methods. Each solves an economy and its control, and says how far to trust them."""

import time
from dataclasses import replace

import pandas as pd

from ...core.errors import InputError, Problem
from ...core.model import Arrays, Progress
from ...core.scenario import Scenario
from ...core.solution import Diagnostics
from .economy import Economy, build_economy
from .fragility import assess_fragility
from .krusell_smith import KrusellSmithEconomy, solve_rules
from .linear import LinearEconomy, linearise
from .parameters import DsgeCalibration, SharedCalibration
from .solution import DsgeSolution, FixedCostSolution
from .steady_state import SteadyState

_NONLINEAR = "krusell-smith"
_CUT_SHORT = 0.05  # a last vintage's stock, against an ordering firm's use
_CONTROL = "control_"  # the prefix of the control economy's arrays
_OWN_SHARE = 0.9  # of the Krusell-Smith work; the rest is the control's


def solve_linearly(scenario: Scenario) -> FixedCostSolution:
    started = time.perf_counter()
    economy = _economy_of(scenario)
    linear = linearise(economy)
    first_order, steady = linear.first_order, linear.steady
    fragile, suggested_method = _fragile_warning(scenario, linear)
    diagnostics = Diagnostics(
        iterations=len(first_order.residuals),
        residual=max(first_order.residual, linear.steady_residual),
        residuals=first_order.residuals,
        warnings=(*_steady_state_warnings(economy, steady), *fragile),
        suggested_method=suggested_method,
        details={
            "goods_market_residual": abs(steady.excess_supply),
            "largest_stable_root": first_order.largest_stable_root,
            "smallest_unstable_root": first_order.smallest_unstable_root,
        },
        seconds=time.perf_counter() - started,
    )
    kind = DsgeSolution if isinstance(scenario.calibration, DsgeCalibration) else FixedCostSolution
    return kind(scenario, linear, lambda: linearise(economy.without_inventories()), diagnostics)


def find_rules(scenario: Scenario, progress: Progress) -> Arrays:
    """The slow part of the Krusell-Smith method, for both economies on the same shocks."""
    economy, chain = _economy_of(scenario), str(scenario.parameters["productivity_chain"])
    if problem := _unsuitable_shocks(economy):
        raise InputError(problem)

    def report_own(done: float, activity: str) -> None:
        progress(_OWN_SHARE * done, activity)

    def report_control(done: float, activity: str) -> None:
        progress(_OWN_SHARE + (1 - _OWN_SHARE) * done, "Solving the economy with no inventories")

    arrays = solve_rules(economy, chain, scenario.seed, report_own)
    if economy.xi_bar > 0:
        control = solve_rules(economy.without_inventories(), chain, scenario.seed, report_control)
        arrays |= {_CONTROL + name: values for name, values in control.items()}
    return arrays


def solve_from_rules(scenario: Scenario, arrays: Arrays) -> FixedCostSolution:
    economy = _economy_of(scenario)
    own = KrusellSmithEconomy(economy, arrays)
    of_control = {n.removeprefix(_CONTROL): v for n, v in arrays.items() if n.startswith(_CONTROL)}
    control = KrusellSmithEconomy(economy.without_inventories(), of_control)
    diagnostics = own.diagnostics()
    if of_control:
        more = [f"With no inventories: {text}" for text in control.diagnostics().warnings]
        diagnostics = replace(diagnostics, warnings=(*diagnostics.warnings, *more))
    return FixedCostSolution(scenario, own, lambda: control, diagnostics)


def rule_table(solution: FixedCostSolution) -> pd.DataFrame:
    assert isinstance(solution.dynamics, KrusellSmithEconomy)
    return solution.dynamics.rule_table()


def _economy_of(scenario: Scenario) -> Economy:
    assert isinstance(scenario.calibration, SharedCalibration)
    return build_economy(scenario.calibration)


def _unsuitable_shocks(economy: Economy) -> Problem | None:
    if economy.sd["final_tfp"] > 0:
        message = "The Krusell-Smith method has one shock, so final_tfp_sd must be 0."
        return Problem(message, ("final_tfp_sd",))
    if economy.sd["tfp"] < 1e-4:
        message = (
            "The Krusell-Smith method fits its rules to shocks: tfp_sd must be at least 0.0001."
        )
        return Problem(message, ("tfp_sd",))
    return None


def _fragile_warning(
    scenario: Scenario, linear: LinearEconomy
) -> tuple[tuple[str, ...], str | None]:
    """The warning if there is one, and the method that can check it."""
    fragility = assess_fragility(linear)
    if not (warning := fragility.warning()):
        return (), None
    if _NONLINEAR not in scenario.model.methods:
        return (f"{warning} This model has no nonlinear method to check it.",), None
    if _unsuitable_shocks(linear.economy) or linear.steady.S == 0:
        needs = "stocks in the steady state, and shocks to suppliers' productivity alone"
        return (f"{warning} Krusell-Smith cannot check it: it needs {needs}.",), None
    if fragility.near_jump:
        warning += " Krusell-Smith often fails this near a jump in the order size."
    return (warning,), _NONLINEAR


def _steady_state_warnings(economy: Economy, steady: SteadyState) -> tuple[str, ...]:
    warnings = []
    if steady.value_lost:
        warnings.append(
            "No steady state has all firms on one policy: they would mix two. This one clears "
            f"the markets, but a firm could gain {steady.value_lost:.2%} of its value by switching."
        )
    last = steady.policy.stock[-2] / steady.policy.use[0]
    at_limit = steady.vintages == economy.max_vintages and steady.policy.hazard[-1] < 1
    if at_limit and last > _CUT_SHORT:
        warnings.append(
            f"Firms would hold stock for longer than max_vintages = {economy.max_vintages} "
            "allows, so inventories are understated. Raise it."
        )
    return tuple(warnings)
