"""The tape's derivatives, against complex steps and against the same equations on numbers."""

from types import SimpleNamespace

import numpy as np
import pytest

from inventory_models.models.fixed_cost import equations
from inventory_models.models.fixed_cost.derivatives import differentiate
from inventory_models.numerics.perturbation import COMPLEX_STEP
from inventory_models.numerics.symbols import Symbol
from inventory_models.numerics.tape import Tape


def test_the_tape_matches_complex_steps():
    def formulas(a, b, c):
        shared = a * a / (b - c)
        return [shared + np.log(b) ** c, (a - 1.5) ** 2 - shared * b, b, 7.0]

    symbols, point = [Symbol(name) for name in "abc"], np.array([1.5, 2.5, 0.7])
    values, slopes = Tape.record(symbols, formulas(*symbols)).evaluate(point, 3)
    stepped = np.array([formulas(*(point + 1j * COMPLEX_STEP * unit)) for unit in np.eye(3)])
    assert values == pytest.approx(formulas(*point), rel=1e-14)  # both are exact but for rounding
    assert slopes == pytest.approx(stepped.imag.T / COMPLEX_STEP, rel=1e-14, abs=1e-14)


@pytest.mark.parametrize(
    "changes",
    [
        {"max_vintages": 3},
        {"max_vintages": 3, "habit": 0, "capital_share": 0.35},  # the same form as the first
        {"max_vintages": 3, "variable_utilization": False},
        {"max_order_cost": 0.14},  # three vintages again, but an empty firm always orders
        {"max_order_cost": 0},
    ],
)
def test_each_economy_gets_its_own_derivatives(solved, changes):
    dynamics = solved("fixed-cost-dsge", **changes).dynamics
    economy, steady, generator = dynamics.economy, dynamics.steady, np.random.default_rng(0)
    dates, direction = [SimpleNamespace() for _ in range(3)], []
    for date in dates:
        for name, level in equations.steady_values(economy, steady).items():
            direction.append(generator.normal(size=np.shape(level)))
            unit = 1 if name in equations.IN_LEVELS else level
            setattr(date, name, level + 1j * COMPLEX_STEP * unit * direction[-1])
        equations.complete(economy, date, equations.corners(steady))
    direction.append(generator.normal(size=len(economy.sd)))
    moved = equations.residuals(economy, *dates, 1j * COMPLEX_STEP * direction[-1])

    slopes = np.hstack(differentiate(economy, steady)[1])
    expected = np.hstack(list(moved.values())).imag / COMPLEX_STEP
    assert slopes @ np.hstack(direction) == pytest.approx(expected, abs=1e-11)  # rounding
