"""The Krusell-Smith method as a solution: the economy and its control, on the same shocks."""

from dataclasses import replace

import pandas as pd

from ...core.errors import InputError, Problem
from ...core.model import Arrays, Progress
from ...core.scenario import Scenario
from .krusell_smith import KrusellSmithEconomy, solve_rules
from .solution import FixedCostSolution, economy_of

_CONTROL = "control_"
_OWN_SHARE = 0.9  # of the work


def find_rules(scenario: Scenario, progress: Progress) -> Arrays:
    economy, chain = economy_of(scenario), str(scenario.parameters["productivity_chain"])
    if economy.sd["final_tfp"] > 0:
        message = "The Krusell-Smith method has one shock, so final_tfp_sd must be 0."
        raise InputError(Problem(message, ("final_tfp_sd",)))
    if economy.sd["tfp"] < 1e-4:
        message = (
            "The Krusell-Smith method fits its rules to shocks: tfp_sd must be at least 0.0001."
        )
        raise InputError(Problem(message, ("tfp_sd",)))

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
    economy = economy_of(scenario)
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
