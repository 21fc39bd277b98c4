"""A solver that is stopped short says how far it got, and how far it had to get."""

import re

import numpy as np
import pytest

import inventory_models as im
from inventory_models.models.distorted_growth import band, endogenous_grid, equilibrium
from inventory_models.models.speculation import quarters, time_iteration
from inventory_models.models.speculation.grid import iteration
from inventory_models.numerics import stationary
from inventory_models.numerics.filters import Moments
from inventory_models.numerics.fixed_point import fixed_point


def figures_in(failing):
    with pytest.raises(im.ConvergenceError) as caught:
        failing()
    found = re.search(r"(\S+), above the tolerance of ([\d.]+e[+-]\d+)", str(caught.value))
    assert found, str(caught.value)
    return float(found[1]), float(found[2])


def test_a_fixed_point_that_runs_out_of_steps_or_breaks_down():
    def search(step):
        return lambda: fixed_point(step, np.zeros(1), tolerance=2.5e-6, max_steps=5, memory=0)

    assert figures_in(search(lambda x: x + 3)) == (3, 2.5e-6)
    assert figures_in(search(lambda x: np.where(x < 1, x + 2, np.nan))) == (2, 2.5e-6)
    with pytest.raises(im.ConvergenceError, match="Iteration 1 gave no finite values"):
        search(lambda x: x * np.nan)()


def test_a_chain_that_never_settles():
    swap, sure, start = np.array([[1], [0]]), np.ones((2, 1)), np.array([1.0, 0.0])
    found = figures_in(
        lambda: stationary.stationary_distribution(swap, sure, start, tolerance=1e-9)
    )
    assert found == (2, 1e-9)


def test_a_cycle_that_never_dies_out():
    def wave(horizon):
        return np.cos(np.arange(horizon)).reshape(-1, 1, 1)

    share, tolerance = figures_in(lambda: Moments.of_population(["x"], wave))
    assert (share, tolerance) == (pytest.approx(1 / 8, abs=0.006), 1e-9)


def two_steps(*arguments, **options):
    return fixed_point(*arguments, **options | {"max_steps": 2})


SMALL_GRID = {"method": "grid", "capital_points": 30, "inventory_points": 3}


@pytest.mark.parametrize(
    ("module", "name", "value", "model", "options"),
    [
        (band, "_MAX_STEPS", 3, "taxed-growth", {"preset": "band-tax"}),
        (equilibrium, "_EULER_LIMIT", 1e-15, "taxed-growth", {}),
        (endogenous_grid, "fixed_point", two_steps, "cash-in-advance", {}),
        (time_iteration, "fixed_point", two_steps, "speculation", {}),
        (time_iteration, "_USELESS", 1e-15, "speculation", {}),
        pytest.param(iteration, "_MAX_STEPS", 2, "speculation", SMALL_GRID, marks=pytest.mark.slow),
    ],
)
def test_a_model_whose_solver_is_cut_short(monkeypatch, module, name, value, model, options):
    monkeypatch.setattr(module, name, value)
    distance, tolerance = figures_in(lambda: im.solve(model, **options))
    assert distance > tolerance > 0


def test_a_state_at_which_no_decision_is_found(solved):
    solution = solved("speculation")
    with pytest.raises(im.ConvergenceError, match="the tolerance of 1e-10"):
        quarters.at_states(solution.economy, solution.rules, np.array([np.nan]), np.zeros(1))
