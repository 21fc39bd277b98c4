import numpy as np
import pytest
from scipy import stats
from scipy.interpolate import CubicSpline

from inventory_models import ConvergenceError
from inventory_models.numerics.compile import kernel
from inventory_models.numerics.fixed_point import fixed_point
from inventory_models.numerics.histograms import round_edges, share_positive, spread_over_bins
from inventory_models.numerics.splines import basis_at, fit_surfaces, surface_at
from inventory_models.numerics.stationary import lottery, stationary_distribution, tail_bound
from inventory_models.numerics.vectors import dot


@kernel
def evaluate(x_knots, y_knots, surfaces, x, y):
    return surface_at(surfaces, 0, basis_at(x_knots, x), basis_at(y_knots, y))


@pytest.mark.parametrize("y_count", [2, 4, 7])
def test_surfaces_match_scipy_inside_and_are_linear_outside(y_count):
    generator = np.random.default_rng(0)
    xs, ys = (np.cumsum(generator.uniform(0.2, 1, n)) for n in (9, y_count))
    values = generator.normal(size=(9, y_count))
    surfaces = fit_surfaces(xs, ys, values[..., None].copy())

    def reference(x, y, by_x=0, by_y=0):
        return float(CubicSpline(ys, CubicSpline(xs, values)(x, by_x))(y, by_y))

    for x, y in generator.uniform((xs[0], ys[0]), (xs[-1], ys[-1]), (20, 2)):
        expected = reference(x, y), reference(x, y, by_x=1), reference(x, y, by_y=1)
        assert evaluate(xs, ys, surfaces, x, y) == pytest.approx(expected, abs=1e-11)
    beyond = reference(xs[-1], ys[1]) + 2 * reference(xs[-1], ys[1], by_x=1)
    assert evaluate(xs, ys, surfaces, xs[-1] + 2, ys[1])[0] == pytest.approx(beyond)


def test_acceleration_solves_a_slow_linear_map_in_few_steps():
    rates, shift = np.array([0.999, 0.99, 0.9, 0.5]), np.arange(1.0, 5)
    found = fixed_point(lambda x: rates * x + shift, np.zeros(4), tolerance=1e-10, max_steps=20)
    assert found.value == pytest.approx(shift / (1 - rates), rel=1e-9)


def test_an_accelerated_step_that_fails_is_taken_back():
    calls = []

    def step(x):
        calls.append(x)
        return x * np.nan if len(calls) == 4 else np.cos(x)

    found = fixed_point(step, np.zeros(1), tolerance=1e-12, max_steps=50)
    assert found.value == pytest.approx(0.7390851332151607)


def test_running_out_of_steps_reports_the_residual():
    with pytest.raises(ConvergenceError, match=r"After 5 iterations the residual is 1.0e\+00"):
        fixed_point(lambda x: x + 1, np.zeros(2), tolerance=1e-9, max_steps=5)


def test_stationary_distribution_of_a_two_state_chain():
    targets, chances = np.array([[0, 1], [0, 1]]), np.array([[0.9, 0.1], [0.3, 0.7]])
    mass = stationary_distribution(targets, chances, np.ones(2), tolerance=1e-13)
    assert mass == pytest.approx([0.75, 0.25])


def test_a_periodic_chain_is_an_error():
    with pytest.raises(ConvergenceError, match="still moves"):
        stationary_distribution(
            np.array([[1], [0]]), np.ones((2, 1)), np.array([1.0, 0]), tolerance=1e-9
        )


def test_a_lottery_keeps_the_mean():
    grid, points = np.array([0, 1, 4.0]), np.array([0, 0.3, 2.5, 4])
    lower, share = lottery(grid, points)
    assert grid[lower] * (1 - share) + grid[lower + 1] * share == pytest.approx(points)


def test_tail_bound_is_safe_but_not_loose():
    nodes, weights = np.polynomial.hermite_e.hermegauss(21)
    exact = stats.norm.isf(1e-7) / np.sqrt(1 - 0.9**2)
    assert exact < tail_bound(0.9, nodes, weights / weights.sum(), 1e-7) < 1.15 * exact


def test_masses_are_spread_in_proportion():
    low, high, mass = np.array([0.5, 2.2, -9]), np.array([2.5, 2.2, -8]), np.array([4.0, 1, 10])
    assert spread_over_bins(low, high, mass, np.arange(4.0)) == pytest.approx([11, 2, 2])


def test_share_positive_finds_the_crossing_inside_a_cell():
    assert share_positive(np.array([-1.75, -0.75, 0.25, 1.25])) == pytest.approx([0, 0, 0.75, 1])


def test_round_edges_survive_a_small_move():
    assert np.array_equal(round_edges(0.31, 9.61, 50), round_edges(0.33, 9.67, 50))


def test_patience_ends_a_stalled_search_and_spares_a_slow_one():
    with pytest.raises(ConvergenceError, match="After 11 iterations"):
        fixed_point(lambda x: x + 1, np.zeros(2), tolerance=1e-9, max_steps=500, patience=10)
    slow = fixed_point(
        lambda x: 0.9 * x, np.ones(1), tolerance=1e-9, max_steps=500, memory=0, patience=10
    )
    assert len(slow.residuals) > 100


@pytest.mark.parametrize("size", range(10))
def test_a_dot_product_takes_in_every_element(size):
    a, b = np.random.default_rng(size).standard_normal((2, size))
    assert dot(a, b) == pytest.approx(a @ b, abs=1e-14)
