"""The errors that a user can cause, each with a message that says what to do."""

import difflib
import math
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Problem:
    """One fault, with the parameters that a page should point at."""

    message: str
    parameters: tuple[str, ...] = ()


class InventoryLabError(Exception):
    """Base of every error that the library raises on purpose."""

    def __init__(self, *problems: str | Problem) -> None:
        super().__init__(*problems)
        self.problems = tuple(Problem(p) if isinstance(p, str) else p for p in problems)

    def __str__(self) -> str:
        return "\n".join(problem.message for problem in self.problems)


class InputError(InventoryLabError, ValueError):
    """A name, value, link or file that cannot be accepted."""


class NotOfferedError(InputError):
    """A kind of result that a model does not give, whatever its parameters."""


class SolveError(InventoryLabError):
    """The input is valid, but there is no solution to return."""


class NoEquilibriumError(SolveError):
    """The economy has no stationary equilibrium at these parameters."""


class ConvergenceError(SolveError):
    """A numerical method failed to reach its tolerance. `shortfall` words how far it got."""


def shortfall(distance: float, tolerance: float) -> str:
    """The distance that a method reached and its tolerance, as words to follow "is" or "by"."""
    reached = f"{distance:.1e}" if math.isfinite(distance) else "no finite amount"
    side = "above" if tolerance <= distance < math.inf else "against"
    return f"{reached}, {side} the tolerance of {format(tolerance, '.1e').replace('.0e', 'e')}"


def breakdown(residuals: Sequence[float], tolerance: float) -> str:
    """The message for an iteration that gave NaN, after steps with these residuals."""
    if not residuals:
        return f"Iteration 1 gave no finite values, against the tolerance of {tolerance:.0e}."
    return (
        f"Iteration {len(residuals) + 1} gave no finite values. The residual before it was "
        f"{shortfall(residuals[-1], tolerance)}."
    )


_SHORT = reprlib.Repr()
_SHORT.maxstring = _SHORT.maxother = 60


def quoted(value: object) -> str:
    """A user's value as it appears in a message: short, and with no control characters."""
    if isinstance(value, int) and value.bit_length() > 1000:  # repr() refuses the longest
        return "a huge number"
    return _SHORT.repr(value)


def unknown_name(kind: str, name: object, allowed: Iterable[str]) -> str:
    """The message for a name that is not on a list, with the likeliest intended one."""
    names = list(allowed)
    typed = name[:100].lower() if isinstance(name, str) else ""
    close = difflib.get_close_matches(typed, names, n=1)
    hint = f" Did you mean {close[0]}?" if close else ""
    return f"Unknown {kind} {quoted(name)}.{hint} Allowed: {', '.join(names) or 'none'}."


def look_up(kind: str, name: object, entries: Mapping[str, T]) -> T:
    """The entry with this name, or an InputError that lists the names there are."""
    if isinstance(name, str) and name in entries:
        return entries[name]
    raise InputError(unknown_name(kind, name, entries))
