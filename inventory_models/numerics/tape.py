"""Symbolic expressions as a list of operations, which one kernel evaluates and differentiates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from .compile import Floats, Indices, inner_kernel, kernel
from .symbols import Symbol

_HEADS = ("+", "-", "*", "/", "^", "log")
_ADD, _SUBTRACT, _MULTIPLY, _DIVIDE, _POWER, _LOG = range(6)
_NUMBER = -1


@dataclass(frozen=True)
class Tape:
    """Every value has a slot: first the inputs, and then each step's result."""

    steps: Indices  # by [step, (operation, left operand's slot, right operand's slot)]
    numbers: Floats  # by step: its value, if it is a plain number
    outputs: Indices  # their slots

    @classmethod
    def record(cls, inputs: Sequence[Symbol], outputs: Sequence[Symbol | float]) -> Self:
        slots: dict[Symbol | float, int] = {symbol: slot for slot, symbol in enumerate(inputs)}
        steps: list[tuple[int, int, int]] = []
        numbers: list[float] = []

        def slot_of(item: Symbol | float) -> int:
            if item not in slots:
                if isinstance(item, Symbol):
                    left, right = slot_of(item.operands[0]), slot_of(item.operands[-1])
                    steps.append((_HEADS.index(item.head), left, right))
                    numbers.append(0.0)
                else:
                    steps.append((_NUMBER, 0, 0))
                    numbers.append(item)
                slots[item] = len(slots)
            return slots[item]

        places = np.array([slot_of(output) for output in outputs])
        return cls(np.array(steps), np.array(numbers, dtype=float), places)

    def evaluate(self, inputs: Floats, variables: int) -> tuple[Floats, Floats]:
        """The outputs, and their derivatives by [output, input] in the first `variables` inputs."""
        values = np.concatenate([inputs, self.numbers])
        partials = np.zeros((len(self.steps), 2))
        slopes = np.empty((len(self.outputs), variables))
        _differentiate(self.steps, self.outputs, values, partials, np.zeros(len(values)), slopes)
        return values[self.outputs], slopes


@kernel
def _differentiate(
    steps: Indices,
    outputs: Indices,
    values: Floats,
    partials: Floats,
    weights: Floats,
    slopes: Floats,
) -> None:
    """Fill in `values` going forward, then each output's `slopes` going back by the chain rule.

    `weights` starts at zero, and holds the output's derivative in each slot.
    """
    first = len(values) - len(steps)
    for i in range(len(steps)):
        if steps[i, 0] != _NUMBER:
            x, y = values[steps[i, 1]], values[steps[i, 2]]
            values[first + i], partials[i, 0], partials[i, 1] = _apply(steps[i, 0], x, y)
    for row in range(len(outputs)):
        weights[outputs[row]] = 1.0
        for i in range(outputs[row] - first, -1, -1):
            weight = weights[first + i]
            if weight != 0:  # an output depends on few of the steps
                weights[first + i] = 0.0
                if steps[i, 0] != _NUMBER:
                    weights[steps[i, 1]] += weight * partials[i, 0]
                    weights[steps[i, 2]] += weight * partials[i, 1]
        for column in range(slopes.shape[1]):
            slopes[row, column], weights[column] = weights[column], 0.0


@inner_kernel
def _apply(operation: int, x: float, y: float) -> tuple[float, float, float]:
    """An operation's result, and its derivatives in x and in y."""
    if operation == _ADD:
        return x + y, 1.0, 1.0
    if operation == _SUBTRACT:
        return x - y, 1.0, -1.0
    if operation == _MULTIPLY:
        return x * y, y, x
    if operation == _DIVIDE:
        return x / y, 1 / y, -(x / y) / y
    if operation == _POWER:
        return x**y, y * x ** (y - 1), x**y * math.log(x) if x > 0 else 0.0
    return math.log(x), 1 / x, 0.0
