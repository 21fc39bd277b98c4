"""The derivatives of equations.py at the steady state.

The equations are run on symbols once for each form that they take, and the resulting tape serves
any values of the parameters and variables.
"""

from collections.abc import Collection
from functools import lru_cache
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from ...numerics.perturbation import Derivatives
from ...numerics.symbols import Symbol
from ...numerics.tape import Tape
from .dynamics import SERIES
from .economy import Economy
from .equations import IN_LEVELS, complete, corners, measured, residuals, steady_values
from .steady_state import SteadyState

_PARAMETERS = (
    *("beta", "eta", "alpha", "theta_m", "theta_n", "delta", "sigma", "xi_bar"),
    *("g_bar", "chi", "phi", "gamma"),
)


class _Form(NamedTuple):
    """All that decides which equations there are. It holds no parameter's value."""

    lengths: tuple[tuple[str, int | None], ...]  # of each variable; None for an aggregate
    shocks: tuple[str, ...]
    variable_use: bool
    fixed_hazards: tuple[float | None, ...]


def differentiate(economy: Economy, steady: SteadyState) -> tuple[float, Derivatives, Derivatives]:
    """The steady state's largest residual, and the derivatives of conditions and of observations.

    The observations are SERIES less their trends and then the growth shock, all times 100.
    Derivatives are in the variables' logs, but for those IN_LEVELS.
    """
    levels: list[float] = []
    units: list[float] = []
    lengths = []
    for name, value in steady_values(economy, steady).items():
        by_vintage = isinstance(value, np.ndarray)
        values = value.tolist() if by_vintage else [value]
        levels += values
        units += [1.0] * len(values) if name in IN_LEVELS else values
        lengths.append((name, len(values) if by_vintage else None))
    size, shocks = len(levels), len(economy.sd)

    tape = _record(_Form(tuple(lengths), tuple(economy.sd), economy.variable_use, corners(steady)))
    point = np.array([*levels * 3, *[0.0] * shocks, *parameter_values(economy).values()])
    outputs, slopes = tape.evaluate(point, 3 * size + shocks)
    slopes *= np.array(units * 3 + [1.0] * shocks)
    observed = 100 * slopes[size:]
    observed[SERIES.index("inventories")] /= steady.S or 1  # a log, to first order
    return (
        float(np.abs(outputs[:size]).max()),
        Derivatives.of_columns(slopes[:size], size),
        Derivatives.of_columns(observed, size),
    )


def parameter_values(economy: Economy) -> dict[str, float]:
    """By the names of their symbols. The suffix avoids Octave's own beta and gamma."""
    return {
        **{f"{name}_": getattr(economy, name) for name in _PARAMETERS},
        **{f"{shock}_persistence": value for shock, value in economy.persistence.items()},
        **{f"{shock}_sd": value for shock, value in economy.sd.items()},
    }


def symbolic_economy(shocks: Collection[str], variable_use: bool) -> Economy:
    """An economy whose parameters are symbols."""
    symbols: dict[str, Any] = {name: Symbol(f"{name}_") for name in _PARAMETERS}
    for kind in ("persistence", "sd"):
        symbols[kind] = {shock: Symbol(f"{shock}_{kind}") for shock in shocks}
    return Economy(**symbols, variable_use=variable_use, max_vintages=0)


@lru_cache(maxsize=128)
def _record(form: _Form) -> Tape:
    """The inputs are three dates' variables, the innovations and the parameters, in that order."""
    p = symbolic_economy(form.shocks, form.variable_use)
    inputs: list[Any] = []
    past, now, ahead = dates = [SimpleNamespace() for _ in range(3)]
    for date in dates:
        for name, length in form.lengths:
            symbols = [Symbol(name) for _ in range(1 if length is None else length)]
            setattr(date, name, symbols[0] if length is None else np.array(symbols, dtype=object))
            inputs += symbols
    for date in (now, ahead):
        complete(p, date, form.fixed_hazards)
    innovations = [Symbol(shock) for shock in form.shocks]
    inputs += [*innovations, *parameter_values(p).values()]

    conditions = np.hstack(list(residuals(p, past, now, ahead, innovations).values()))
    series = measured(p, past, now, ahead)
    return Tape.record(inputs, [*conditions, *(series[name] for name in SERIES), np.log(now.g)])
