"""`in-motion` and `taxed-growth` against dolo.

Each side supplies a rule from states to decisions, and one function measures the errors of both.
Dolo is given a box around the test states and a linear fit to our solution to start from, neither
of them timed. docs/performance.md says how its settings were chosen.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

import inventory_models as im
from inventory_models.models.in_motion.months import at_states

from .race import Accuracy, Agreement, Result, python_worker, race


class Settings(NamedTuple):
    method: str
    grid: dict
    options: dict


GROWTH = Settings(
    "improved time iteration",
    {"points": [15], "margin": 0.3},
    {"tol": 1e-6, "ignore_constraints": True},
)
MOTION = Settings(
    "time iteration",
    {"points": [12, 5, 12], "margin": 0, "shock_points": 2},
    {"tol": 1e-4, "inner_maxit": 1},
)
# No grid that was tried brings dolo to our accuracy here, so two more runs show the range.
MOTION_ALSO = (
    Settings(
        "time iteration",
        {"points": [16, 8, 40], "margin": 0, "shock_points": 3},
        {"tol": 1e-5, "inner_maxit": 1},
    ),
    Settings("improved time iteration", MOTION.grid, {"tol": 1e-5, "smaxit": 50, "maxit": 20}),
)

_TEST_STATES = 2000
_TEST_SHOCKS = 31


def taxed_growth():
    return _compare("taxed-growth", Growth, GROWTH, rounds=21)


def in_motion():
    return _compare("in-motion", Motion, MOTION, rounds=11, also=MOTION_ALSO)


def _compare(model, make_case, settings, *, rounds, also=()):
    scenario = im.scenario(model)
    with python_worker("dolo") as ask:
        case = make_case(im.solve(scenario), ask)
        times = race(_solver(case, settings), partial(im.solve, scenario), rounds)
        theirs, ours = case.errors(case.theirs), case.errors(case.ours)
        return Result(
            f"dolo {case.version}, {settings.method}",
            *times,
            [
                Accuracy("largest Euler error", theirs.max(), ours.max()),
                Accuracy("mean Euler error", theirs.mean(), ours.mean()),
            ],
            case.agreements(),
            tuple(_also(case, other) for other in also),  # last, since they replace dolo's rule
        )


class Growth:
    """Rules give consumption[state, ...]. They are tested across the ergodic set."""

    def __init__(self, solution, ask):
        self.solution, self.ask, self.p = solution, ask, solution.parameters
        figures = solution.statistics()
        ends = figures["fixed_point_low_state"], figures["fixed_point_high_state"]
        self.capital = np.linspace(*ends, _TEST_STATES)
        self.tfp = np.array([[self.p["tfp_low"]], [self.p["tfp_high"]]])
        self.version = ask("load", file="taxed_growth.yaml", values=self.p | solution.steady_state)

    def prepare(self, **grid):
        states, controls = np.log(self.capital)[:, None], np.log(self.ours(self.capital))[..., None]
        _prepare(self.ask, states, controls, **grid)

    def ours(self, k):
        return self._wealth(k) - self.solution.equilibrium.rule(k)

    def theirs(self, k):
        states = np.log(k)[:, None]
        return np.exp([self.ask("controls", node=node, states=states) for node in (0, 1)])[..., 0]

    def agreements(self):
        gap = np.abs(self.theirs(self.capital) / self.ours(self.capital) - 1).max()
        reason = "Euler errors near 1e-6 can add up over the ten years that a gap lasts"
        return [Agreement("consumption, relative", gap, 1e-5, reason)]

    def errors(self, rule):
        """Equation 16, relative to consumption."""
        p, c = self.p, rule(self.capital)
        alpha, sigma, stay = p["capital_share"], p["risk_aversion"], p["stay_probability"]
        errors = []
        for state, k in enumerate(self._wealth(self.capital) - c):
            gross = (
                (1 - p["tax_rate"]) * alpha * self.tfp * k ** (alpha - 1) + 1 - p["depreciation"]
            )
            payoff = p["discount_factor"] * gross * rule(k) ** -sigma
            wanted = (stay * payoff[state] + (1 - stay) * payoff[1 - state]) ** (-1 / sigma)
            errors.append(wanted / c[state] - 1)
        return np.abs(errors)

    def _wealth(self, k):
        return self.tfp * k ** self.p["capital_share"] + (1 - self.p["depreciation"]) * k


class Motion:
    """Rules give (c, n, ι, s) from (ln a, k, D). They are tested along a simulation."""

    def __init__(self, solution, ask):
        self.solution, self.ask = solution, ask
        path = solution.simulate(_TEST_STATES, seed=1)
        tfp, k, d = path[["tfp", "opening_capital", "opening_inventories"]].to_numpy().T
        self.states = np.log(tfp), k, d
        self.shear = _fit(np.log([tfp, k]).T, np.log(d))[1:]
        shear = {"shear_a": self.shear[0], "shear_k": self.shear[1]}
        values = solution.parameters | solution.steady_state | shear
        self.version = ask("load", file="in_motion.yaml", values=values)

    def prepare(self, **grid):
        c, n, iota, s = self.ours(*self.states)
        controls = np.column_stack([np.log(c), np.log(n), iota, 0 * s])
        _prepare(self.ask, self._coordinates(*self.states), controls[None], **grid)

    def ours(self, log_a, k, d):
        months = at_states(self.solution.economy, self.solution.rules, log_a, k, d)
        return np.array([months.consumption, months.hours, months.early_delivery, months.storage])

    def theirs(self, log_a, k, d):
        found = self.ask("controls", node=0, states=self._coordinates(log_a, k, d))
        log_c, log_n, iota, s = np.transpose(found)
        # A spline can overshoot a bound.
        return np.array([np.exp(log_c), np.exp(log_n), iota.clip(0, 1), s.clip(0)])

    def agreements(self):
        theirs, ours = self.theirs(*self.states), self.ours(*self.states)
        smooth, kinked = np.abs(theirs[:2] / ours[:2] - 1), np.abs(theirs[2:] - ours[2:])
        inexact = "a few times dolo's largest Euler error"
        rounded = "dolo's splines round off the kinks, within one cell of its grid"
        return [
            Agreement("consumption and hours, relative", smooth.max(), 1e-3, inexact),
            Agreement("early delivery and storage", kinked.max(), 5e-3, rounded),
        ]

    def errors(self, rule):
        """The largest miss in equations 4 to 7, each relative to marginal utility."""
        e, (log_a, k, d) = self.solution.economy, self.states

        def month(log_a, k, d):
            c, n, iota, s = rule(log_a, k, d)
            y = np.exp(log_a) * n**e.alpha * k ** (1 - e.alpha)
            spare = (iota - e.w * iota**2) * y + d - c - s
            xi = (np.sqrt(k**2 + 2 * e.chi * spare) - k) / e.chi  # (8)
            p = e.b * (1 - n) ** -e.eta * n / (e.alpha * y)  # (5)
            return c**-e.gamma, p, y, xi, iota, s

        lam, p, y, xi, iota, s = month(log_a, k, d)
        k_next, d_next = (1 - e.delta + xi) * k, (1 - iota) * y + (1 - e.v) * s
        draws = np.linspace(-6, 6, _TEST_SHOCKS)  # even spacing copes with the kinks
        weights = np.exp(-(draws**2) / 2)
        discount = payoff = 0
        for draw, weight in zip(draws, e.beta * weights / weights.sum(), strict=True):
            lam_next, p_next, y_next, xi_next, *_ = month(
                e.rho * log_a + e.sigma * draw, k_next, d_next
            )
            kept = 1 - e.delta + e.chi * xi_next * (1 - e.delta + xi_next) / k_next
            payoff += weight * (p_next * (1 - e.alpha) * y_next / k_next + lam_next * kept) / lam
            discount += weight * lam_next / lam
        misses = [
            payoff / (1 + e.chi * xi / k) - 1,  # (4)
            p / lam - (iota - e.w * iota**2 + (1 - iota) * discount),  # (5)
            2 * e.w * iota - np.clip(1 - discount, 0, 2 * e.w),  # (6)
            np.minimum(s / y, 1 - (1 - e.v) * discount),  # (7)
        ]
        return np.abs(misses).max(axis=0)

    def _coordinates(self, log_a, k, d):
        first = np.column_stack([log_a, np.log(k)])
        return np.column_stack([first, np.log(d) - first @ self.shear])


def _solver(case, settings):
    """Set dolo up, and give a function that solves and returns the seconds taken."""
    case.prepare(**settings.grid)
    return partial(case.ask, "solve", method=settings.method, options=settings.options)


def _also(case, settings):
    solve = _solver(case, settings)
    seconds = min(solve(), solve())
    errors = case.errors(case.theirs)
    return (
        f"Also, {settings.method} on {' × '.join(map(str, settings.grid['points']))} points: "
        f"{1000 * seconds:,.0f} ms, largest error {errors.max():.1e}, mean {errors.mean():.1e}."
    )


def _prepare(ask, states, controls, *, margin, **grid):
    low, high = states.min(axis=0), states.max(axis=0)
    room, start = margin * (high - low), [_fit(states, at_node) for at_node in controls]
    ask("prepare", low=low - room, high=high + room, start=start, **grid)


def _fit(x, y):
    return np.linalg.lstsq(np.column_stack([np.ones(len(x)), x]), y, rcond=None)[0]
