"""The two economies' equations. The first axis of an array is the state: low, then high."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...core.errors import NoEquilibriumError, Problem
from ...core.parameters import Calibration
from ...numerics.compile import Floats
from .parameters import MoneyCalibration, TaxCalibration

Rule = Callable[[Floats], Floats]
"""From capital[...] to next year's capital[state, ...]."""

STATES = ("low", "high")


class Economy(NamedTuple):
    """Either economy, by the year. With a `band`, output is taxed only at capital within it."""

    alpha: float
    beta: float
    delta: float
    sigma: float  # risk aversion
    stay: float  # the chance that the state stays the same
    tfp: tuple[float, float] = (1.0, 1.0)
    tax: float = 0.0
    band: tuple[float, float] | None = None
    highest_root: bool = False
    monetary: bool = False
    money_growth: tuple[float, float] = (0.0, 0.0)

    @property
    def shock_values(self) -> tuple[float, float]:
        return self.money_growth if self.monetary else self.tfp

    @property
    def undistorted(self) -> "Economy":
        return self._replace(tax=0.0, band=None, monetary=False)

    @property
    def most_capital(self) -> float:
        """What can be kept up with no consumption. No long run lies above it."""
        return float((self.tfp[1] / self.delta) ** (1 / (1 - self.alpha)))

    @property
    def least_steady_capital(self) -> float:
        everywhere = self._replace(band=None) if self.band else self
        return min(everywhere.steady_capital(0), everywhere.steady_capital(1))

    def steady_capital(self, state: int | None = None) -> float:
        """Where capital settles if a state, or else the mean of the two, is certain to last."""
        shock = sum(self.shock_values) / 2 if state is None else self.shock_values[state]

        def at_reward(reward: float) -> float:
            cost = 1 / self.beta - 1 + self.delta
            return float((self.alpha * reward / cost) ** (1 / (1 - self.alpha)))

        if self.monetary:
            return at_reward(self.beta / (1 + shock))
        taxed, untaxed = at_reward((1 - self.tax) * shock), at_reward(shock)
        if self.band is None:
            return taxed
        low, high = self.band
        if untaxed < low or (untaxed if self.highest_root else taxed) > high:
            return untaxed
        return max(taxed, low)

    def steady_consumption(self, capital: float) -> float:
        """What is left after keeping this capital up, at mean productivity."""
        return float(sum(self.tfp) / 2 * capital**self.alpha - self.delta * capital)

    def expect(self, values: Floats) -> Floats:
        """Means by this year's state of values by next year's."""
        return self.stay * values + (1 - self.stay) * values[::-1]

    def output(self, capital: Floats) -> Floats:
        return np.multiply.outer(self.tfp, capital**self.alpha)

    def wealth(self, capital: Floats) -> Floats:
        """Goods to eat or keep: equations (2) and (33). The tax is rebated, so it drops out."""
        return self.output(capital) + (1 - self.delta) * capital

    def gross_return(self, capital: Floats, tax: Floats | float) -> Floats:
        """What a household gets back for a unit saved: the bracket in equation (16)."""
        rent = (1 - tax) * self.alpha * capital ** (self.alpha - 1)
        return np.multiply.outer(self.tfp, rent) + (1 - self.delta)

    def tax_at(self, capital: Floats) -> Floats:
        if self.band is None:
            return np.full(capital.shape, self.tax)
        low, high = self.band
        return np.where((capital >= low) & (capital <= high), self.tax, 0.0)

    def utility(self, consumption: Floats) -> Floats:
        """Continuous in risk aversion through 1, where it is the logarithm."""
        power, logs = 1 - self.sigma, np.log(consumption)
        return np.expm1(power * logs) / power if power else logs

    def consumption_worth(self, utility: float) -> float:
        power = 1 - self.sigma
        return float(np.exp(np.log1p(power * utility) / power if power else utility))

    def marginal_value(self, saved: Floats, rule: Rule, later_rule: Rule) -> Floats:
        """The right side of equation (16) or (35), by this year's state.

        `rule` is followed next year, and `later_rule` the year after.
        """
        following = rule(saved)  # k''
        marginal = (self.wealth(saved) - following) ** -self.sigma  # u'(c')
        if not self.monetary:
            tax = self.tax_at(saved) if self.band else self.tax
            return self.beta * self.expect(self.gross_return(saved, tax) * marginal)
        later = (self.wealth(following) - later_rule(following)) ** -self.sigma  # u'(c'')
        cash = same_state(self.expect(self.deflated(later)))  # E u'(c'') / (1 + ω'')
        rent = self.alpha * following**self.alpha / saved  # f'(k') f(k'') / f(k')
        return self.beta * self.expect((1 - self.delta) * marginal + self.beta * rent * cash)

    def deflated(self, values: Floats) -> Floats:
        """Values by state, each divided by that state's gross money growth."""
        return np.asarray((values.T / (1 + np.array(self.money_growth))).T)

    @np.errstate(divide="ignore", invalid="ignore")  # a rule that eats nothing has no finite error
    def euler_errors(self, capital: Floats, rule: Rule) -> Floats:
        """The relative gap between consumption and what the Euler equation asks for."""
        saved = rule(capital)
        wanted = same_state(self.marginal_value(saved, rule, rule)) ** (-1 / self.sigma)
        return np.asarray(np.abs(wanted / (self.wealth(capital) - saved) - 1))

    def closed_form(self, capital: Floats) -> Floats:
        """The exact rule under full depreciation, log utility and no band.

        Each state saves a fixed share of output, and the Euler equation is linear in the odds
        of those shares. That gives equations (23) and (36), and covers random money growth too.
        """
        weights = self.alpha * self.beta * (1 - self.tax) * self.expect(np.eye(2))
        if self.monetary:
            weights = self.beta * weights @ self.expect(self.deflated(np.eye(2)))
        odds = np.linalg.solve(np.eye(2) - weights, weights.sum(axis=1))
        return np.asarray((self.output(capital).T * odds / (1 + odds)).T)


def same_state(values: Floats) -> Floats:
    """The entries of values[state, state, ...] whose two states agree."""
    return np.array([values[0, 0], values[1, 1]])


def economy_of(given: Calibration) -> Economy:
    assert isinstance(given, TaxCalibration | MoneyCalibration)
    shared = Economy(
        alpha=given.capital_share,
        beta=given.discount_factor,
        delta=given.depreciation,
        sigma=given.risk_aversion,
        stay=given.stay_probability,
    )
    if isinstance(given, TaxCalibration):
        low, high = sorted((given.tfp_low, given.tfp_high))
        banded = given.tax_on_band and given.tax_rate > 0
        return shared._replace(
            tfp=(low, high),
            tax=given.tax_rate,
            band=(given.band_low, given.band_high) if banded else None,
            highest_root=given.equilibrium == "highest",
        )
    low, high = sorted((given.money_growth_low, given.money_growth_high))
    if shared.beta / (1 + high) > 1 + 1e-9:
        message = (
            f"Money shrinks faster than the Friedman rule of {shared.beta - 1:.4g} in both "
            "states, so households would hoard it without limit. Raise money_growth_high or "
            "lower discount_factor."
        )
        raise NoEquilibriumError(Problem(message, ("money_growth_high", "discount_factor")))
    economy = shared._replace(monetary=True, money_growth=(low, high))
    if economy.steady_consumption(economy.steady_capital()) <= 0:
        message = (
            f"Money growth averaging {(low + high) / 2:.4g} rewards saving so much that a steady "
            "state leaves nothing to consume. Raise money_growth_low or lower capital_share."
        )
        raise NoEquilibriumError(Problem(message, ("money_growth_low", "capital_share")))
    return economy
