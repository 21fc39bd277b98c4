"""Arithmetic that records itself, so that code for equations can print and differentiate them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDING = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}


@dataclass(eq=False, slots=True)
class Symbol:
    """A name, or an operation on symbols and numbers. It works inside numpy object arrays.

    It prints in the syntax of Dynare and Octave.
    """

    head: str
    operands: tuple[Symbol | float, ...] = ()

    def __str__(self) -> str:
        match self.operands:
            case (argument,):
                return f"{self.head}({argument})"
            case (left, right):
                binding = _BINDING[self.head]
                operator = f" {self.head} " if binding == _SUM else self.head
                first = _inside(left, binding + (binding == _POWER))
                return f"{first}{operator}{_inside(right, binding + 1)}"
        return self.head

    def log(self) -> Symbol:  # np.log calls this
        return Symbol("log", (self,))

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
    """The operation, unless a zero or a one makes it idle."""
    if isinstance(right, np.ndarray):
        return NotImplemented  # the array then applies the operator to each element
    if (operator in "*/" and left == 0) or (operator == "*" and right == 0):
        return 0.0
    if right == (0 if operator in "+-" else 1):
        return left
    if (operator, left) in (("+", 0), ("*", 1)):
        return right
    return Symbol(operator, (left, right))


def _inside(operand: Symbol | float, binding: int) -> str:
    """The operand's text, bracketed unless it binds at least this tightly."""
    if isinstance(operand, Symbol):
        text, own = str(operand), _BINDING.get(operand.head, _ATOM)
    else:
        text, own = repr(float(operand)).removesuffix(".0"), _ATOM if operand >= 0 else _SUM
    return text if own >= binding else f"({text})"
