"""A method that fails says how near it came, and what it had to reach."""

import pytest

import inventory_models as im
from inventory_models.models.in_motion import decisions, news, pea, projection
from inventory_models.models.in_motion.months import at_states

REACHED = r"\d\.\de[-+]\d+, above the tolerance of "


def test_expectations_that_run_out_of_steps(monkeypatch):
    monkeypatch.setattr(projection, "_MAX_STEPS", 1)
    with pytest.raises(im.ConvergenceError, match=REACHED + "1e-08"):
        im.solve("in-motion")


def test_a_solution_too_inaccurate_to_give(monkeypatch):
    monkeypatch.setattr(projection, "USELESS", 1e-12)
    with pytest.raises(im.ConvergenceError, match=REACHED + "1e-12"):
        im.solve("in-motion")


def test_the_papers_algorithm_passes_its_distance_on(monkeypatch):
    iterate = pea.fixed_point
    monkeypatch.setattr(pea, "fixed_point", lambda *a, **k: iterate(*a, **k | {"max_steps": 2}))
    with pytest.raises(im.ConvergenceError, match=REACHED + "1e-09. Use the default method"):
        im.solve("in-motion", method="pea")


def test_a_news_path_that_runs_out_of_steps(solved, monkeypatch):
    monkeypatch.setattr(news, "_MAX_STEPS", 1)
    with pytest.raises(im.ConvergenceError, match=REACHED + "1e-09"):
        solved("in-motion").news(size=5)


def test_a_month_with_no_decision(solved):
    solution = solved("in-motion")
    steady, coefficients = solution.steady, solution.rules.coefficients.copy()
    coefficients[1, 0] -= 50  # capital is worth so little that no feasible price matches it
    rules = solution.rules._replace(coefficients=coefficients)
    with pytest.raises(im.ConvergenceError, match=REACHED + str(decisions.TOLERANCE)):
        at_states(solution.economy, rules, [0.0], steady.capital, steady.inventories)
