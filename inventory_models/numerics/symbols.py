"""Arithmetic that writes itself out, so that code for equations can also print them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDING = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}


@dataclass(frozen=True, eq=False)
class Symbol:
    """An expression in the syntax of Dynare and Octave. It works inside numpy object arrays."""

    text: str
    binding: int = _ATOM

    def __str__(self) -> str:
        return self.text

    def log(self) -> Symbol:  # np.log calls this
        return Symbol(f"log({self})")

    def __neg__(self) -> Symbol:
        return Symbol(f"-{_inside(self, _PRODUCT)}", _SUM)

    def __add__(self, other: Any) -> Any:
        return _combine(self, "+", other)

    def __radd__(self, other: Any) -> Any:
        return _combine(other, "+", self)

    def __sub__(self, other: Any) -> Any:
        return _combine(self, "-", other)

    def __rsub__(self, other: Any) -> Any:
        return _combine(other, "-", self)

    def __mul__(self, other: Any) -> Any:
        return _combine(self, "*", other)

    def __rmul__(self, other: Any) -> Any:
        return _combine(other, "*", self)

    def __truediv__(self, other: Any) -> Any:
        return _combine(self, "/", other)

    def __rtruediv__(self, other: Any) -> Any:
        return _combine(other, "/", self)

    def __pow__(self, other: Any) -> Any:
        return _combine(self, "^", other)


def _combine(left: Any, operator: str, right: Any) -> Any:
    if isinstance(right, np.ndarray):
        return NotImplemented  # the array then applies the operator to each element
    if (operator in "*/" and left == 0) or (operator == "*" and right == 0):
        return 0.0
    if right == (0 if operator in "+-" else 1):
        return left
    if (operator, left) in (("+", 0), ("*", 1)):
        return right
    binding = _BINDING[operator]
    gap = " " if binding == _SUM else ""
    first = _inside(left, binding + (operator == "^"))
    return Symbol(f"{first}{gap}{operator}{gap}{_inside(right, binding + 1)}", binding)


def _inside(operand: Any, binding: int) -> str:
    """The operand's text, bracketed unless it binds at least this tightly."""
    if not isinstance(operand, Symbol):
        operand = Symbol(repr(float(operand)).removesuffix(".0"), _ATOM if operand >= 0 else _SUM)
    return operand.text if operand.binding >= binding else f"({operand})"
