"""The endogenous grid method, for economies whose rules are smooth.

For each level of saving, the Euler equation gives consumption, and the two add up to the wealth
at which that saving is chosen. The rule is a spline of log(saving / consumption) in log wealth,
so neither can turn negative, even beyond the knots.
"""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...core.errors import ConvergenceError
from ...numerics.compile import Floats, inner_kernel, kernel
from ...numerics.fixed_point import FixedPoint, fixed_point
from ...numerics.splines import basis_at, fit_slopes
from .economy import Economy
from .equilibrium import Attempt, Equilibrium, failure, on_deep_enough_grid
from .fixed_points import ergodic_sets, find_fixed_points, usual_range

_KNOTS = (24, 48, 96, 192, 384, 768)
_EULER_TARGET = 1e-6
_TOLERANCE = 1e-8
_SCAN_POINTS = 64


@dataclass(frozen=True)
class SplineRule:
    economy: Economy
    spline: Floats

    def __call__(self, capital: Floats) -> Floats:
        e = self.economy
        saved = _savings(self.spline, capital.ravel(), e.tfp, e.alpha, e.delta)
        return saved.reshape(2, *capital.shape)


def solve_smooth(economy: Economy) -> Equilibrium:
    return on_deep_enough_grid(economy, _solve)


def _solve(economy: Economy, bottom: float) -> Attempt | None:
    """Doubles the knots until the Euler errors meet the target."""
    top = economy.most_capital
    residuals: tuple[float, ...] = ()
    for knots in _KNOTS:
        saved = _geometric(bottom, top, knots)
        found = _iterate(economy, saved)
        residuals += found.residuals
        rule = SplineRule(economy, _fit(saved, found.value))
        fixed_points = find_fixed_points(rule, _geometric(bottom, top, _SCAN_POINTS))
        if fixed_points is None:
            return None
        between = _geometric(*usual_range(economy, fixed_points), 2 * knots)
        errors = economy.euler_errors(between, rule)
        if errors.max() < _EULER_TARGET:
            break
    assert fixed_points is not None
    ergodic_set = ergodic_sets(rule, fixed_points)[0]
    return Attempt(rule, fixed_points, ergodic_set, errors, residuals, {"knots": knots})


def _iterate(e: Economy, saved: Floats) -> FixedPoint:
    """Log consumption[state, knot] in the year that saves each amount."""
    wealth, returns = e.wealth(saved), e.gross_return(saved, e.tax)
    money = (1 + e.money_growth[0], 1 + e.money_growth[1])
    constants = (e.alpha, e.beta, e.delta, e.sigma, e.stay, e.monetary)

    def step(log_consumption: Floats) -> Floats:
        return _step(log_consumption, saved, wealth, returns, money, *constants)

    # Acceleration can lose its way; plain steps back from a last year are slow but sure.
    with suppress(ConvergenceError):
        return fixed_point(step, _first_guess(e, saved), tolerance=_TOLERANCE, max_steps=400)
    try:
        return fixed_point(step, np.log(wealth), tolerance=_TOLERANCE, max_steps=20_000, memory=0)
    except ConvergenceError as error:
        raise failure(str(error)) from None


def _first_guess(e: Economy, saved: Floats) -> Floats:
    """Log consumption along the log-linear saddle path of a growth model with no shocks."""
    capital = e.steady_capital()
    average_product = sum(e.tfp) / 2 * capital ** (e.alpha - 1)
    eaten, gross_return = average_product - e.delta, e.alpha * average_product + 1 - e.delta
    curvature = (1 - e.alpha) * (1 - e.beta * (1 - e.delta)) / e.sigma
    trace = 1 + gross_return + curvature * eaten
    persistence = (trace - math.sqrt(trace**2 - 4 * gross_return)) / 2
    elasticity = (gross_return - persistence) / (eaten * persistence)
    guess = math.log(eaten * capital) + elasticity * np.log(saved / capital)
    return np.array([guess, guess])


@kernel
def _geometric(low: float, high: float, count: int) -> Floats:
    """As `np.geomspace`, whose overhead would be a tenth of the whole solve."""
    points = np.empty(count)
    for i in range(count):
        points[i] = low * (high / low) ** (i / (count - 1))
    return points


@kernel
def _fit(saved: Floats, log_consumption: Floats) -> Floats:
    """spline[state, (knot, value, slope), point]. All NaN if wealth does not rise with saving."""
    spline, scratch = np.empty((2, 3, len(saved))), np.empty(len(saved))
    for state in range(2):
        for i in range(len(saved)):
            spline[state, 0, i] = math.log(saved[i] + math.exp(log_consumption[state, i]))
            spline[state, 1, i] = math.log(saved[i]) - log_consumption[state, i]
            if i > 0 and not spline[state, 0, i] > spline[state, 0, i - 1]:
                spline[state, 1, i] = math.nan  # the slopes pass it on to every knot
        fit_slopes(spline[state, 0], spline[state, 1], spline[state, 2], scratch)
    return spline


@inner_kernel
def _saving(spline: Floats, state: int, wealth: float) -> float:
    i, weights, _ = basis_at(spline[state, 0], math.log(wealth))
    log_odds = 0.0
    for term in range(4):
        log_odds += weights[term] * spline[state, 1 + term % 2, i + term // 2]
    return wealth / (1 + math.exp(-log_odds))


@kernel
def _savings(
    spline: Floats, capital: Floats, tfp: tuple[float, float], alpha: float, delta: float
) -> Floats:
    saved = np.empty((2, len(capital)))
    for i in range(len(capital)):
        output, kept = capital[i] ** alpha, (1 - delta) * capital[i]
        for state in range(2):
            saved[state, i] = _saving(spline, state, tfp[state] * output + kept)
    return saved


@kernel
def _step(
    log_consumption: Floats,
    saved: Floats,
    wealth: Floats,
    returns: Floats,
    money: tuple[float, float],
    alpha: float,
    beta: float,
    delta: float,
    sigma: float,
    stay: float,
    monetary: bool,
) -> Floats:
    """Log consumption one year earlier, by `Economy.marginal_value` compiled for a spline.

    wealth[state, knot] and returns[state, knot] are next year's, after saved[knot]. `money` is
    gross money growth by state.
    """
    spline = _fit(saved, log_consumption)
    earlier, payoff = np.empty(wealth.shape), np.empty(2)
    for i in range(len(saved)):
        for state in range(2):
            following = _saving(spline, state, wealth[state, i])
            marginal = (wealth[state, i] - following) ** -sigma
            if not monetary:
                payoff[state] = returns[state, i] * marginal  # (16)
                continue
            # Next year's rent arrives as cash, which can be spent only the year after.
            output, cash = following**alpha, 0.0
            goods = output + (1 - delta) * following
            for later in range(2):
                chance = stay if later == state else 1 - stay
                cash += chance * (goods - _saving(spline, later, goods)) ** -sigma / money[later]
            payoff[state] = (1 - delta) * marginal + beta * alpha * output / saved[i] * cash  # (35)
        for state in range(2):
            value = beta * (stay * payoff[state] + (1 - stay) * payoff[1 - state])
            earlier[state, i] = -math.log(value) / sigma
    return earlier
