"""How far a settled solution can be trusted, from the arrays of `solve_rules`."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ....core.model import Arrays
from ....core.solution import Diagnostics, table
from ....numerics.markov import Chain
from .setting import RULES, STATES
from .simulation import LEAST_INVESTMENT

_GOOD_FIT = 0.999
_LARGE_DRIFT = 2.0  # percent, about the s.d. of GDP
_CLEARED = 1e-6
_ENOUGH_QUARTERS = 100  # for a productivity state's own R² to mean something


class _Fit(NamedTuple):
    rule: str
    intercept: float
    capital: float
    inventories: float
    r_squared: float
    within_state: float
    standard_error: float
    largest_error: float


def rule_table(arrays: Arrays) -> pd.DataFrame:
    """One row a rule, with its coefficients in the middle productivity state.

    `r_squared` is the regression's, over all quarters. `lowest_state_r_squared` is the least
    within any one productivity state, which gives the rule no credit for knowing z.
    """
    fits = _Fit._make(map(list, zip(*_fits(arrays), strict=True)))
    return table(
        rule=(fits.rule, ""),
        intercept=(fits.intercept, "log"),
        capital=(fits.capital, "elasticity"),
        inventories=(fits.inventories, "elasticity"),
        r_squared=(fits.r_squared, "share"),
        lowest_state_r_squared=(fits.within_state, "share"),
        standard_error=(fits.standard_error, "percent"),
        largest_forecast_error=(fits.largest_error, "percent"),
    )


def diagnose(arrays: Arrays) -> Diagnostics:
    """Forecast errors are in percent, and the market error is a share of the quantity traded.

    The chain's persistence and s.d. are those that it has, which for Tauchen's are not the inputs.
    """
    persistence, sd = Chain(arrays["levels"], arrays["transition"]).autoregression()
    fits, residuals = _fits(arrays), tuple(map(float, arrays["residuals"]))
    worst = min(fits, key=lambda fit: fit.r_squared)
    edge, missed = float(arrays["edge_mass"]), float(arrays["market_error"])
    drift = max(fit.largest_error for fit in fits)
    warnings = []
    if worst.r_squared < _GOOD_FIT:
        warnings.append(
            f"The rule for {worst.rule.replace('_', ' ')} has an R² of {worst.r_squared:.4f}, "
            f"below {_GOOD_FIT}: capital and the mean stock summarise this economy only roughly."
        )
    if drift > _LARGE_DRIFT:
        warnings.append(
            f"Run on their own forecasts, the rules miss the simulation by up to {drift:.1f}%."
        )
    if edge > 0:
        warnings.append(
            f"The simulation reached the edge of a grid in {edge:.2%} of quarters, where firms' "
            "values are less accurate. A smaller tfp_sd keeps it inside."
        )
    if missed > _CLEARED:
        warnings.append(
            f"In the worst quarter a market missed clearing by {100 * missed:.2g}%, as firms' "
            "choices jump at the clearing price."
        )
    if not arrays["log_investment"]:
        warnings.append(
            f"Gross investment falls below {LEAST_INVESTMENT:.0%} of its steady state in some "
            "quarters, so it is measured as a percentage gap and not as a logarithm."
        )
    return Diagnostics(
        iterations=len(residuals),
        residual=residuals[-1],
        residuals=residuals,
        seconds=float(arrays["seconds"]),
        edge_mass=edge,
        warnings=tuple(warnings),
        details={
            "lowest_r_squared": worst.r_squared,
            "lowest_state_r_squared": min(fit.within_state for fit in fits),
            "largest_standard_error": max(fit.standard_error for fit in fits),
            "largest_forecast_error": drift,
            "largest_market_error": missed,
            "divided_order_share": float(arrays["divided_share"]),
            "chain_persistence": persistence,
            "chain_innovation_sd": sd,
        },
    )


def _fits(arrays: Arrays) -> list[_Fit]:
    states = arrays["states"]
    groups = [states == state for state in np.flatnonzero(np.bincount(states) >= _ENOUGH_QUARTERS)]
    fits = []
    for index, rule in enumerate(RULES):
        outcome, error = arrays["outcomes"][:, index], arrays["errors"][:, index]
        if not outcome.any():  # the control economy has no inventories to forecast
            continue
        within = min(_r_squared(outcome[group], error[group]) for group in groups)
        intercept, capital, inventories = map(float, arrays["rules"][index, STATES // 2])
        fit = _r_squared(outcome, error), within
        errors = 100 * float(np.mean(error**2)) ** 0.5, 100 * float(arrays["largest_errors"][index])
        fits.append(_Fit(rule, intercept, capital, inventories, *fit, *errors))
    return fits


def _r_squared(outcome: np.ndarray, error: np.ndarray) -> float:
    return float(1 - np.mean(error**2) / outcome.var())
