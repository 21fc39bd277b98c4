"""Arithmetic on a model's results, written as text: `sd_gdp / sd_gdp(max_order_cost=0) > 1`.

The text is parsed and never executed. A bare name is read in the present economy. With brackets
it is read in the starting one, changed as they say.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ..core.errors import InputError, look_up, quoted
from ..core.model import Quantity
from ..core.moments import MOMENTS
from ..core.parameters import Integer, Number
from ..core.scenario import Scenario
from ..core.solution import Solution
from . import solving
from .tables import DIAGNOSTICS

Solver = Callable[[Scenario], Solution]
_Compute = Callable[[Scenario, Solver], Any]

_LONGEST = 400
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.USub: operator.neg,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {"abs": abs, "log": math.log}


@dataclass(frozen=True)
class Expression:
    """`quantity` says how to print it. `is_test` if it is true or false, not a number."""

    text: str
    quantity: Quantity
    is_test: bool
    _compute: _Compute = field(compare=False, repr=False)

    @classmethod
    def parse(cls, text: str, start: Scenario) -> "Expression":
        """Every name and value is checked now, without solving anything."""
        text = " ".join(text.split())
        if len(text) > _LONGEST:
            raise InputError(f"An expression may have at most {_LONGEST} characters.")
        try:
            tree = ast.parse(text, mode="eval").body
            compute = _compiled(tree, start)
        except (SyntaxError, MemoryError, RecursionError, OverflowError):
            raise InputError(f"{quoted(text)} is not an expression.") from None
        named = tree.func if isinstance(tree, ast.Call) else tree
        quantity = Quantity(label=text, style=".3g")
        if isinstance(named, ast.Name | ast.Attribute) and ast.unparse(named) not in _FUNCTIONS:
            quantity = _source(named, _changed(tree, start))[0]
        return cls(text, quantity, isinstance(tree, ast.Compare | ast.BoolOp), compute)

    def value(self, present: Scenario, solve: Solver = solving.solve) -> Any:
        """None if a statistic in it has no meaning, or the arithmetic has none."""
        return self._compute(present, solve)


def _compiled(node: ast.expr, start: Scenario) -> _Compute:
    def applied(function: Callable[..., Any], *parts: ast.expr) -> _Compute:
        inner = [_compiled(part, start) for part in parts]

        def compute(present: Scenario, solve: Solver) -> Any:
            values = [part(present, solve) for part in inner]
            try:
                return None if None in values else function(*values)
            except (ArithmeticError, ValueError):
                return None

        return compute

    match node:
        case ast.Constant(value=int() | float() as constant):
            number = float(constant)
            return lambda *_: number
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            return applied(_OPERATORS[type(op)], left, right)
        case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
            return applied(_OPERATORS[type(op)], operand)
        case ast.BoolOp(op, values):
            return _joined([_compiled(part, start) for part in values], isinstance(op, ast.Or))
        case ast.Compare(left, ops, others) if all(type(op) in _OPERATORS for op in ops):
            tests = [_OPERATORS[type(op)] for op in ops]
            return applied(lambda *v: all(map(operator.call, tests, v, v[1:])), left, *others)
        case ast.Call(ast.Name(name), [argument], []) if name in _FUNCTIONS:
            return applied(_FUNCTIONS[name], argument)
        case ast.Call(ast.Name() | ast.Attribute() as named, []):
            fixed = _changed(node, start)
            read = _source(named, fixed)[1]
            return lambda _, solve: read(fixed, solve)
        case ast.Name() | ast.Attribute():
            return _source(node, start)[1]
    raise InputError(
        f"{quoted(ast.unparse(node))} is not allowed. Use names, numbers, + - * / **, abs, log, "
        "comparisons, and, or."
    )


def _joined(parts: list[_Compute], decisive: bool) -> _Compute:
    """One true part settles an `or`, and one false part an `and`, even if another has no value."""

    def compute(present: Scenario, solve: Solver) -> bool | None:
        values = [part(present, solve) for part in parts]
        if any(value is not None and bool(value) == decisive for value in values):
            return decisive
        return None if None in values else not decisive

    return compute


def _changed(node: ast.expr, start: Scenario) -> Scenario:
    changes: dict[str, Any] = {}
    for keyword in node.keywords if isinstance(node, ast.Call) else ():
        text = ast.unparse(keyword.value)
        changes[keyword.arg or text] = text.strip("'").replace(" - ", "-")  # as in fixed-cost
    if "model" in changes:
        return solving.scenario(changes.pop("model"), **changes)
    return solving.scenario(start, **changes)


def _source(node: ast.expr, scenario: Scenario) -> tuple[Quantity, _Compute]:
    """A name's declaration, and how to read it."""
    model, (kind, _, name) = scenario.model, ast.unparse(node).rpartition(".")
    if not kind and name not in model.statistics and name in model.parameters:
        if not isinstance(parameter := model.parameters[name], Number | Integer):
            raise InputError(f"{name} is not a number.")
        return Quantity(label=parameter.label), lambda now, _: now.parameters[name]
    if kind in ("paper", "data"):
        quantities = {**MOMENTS, **model.statistics}
        figure = look_up(f"{kind} figure", name, _published(kind, scenario))
        return quantities[name], lambda *_: figure
    sources: dict[str, tuple[Mapping[str, Quantity], Callable[[Solution], Any]]] = {
        "": (model.statistics, lambda solution: solution.statistics()[name]),
        "steady": (model.steady_state, lambda solution: solution.steady_state[name]),
        "moment": (MOMENTS, lambda solution: solution.moments()[name]),
        "accuracy": (DIAGNOSTICS, lambda solution: getattr(solution.diagnostics, name)),
    }
    if kind not in sources:
        raise InputError(f"{quoted(kind)} is not one of steady, moment, accuracy, paper and data.")
    declared, read = sources[kind]
    quantity = look_up(kind or "statistic", name, declared)
    if sum(other.name == quantity.name for other in declared.values()) > 1:
        quantity = replace(quantity, label=f"{quantity.group}: {quantity.label}")
    return quantity, lambda now, solve: read(solve(now))


def _published(kind: str, scenario: Scenario) -> Mapping[str, float]:
    model = scenario.model
    if kind == "paper":
        return {name: one.value for name, one in model.presets[scenario.preset].published.items()}
    observed = {name: q.observed.value for name, q in model.statistics.items() if q.observed}
    return {**observed, **(model.data.values if model.data else {})}
