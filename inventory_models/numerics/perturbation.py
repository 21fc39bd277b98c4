"""First-order solutions of rational-expectations models."""

from typing import NamedTuple

import numpy as np

from ..core.errors import ConvergenceError, NoEquilibriumError
from .compile import Floats
from .state_space import StateSpace

COMPLEX_STEP = 1e-30  # a derivative is the imaginary part over this, with no rounding error
_MAX_DOUBLINGS = 40
_UNIT_ROOT = 1e-7


class Derivatives(NamedTuple):
    """Of some functions, in the variables last period, now and next period, and the shocks."""

    past: Floats
    present: Floats
    future: Floats
    shocks: Floats


class FirstOrder(NamedTuple):
    system: StateSpace
    residuals: tuple[float, ...]
    residual: float
    largest_stable_root: float
    smallest_unstable_root: float


def solve_first_order(equations: Derivatives, measured: Derivatives) -> FirstOrder:
    """The one stable solution of the linearised equations, observed through `measured`.

    Raises NoEquilibriumError if the Blanchard-Kahn conditions fail.
    """
    scale = 1 / np.abs(np.hstack(equations[:3])).max(axis=1, keepdims=True)
    past, present, future, shocks = (scale * block for block in equations)
    states = np.flatnonzero(past.any(axis=0) | measured.past.any(axis=0))
    jumps = np.flatnonzero(future.any(axis=0))
    past, future = past[:, states], future[:, jumps]

    try:
        pivot, residuals = _cyclic_reduction(past, present, future, states, jumps)
        solved = -np.linalg.solve(pivot, np.hstack([past, future, shocks]))
    except np.linalg.LinAlgError:
        raise ConvergenceError("The linearised equations are singular.") from None
    policy, foresight, impact = np.split(solved, np.cumsum([len(states), len(jumps)]), axis=1)

    # The model's roots are those of the policy, and the inverses of those of the foresight.
    stable, inverse_unstable = (_moduli(m) for m in (policy[states], foresight[jumps]))
    _require_determinacy(stable, inverse_unstable)

    misfit = past + present @ policy + future @ policy[jumps] @ policy[states]
    now = measured.present.copy()
    now[:, states] += measured.future @ policy
    system = StateSpace(
        transition=np.ascontiguousarray(policy[states]),
        impact=np.ascontiguousarray(impact[states]),
        loading=now @ policy + measured.past[:, states],
        direct=now @ impact + measured.shocks,
    )
    largest, smallest = stable.max(initial=0.0), 1 / inverse_unstable.max(initial=1e-300)
    return FirstOrder(system, residuals, float(np.abs(misfit).max(initial=0)), largest, smallest)


def _cyclic_reduction(
    past: Floats, present: Floats, future: Floats, states: np.ndarray, jumps: np.ndarray
) -> tuple[Floats, tuple[float, ...]]:
    """present + future P, where P solves past + present P + future P² = 0 with the least roots.

    Each step eliminates every other period. Only the non-zero columns are carried.
    """
    middle, pivot = present.copy(), present.copy()
    residuals: list[float] = []
    for _ in range(_MAX_DOUBLINGS):
        solved = np.linalg.solve(middle, np.hstack([past, future]))
        by_past, by_future = past @ solved[states], future @ solved[jumps]
        change = by_future[:, : len(states)]
        pivot[:, states] -= change
        middle[:, states] -= change
        middle[:, jumps] -= by_past[:, len(states) :]
        past, future = -by_past[:, : len(states)], -by_future[:, len(states) :]
        residuals.append(float(np.abs(change).max(initial=0)))
        if residuals[-1] < 1e-8:  # the next change would be its square
            return pivot, tuple(residuals)
        if not residuals[-1] < 1e100:
            break
    raise NoEquilibriumError(
        "The Blanchard-Kahn conditions fail: the roots do not split into as many stable ones "
        f"as there are states ({len(states)})."
    )


def _moduli(matrix: Floats) -> Floats:
    return np.asarray(np.abs(np.linalg.eigvals(matrix)))


def _require_determinacy(stable: Floats, inverse_unstable: Floats) -> None:
    lacking = int((stable > 1 - _UNIT_ROOT).sum())
    surplus = int((inverse_unstable > 1 + _UNIT_ROOT).sum())
    if lacking or surplus:
        outcome = "no solution is stable" if lacking else "many solutions are stable"
        raise NoEquilibriumError(
            f"The Blanchard-Kahn conditions fail: there are {len(stable) - lacking + surplus} "
            f"stable roots for {len(stable)} states, so {outcome}."
        )
