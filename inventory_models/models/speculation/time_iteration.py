"""The global solver: iterate on the marginal values, and fit the grid to the economy."""

import math
import time
from typing import NamedTuple

import numpy as np

from ...core.errors import ConvergenceError, Problem, shortfall
from ...core.solution import Diagnostics
from ...numerics.compile import Floats, kernel
from ...numerics.fixed_point import fixed_point
from ...numerics.splines import basis_at, fit_surfaces, surface_at
from ...numerics.stationary import tail_bound
from .decisions import CAPITAL_SHARE, LOG_INTENSITY, LOG_LAMBDA, LOG_VX, Rules, decide
from .economy import Economy, SteadyState, linearise
from .ergodic import Box, Ergodic, find_ergodic, states_of
from .quarters import euler_errors

ACCURATE = 1e-5  # a larger Euler error gets a warning
RARE = 1e-6  # states rarer than this, taken together, lie outside the accuracy check
_USELESS = 0.05
_MAX_WIDENINGS = 8


class Level(NamedTuple):
    """Knots in u and v, and the Euler error at which no finer level is tried.

    A level is given up once `patience` steps fail to halve its residual.
    """

    u_knots: int
    v_knots: int
    good_enough: float
    patience: float = math.inf


_LEVELS = (
    Level(16, 4, 1e-6, patience=60),
    Level(48, 6, 1e-6, patience=60),
    Level(140, 10, ACCURATE),
    Level(400, 14, ACCURATE),
)


class Solved(NamedTuple):
    """The rules, and a coarse ergodic distribution with the Euler errors at its states."""

    rules: Rules
    box: Box
    residuals: tuple[float, ...]
    pilot: Ergodic
    errors: Floats

    @property
    def largest_error(self) -> float:
        return float(self.errors.max())


def solve_globally(economy: Economy, steady: SteadyState) -> tuple[Solved, Diagnostics]:
    """Solve on finer and finer grids until the Euler errors are small, and keep the best."""
    started = time.perf_counter()
    box = _first_box(economy, steady)
    rules = _linear_rules(economy, steady, box)
    attempts: list[Solved] = []
    for level in _LEVELS:
        try:
            solved = _solve_at(level, economy, rules, box)
        except ConvergenceError as error:
            # A glut is the usual cause. It needs every mix of assets, and a finer spline.
            failure, box = str(error), box._replace(v_high=1.0)
            rules = _linear_rules(economy, steady, box)
            continue
        attempts.append(solved)
        rules, box = solved.rules, solved.box
        if solved.largest_error < level.good_enough:
            break

    best = min(attempts, key=lambda attempt: attempt.largest_error, default=None)
    if best is None or best.largest_error > _USELESS:
        if best is not None:
            reached = shortfall(best.largest_error, _USELESS)
            failure = f"On the best grid the largest Euler error is {reached}."
        raise ConvergenceError(
            Problem(
                f"The solver failed. {failure} This happens when interest is so low, or shocks "
                "so large, that capital often earns less than it depreciates. Lower "
                "discount_factor or growth_sd.",
                ("discount_factor", "growth_sd"),
            )
        )
    mean_error = float((best.errors * best.pilot.mass).sum())
    return best, Diagnostics(
        iterations=sum(len(attempt.residuals) for attempt in attempts),
        residual=best.residuals[-1],
        residuals=tuple(residual for attempt in attempts for residual in attempt.residuals),
        euler_error_max=best.largest_error,
        euler_error_mean=mean_error,
        edge_mass=sum(best.pilot.escapes()),
        warnings=_warnings(best.largest_error, mean_error),
        details={
            "asset_knots": len(best.rules.u_knots),
            "inventory_knots": len(best.rules.v_knots),
        },
        seconds=time.perf_counter() - started,
    )


def _solve_at(level: Level, economy: Economy, rules: Rules, box: Box) -> Solved:
    """Solve with this many knots, widening the box until the economy stays inside it."""
    residuals: tuple[float, ...] = ()
    for _ in range(_MAX_WIDENINGS):
        knots = box.grids(level.u_knots, level.v_knots if economy.storable else 2)
        rules, path = _iterate(economy, rules, *knots, level.patience)
        residuals += path
        pilot = _pilot(economy, rules, box)
        if max(pilot.escapes()) < RARE / 3:
            return Solved(rules, box, residuals, pilot, _errors(rules, pilot))
        box = _widened(box, pilot)
    raise ConvergenceError(
        "The share of quarters in which the economy leaves the widest grid is "
        f"{shortfall(max(pilot.escapes()), RARE / 3)}."
    )


def _errors(rules: Rules, pilot: Ergodic) -> Floats:
    """Euler errors by state. The rarest states, with a total chance of RARE, are left at zero."""
    ascending = np.sort(pilot.mass, axis=None)
    visited = pilot.mass >= ascending[np.searchsorted(np.cumsum(ascending), RARE)]
    x, b = states_of(pilot.u_grid, pilot.v_grid)
    errors = np.zeros_like(pilot.mass)
    found = euler_errors(pilot.quarters.economy, rules, x[visited], b[visited])
    errors[visited] = np.maximum(found, np.finfo(float).eps)
    return errors


def _warnings(largest: float, mean: float) -> tuple[str, ...]:
    if largest <= ACCURATE:
        return ()
    return (
        f"Less accurate than usual: the largest Euler error is {largest:.1e} (mean {mean:.1e}), "
        f"against a target of {ACCURATE:.0e}. Shocks this large bend the decision rules more "
        "sharply than the finest grid can follow.",
    )


def _first_box(economy: Economy, steady: SteadyState) -> Box:
    persistence, elasticity = linearise(economy, steady)
    surprise = economy.s - economy.mu  # faster growth lowers detrended assets one for one
    below, above = (
        max(1.15 * tail_bound(persistence, side, economy.probabilities, RARE / 10), 0.05)
        for side in (surprise, -surprise)
    )
    windfall = math.expm1((1 - economy.theta) * surprise[-1]) * steady.output / steady.capital
    # In a glut capital earns less than it depreciates, and all of it may become inventories.
    fall = math.exp(-above * elasticity * (1 - economy.theta) / economy.theta)
    glut = economy.storable and (steady.rate - 1 + economy.delta) * fall < economy.delta
    centre = math.log(steady.opening_capital)
    return Box(centre - below, centre + above, 1.0 if glut else min(max(windfall, 1e-3), 1.0))


def _widened(box: Box, pilot: Ergodic) -> Box:
    low, high, top = (escape >= RARE / 3 for escape in pilot.escapes())
    stride = 0.2 * (box.u_high - box.u_low)
    v_high = min(1.5 * pilot.support(RARE / 100).v_high, 1.0) if top else box.v_high
    return Box(box.u_low - low * stride, box.u_high + high * stride, v_high)


def _pilot(economy: Economy, rules: Rules, box: Box) -> Ergodic:
    """A distribution on points that fall between the knots, close enough not to smear it."""
    by_shock_size = 2 * (box.u_high - box.u_low) / max(economy.sigma, 1e-4)
    u_points = max(3 * len(rules.u_knots) + 5, min(round(by_shock_size), 400))
    v_points = max(2 * len(rules.v_knots) - 5, 2)
    return find_ergodic(economy, rules, box, u_points, v_points, tolerance=1e-6)


def _linear_rules(economy: Economy, steady: SteadyState, box: Box) -> Rules:
    """The first guess: the linearised economy, in which inventories are as good as capital."""
    persistence, elasticity = linearise(economy, steady)
    u_knots, v_knots = box.grids(2, 2)
    gap = (u_knots - math.log(steady.opening_capital))[:, None]
    log_lambda = -math.log(steady.consumption) - elasticity * gap
    values = np.empty((2, 2, 4))
    values[..., LOG_LAMBDA] = log_lambda
    rent = 1 - (1 - economy.delta) / steady.rate
    return_slope = -rent * elasticity * (1 - economy.theta) / economy.theta
    values[..., LOG_VX] = log_lambda + math.log(steady.rate / economy.n) + return_slope * gap
    values[..., CAPITAL_SHARE] = math.exp(economy.mu) * np.exp((persistence - 1) * gap)
    log_intensity = math.log(steady.hours / steady.opening_capital)
    values[..., LOG_INTENSITY] = log_intensity - elasticity / economy.theta * gap
    return Rules(u_knots, v_knots, fit_surfaces(u_knots, v_knots, values))


def _iterate(
    economy: Economy, previous: Rules, u_knots: Floats, v_knots: Floats, patience: float
) -> tuple[Rules, tuple[float, ...]]:
    nodes = _resample(previous, u_knots, v_knots)
    outcomes = np.zeros((len(u_knots), len(v_knots), len(economy.s), 4))

    def sweep(marginal_values: Floats) -> Floats:
        rules = Rules(u_knots, v_knots, fit_surfaces(u_knots, v_knots, marginal_values))
        return _sweep(economy, rules, nodes, outcomes)

    start = nodes[..., :2].copy()
    result = fixed_point(sweep, start, tolerance=2e-9, max_steps=600, patience=patience)
    return Rules(u_knots, v_knots, fit_surfaces(u_knots, v_knots, nodes)), result.residuals


@kernel
def _sweep(economy: Economy, rules: Rules, nodes: Floats, outcomes: Floats) -> Floats:
    """Today's log Λ and log Vx, given tomorrow's. The nodes keep the decisions as next guesses."""
    marginal_values = np.full((len(rules.u_knots), len(rules.v_knots), 2), np.nan)
    for row, u in enumerate(rules.u_knots):
        assets = math.exp(u)
        for column, v in enumerate(rules.v_knots):
            node = nodes[row, column]
            x, b, guess = assets * (1 - v), assets * v, assets * node[CAPITAL_SHARE]
            k, i, lam, vx = decide(
                economy, rules, x, b, guess, node[LOG_INTENSITY], outcomes[row, column]
            )
            if math.isnan(k):
                return marginal_values
            node[LOG_LAMBDA] = marginal_values[row, column, LOG_LAMBDA] = math.log(lam)
            node[LOG_VX] = marginal_values[row, column, LOG_VX] = math.log(vx)
            node[CAPITAL_SHARE], node[LOG_INTENSITY] = k / assets, i
    return marginal_values


@kernel
def _resample(rules: Rules, u_knots: Floats, v_knots: Floats) -> Floats:
    nodes = np.empty((len(u_knots), len(v_knots), 4))
    for row, u in enumerate(u_knots):
        for column, v in enumerate(v_knots):
            at_u, at_v = basis_at(rules.u_knots, u), basis_at(rules.v_knots, v)
            for layer in range(4):
                nodes[row, column, layer] = surface_at(rules.surfaces, layer, at_u, at_v)[0]
    return nodes
