"""First-order solutions of rational-expectations models."""

from typing import NamedTuple, Self

import numpy as np
from numpy.linalg import LinAlgError, eigvals

from ..core.errors import ConvergenceError, NoEquilibriumError, shortfall
from .compile import Floats
from .elimination import solve
from .state_space import StateSpace

COMPLEX_STEP = 1e-30  # a derivative is the imaginary part over this, with no rounding error
_MAX_DOUBLINGS = 40
_TOLERANCE = 1e-8  # the next doubling would move by its square
_UNIT_ROOT = 1e-7


class Derivatives(NamedTuple):
    """Of some functions, in the variables last period, now and next period, and the shocks."""

    past: Floats
    present: Floats
    future: Floats
    shocks: Floats

    @classmethod
    def of_columns(cls, matrix: Floats, variables: int) -> Self:
        """From the four blocks side by side."""
        n = variables
        return cls(
            matrix[:, :n], matrix[:, n : 2 * n], matrix[:, 2 * n : 3 * n], matrix[:, 3 * n :]
        )


class FirstOrder(NamedTuple):
    """`residuals` are the changes at each doubling, and `residual` the equations' largest miss."""

    system: StateSpace
    residuals: tuple[float, ...]
    residual: float
    largest_stable_root: float
    smallest_unstable_root: float


def solve_first_order(equations: Derivatives, measured: Derivatives) -> FirstOrder:
    """The one stable solution of the linearised equations, observed through `measured`.

    Raises NoEquilibriumError if the Blanchard-Kahn conditions fail.
    """
    stacked = np.concatenate(equations, axis=1)
    # Rows of one size make the pivots, and the residuals, comparable across equations.
    stacked /= np.abs(stacked[:, : 3 * len(stacked)]).max(axis=1, keepdims=True)
    past, present, future, shocks = Derivatives.of_columns(stacked, len(stacked))
    states = np.flatnonzero(past.any(axis=0) | measured.past.any(axis=0))
    jumps = np.flatnonzero(future.any(axis=0))
    past, future = past[:, states], future[:, jumps]
    count = len(states)

    try:
        one_period = -solve(present, past, future)
        expected, residuals = _double(one_period[states], one_period[jumps], future)
        with_expectations = present.copy()
        with_expectations[:, states] += future @ expected
        solved = -solve(with_expectations, past, future, shocks)
    except LinAlgError:
        raise ConvergenceError("The linearised equations are singular.") from None
    policy, foresight = solved[:, :count], solved[:, count : count + len(jumps)]
    impact, transition = solved[:, count + len(jumps) :], np.ascontiguousarray(policy[states])

    # The model's roots are those of the policy, and the inverses of those of the foresight.
    stable, inverse_unstable = (np.abs(eigvals(m)) for m in (transition, foresight[jumps]))
    _require_determinacy(stable, inverse_unstable)

    misfit = past + present @ policy + future @ policy[jumps] @ transition
    now = measured.present.copy()
    now[:, states] += measured.future @ policy
    system = StateSpace(
        transition=transition,
        impact=np.ascontiguousarray(impact[states]),
        loading=now @ policy + measured.past[:, states],
        direct=now @ impact + measured.shocks,
    )
    return FirstOrder(
        system,
        residuals,
        residual=float(np.abs(misfit).max(initial=0)),
        largest_stable_root=float(stable.max(initial=0)),
        smallest_unstable_root=float(1 / inverse_unstable.max(initial=1e-300)),
    )


def _double(states: Floats, jumps: Floats, future: Floats) -> tuple[Floats, tuple[float, ...]]:
    """The jumps j as a function of the last period's states s, along the least roots.

    Over a span of periods, the last s is E s + Y j and the first j is X s + F j, in the s before
    the span and the j after it. The arguments are [E Y] and [X F] for one period, and each step
    joins two spans. This is cyclic reduction, on the states and jumps alone.
    """
    count = len(states)
    E, Y, X, F = states[:, :count], states[:, count:], jumps[:, :count], jumps[:, count:]
    identity = np.eye(count)
    residuals: list[float] = []
    for _ in range(_MAX_DOUBLINGS):
        # The states where the two spans meet.
        joint = solve(identity - Y @ X, E, Y @ F)
        first = F @ X @ joint
        change = first[:, :count]
        X = X + change
        residuals.append(float(np.abs(future @ change).max(initial=0)))
        if residuals[-1] < _TOLERANCE:
            return X, tuple(residuals)
        if not residuals[-1] < 1e100:
            break
        last = E @ joint
        E, Y, F = last[:, :count], Y + last[:, count:], F @ F + first[:, count:]
    raise NoEquilibriumError(
        "The Blanchard-Kahn conditions fail: the roots do not split into as many stable ones "
        f"as there are states ({count}). Doubling {len(residuals)} still moves the solution by "
        f"{shortfall(residuals[-1], _TOLERANCE)}."
    )


def _require_determinacy(stable: Floats, inverse_unstable: Floats) -> None:
    lacking = int((stable > 1 - _UNIT_ROOT).sum())
    surplus = int((inverse_unstable > 1 + _UNIT_ROOT).sum())
    if lacking or surplus:
        outcome = "no solution is stable" if lacking else "many solutions are stable"
        raise NoEquilibriumError(
            f"The Blanchard-Kahn conditions fail: there are {len(stable) - lacking + surplus} "
            f"stable roots for {len(stable)} states, so {outcome}."
        )
