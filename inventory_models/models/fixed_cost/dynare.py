"""The model as a Dynare file, printed by running equations.py on symbols."""

import re
import textwrap
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ...numerics.symbols import Symbol
from .derivatives import parameter_values, symbolic_economy
from .dynamics import SERIES
from .economy import Economy
from .equations import (
    IN_LEVELS,
    complete,
    corners,
    measured,
    residuals,
    steady_values,
    trend_loadings,
)
from .solution import FixedCostSolution

_DERIVED = ("theta", "materials_trend", "g_x", "g_y", "r")
_FROM_ZERO = ("m", "revenue", "mu")  # indexed by vintage from 0; other arrays start at 1
_DATES = {"_last": "(-1)", "_now": "", "_next": "(+1)"}


class _Named:
    """Turns each attribute set on it into a model-local variable, so the equations stay short."""

    _suffix: str
    _definitions: dict[str, str]

    def __init__(self, suffix: str, definitions: dict[str, str]) -> None:
        vars(self).update(_suffix=suffix, _definitions=definitions)

    def __setattr__(self, name: str, value: Any) -> None:
        def define(local: str, item: Any) -> Any:
            if not isinstance(item, Symbol):
                return item
            self._definitions[local + self._suffix] = str(item)
            return Symbol(local + self._suffix)

        vars(self)[name] = _each(name, value, define)


def dynare_file(solution: FixedCostSolution) -> str:
    economy, steady = solution.dynamics.economy, solution.dynamics.steady
    definitions: dict[str, str] = {}
    p, parameters = symbolic_economy(economy.sd, economy.variable_use), parameter_values(economy)
    for name in _DERIVED:  # each cached property becomes a model-local variable
        definitions[f"{name}_"], vars(p)[name] = str(getattr(p, name)), Symbol(f"{name}_")
    past, now, ahead = dates = [_Named(suffix, definitions) for suffix in _DATES]
    start: dict[str, float] = {}
    for name, value in steady_values(economy, steady).items():
        for date, lag in zip(dates, _DATES.values(), strict=True):
            setattr(date, name, _declare(name, value, lag, start))
    for date in (now, ahead):
        complete(p, date, corners(steady))
    innovations = [Symbol(f"e_{shock}") for shock in economy.sd]

    equations = [
        f"[name='{label}']\n{row} = 0;"
        for name, rows in residuals(p, past, now, ahead, innovations).items()
        for label, row in _labelled(name, rows)
    ]
    equations += _reported(p, measured(p, past, now, ahead), steady.S)
    start |= dict.fromkeys(SERIES, 0.0)  # `steady` finds these from their own equations
    if "growth" in economy.sd:
        equations += ["[static]\ntrend = 0;", "[dynamic]\ntrend = trend(-1) + log_g;"]
        start["trend"] = 0.0

    comments = [
        f"{solution.scenario.describe()}. Written by Inventory Lab.",
        *(f"Warning: {warning}" for warning in solution.diagnostics.warnings),
        "Equation numbers are those of Wang, Wen and Xu. Each reported series is 100 times a "
        "log, trend included, but for two ratios in percent; rate is quarterly. The "
        f"{steady.vintages} vintages, and any hazard fixed at 1, suit these parameters only.",
    ]
    return "\n".join(
        [
            *(f"// {line}" for text in comments for line in textwrap.wrap(text, 96)),
            "",
            _statement("var", start),
            _statement("varexo", innovations),
            _statement("parameters", parameters),
            *(f"{name} = {value!r};" for name, value in parameters.items()),
            "\nmodel;",
            *_used_definitions(definitions, equations),
            "",
            *equations,
            "end;\n\ninitval;",
            *(f"{name} = {value!r};" for name, value in start.items()),
            "end;\n\nsteady(tolf=1e-10);\ncheck;\n\nshocks;",
            *(f"var {innovation} = 1;" for innovation in innovations),
            "end;\n",
            _statement("stoch_simul(order=1, irf=40, nograph, nofunctions, nomoments)", SERIES),
            "",
        ]
    )


def _declare(name: str, value: Any, lag: str, start: dict[str, float]) -> Any:
    """A variable's level at one date. Dynare's own variable for it goes into `start`."""

    def declare(indexed: str, level: float) -> Symbol:
        if name in IN_LEVELS:
            start[indexed] = float(level)
            return Symbol(indexed + lag)
        start[f"log_{indexed}"] = float(np.log(level))
        return Symbol(f"exp(log_{indexed}{lag})")

    return _each(name, value, declare)


def _reported(p: Economy, series: dict[str, Any], stock: float) -> list[str]:
    """An equation for each of SERIES. `stock` is that of the steady state."""
    series["inventories"] = series["inventories"].log() if stock else series["inventories"]
    if "growth" in p.sd:
        for name, loading in trend_loadings(p).items():
            if stock or name != "inventories":
                series[name] = series[name] + loading * Symbol("trend")
    return [f"{name} = {100 * series[name]};" for name in SERIES]


def _each(name: str, value: Any, convert: Callable[[str, Any], Any]) -> Any:
    """Convert a value under its name, or each vintage's under its name and number."""
    if not isinstance(value, np.ndarray):
        return convert(name, value)
    items = enumerate(value, 0 if name in _FROM_ZERO else 1)
    return np.array([convert(f"{name}{index}", item) for index, item in items], dtype=object)


def _labelled(name: str, rows: Any) -> list[tuple[str, Symbol]]:
    if not isinstance(rows, np.ndarray):
        return [(name, rows)]
    return [(f"{name}, {index}", row) for index, row in enumerate(rows, 1)]


def _used_definitions(definitions: dict[str, str], equations: list[str]) -> list[str]:
    needed, used = set(re.findall(r"\w+", " ".join(equations))), []
    for name, text in reversed(definitions.items()):
        if name in needed:
            needed.update(re.findall(r"\w+", text))
            used.append(f"# {name} = {text};")
    return used[::-1]


def _statement(keyword: str, names: Iterable[object]) -> str:
    return textwrap.fill(f"{keyword} {' '.join(map(str, names))};", 99, subsequent_indent="    ")
