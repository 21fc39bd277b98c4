"""The endogenous grid method when output is taxed only while capital lies within a band.

Where the tax starts, the return drops, and a range of wealth saves exactly that much. Where it
ends, the return jumps up, so one wealth fits several levels of saving and one must be selected.
The rule then jumps, which rules out splines and acceleration: it is held as straight segments,
and found by plain steps back from a last year.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...core.errors import breakdown, shortfall
from ...numerics.compile import Floats, kernel
from .economy import Economy
from .equilibrium import Attempt, Equilibrium, failure, on_deep_enough_grid
from .fixed_points import ergodic_sets, find_fixed_points, usual_capital

_POINTS = 2000
_TOLERANCE = 1e-8
_MAX_STEPS = 10_000
_BREAK = 0.01  # a change in slope between cells that the smooth parts come nowhere near


@dataclass(frozen=True)
class SegmentRule:
    """saved[i] solves the Euler equation at knots[state, i] of wealth, which can fold back."""

    economy: Economy
    saved: Floats
    knots: Floats

    def __call__(self, capital: Floats) -> Floats:
        wealth, highest = self.economy.wealth(capital), self.economy.highest_root
        found = _savings(self.saved, self.knots, wealth.reshape(2, -1), highest)
        return found.reshape(wealth.shape)

    def near_break(self, capital: Floats) -> NDArray[np.bool_]:
        """Whether each choice lies at an end of the band, or where later choices jump or kink."""
        width = np.diff(self.saved)
        slopes = np.diff(self.knots - self.saved) / np.where(width > 0, width, np.nan)
        bends = ~(np.abs(np.diff(slopes)) <= _BREAK * np.abs(slopes[:, 1:]))
        broken = np.pad(bends, ((0, 0), (1, 0))) | np.pad(bends, ((0, 0), (0, 1)))
        cells = np.clip(np.searchsorted(self.saved, self(capital)) - 1, 0, len(width) - 1)
        return np.take_along_axis(broken, cells, axis=1)


def solve_band(economy: Economy) -> Equilibrium:
    return on_deep_enough_grid(economy, _solve)


def _solve(economy: Economy, bottom: float) -> Attempt | None:
    saved, tax = _grid(economy, bottom)
    wealth = economy.wealth(saved)
    returns = economy.gross_return(saved, tax)
    following, consumption = np.zeros_like(wealth), wealth
    residuals: list[float] = []
    while not residuals or residuals[-1] >= _TOLERANCE:
        if len(residuals) == _MAX_STEPS:
            moves = shortfall(residuals[-1], _TOLERANCE)
            raise failure(f"After {_MAX_STEPS:,} steps the rule still moves by {moves}.")
        value = economy.beta * economy.expect(returns * (wealth - following) ** -economy.sigma)
        previous, consumption = consumption, value ** (-1 / economy.sigma)  # (16)
        residuals.append(float(np.abs(consumption / previous - 1).max()))
        following = _savings(saved, saved + consumption, wealth, economy.highest_root)
    if not np.isfinite(residuals[-1]):
        raise failure(breakdown(residuals[:-1], _TOLERANCE))

    rule = SegmentRule(economy, saved, saved + consumption)
    fixed_points = find_fixed_points(rule, saved)
    if fixed_points is None:
        return None
    sets = ergodic_sets(rule, fixed_points)
    capital = usual_capital(economy, fixed_points)
    errors, skipped = economy.euler_errors(capital, rule), rule.near_break(capital)
    share_skipped = float(skipped.mean())
    return Attempt(
        rule=rule,
        fixed_points=fixed_points,
        ergodic_set=sets[0],
        errors=errors if skipped.all() else errors[~skipped],
        residuals=tuple(residuals),
        details={"knots": len(saved), "share_near_jumps": share_skipped},
        warnings=_warnings(economy, sets, share_skipped),
    )


def _warnings(economy: Economy, sets: list[tuple[float, float]], skipped: float) -> tuple[str, ...]:
    which = "highest" if economy.highest_root else "lowest"
    warnings = [
        "Taxing output only within a band of capital allows several equilibria. In this one, "
        f"households always take the {which} saving that solves the Euler equation. Euler errors "
        f"leave out the {skipped:.0%} of points next to a jump or kink."
    ]
    if len(sets) > 1:
        warnings.append(
            "The long run depends on the start. These results are for an economy that starts "
            f"poor; one that starts with capital of {sets[-1][0]:.3g} or more never falls below it."
        )
    return tuple(warnings)


def _grid(economy: Economy, bottom: float) -> tuple[Floats, Floats]:
    """Levels of saving, and the tax at each. An end of the band appears taxed and untaxed."""
    assert economy.band is not None
    low, high = economy.band
    levels = np.geomspace(bottom, economy.most_capital, _POINTS)
    ends = [end for end in economy.band if levels[0] < end < levels[-1]]
    saved = np.sort(np.r_[levels[~np.isin(levels, ends)], ends, ends])
    tax = economy.tax_at(saved)
    if low in ends:
        tax[np.searchsorted(saved, low)] = 0.0
    if high in ends:
        tax[np.searchsorted(saved, high) + 1] = 0.0
    return saved, tax


@kernel
def _savings(saved: Floats, knots: Floats, wealth: Floats, highest: bool) -> Floats:
    """The lowest or highest saving at which the segments reach each wealth."""
    last = len(saved) - 1
    chosen, envelope = np.empty(wealth.shape), np.empty(last + 1)
    for state in range(2):
        # A running maximum finds the first crossing, and a minimum run backwards the last.
        reach = knots[state, last if highest else 0]
        for step in range(last + 1):
            i = last - step if highest else step
            reach = min(reach, knots[state, i]) if highest else max(reach, knots[state, i])
            envelope[i] = reach
        cell = 0
        for j in range(wealth.shape[1]):
            goods = wealth[state, j]
            if goods < envelope[0]:
                chosen[state, j] = saved[0] * goods / envelope[0]
                continue
            # Queries come in order or close together, so walking beats bisection.
            while cell < last - 1 and envelope[cell + 1] <= goods:
                cell += 1
            while envelope[cell] > goods:
                cell -= 1
            share = (goods - knots[state, cell]) / (knots[state, cell + 1] - knots[state, cell])
            chosen[state, j] = saved[cell] + min(share, 1.0) * (saved[cell + 1] - saved[cell])
    return chosen
