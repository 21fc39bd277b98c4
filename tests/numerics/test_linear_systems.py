import numpy as np
import pytest
from statsmodels.tsa.filters.hp_filter import hpfilter

from inventory_models import NoEquilibriumError
from inventory_models.numerics.elimination import solve
from inventory_models.numerics.filters import Moments, hp_cycle
from inventory_models.numerics.perturbation import Derivatives, solve_first_order
from inventory_models.numerics.symbols import Symbol


def scalar_model(stable, unstable):
    """x[t+1] - (sum of roots) x[t] + (product of roots) x[t-1] + e[t] = 0, observing x."""
    blocks = (np.array([[float(v)]]) for v in (stable * unstable, -stable - unstable, 1, 1))
    observed = (np.array([[float(v)]]) for v in (0, 1, 0, 0))
    return solve_first_order(Derivatives(*blocks), Derivatives(*observed))


def test_elimination_matches_lapack_where_it_must_pivot():
    matrix, right = np.random.default_rng(0).normal(size=(2, 9, 9))
    np.fill_diagonal(matrix, 0)
    solved = solve(matrix, right[:, :4], right[:, 4:])
    assert solved == pytest.approx(np.linalg.solve(matrix, right), abs=1e-11)
    with pytest.raises(np.linalg.LinAlgError):
        solve(np.ones((2, 2)), np.eye(2))


def test_the_stable_root_is_chosen():
    solved = scalar_model(0.8, 1.25)
    assert solved.system.responses(3).ravel() == pytest.approx([0.8, 0.64, 0.512])
    assert (solved.largest_stable_root, solved.smallest_unstable_root) == pytest.approx((0.8, 1.25))
    variance = 0.64 / (1 - 0.64)
    assert np.ravel(solved.system.variances()) == pytest.approx([variance, 0.8 * variance])


@pytest.mark.parametrize(
    ("roots", "message"),
    [((1.1, 1.5), "0 stable roots for 1 states"), ((0.5, 0.9), "many solutions are stable")],
)
def test_blanchard_kahn_failures_are_counted(roots, message):
    with pytest.raises(NoEquilibriumError, match=message):
        scalar_model(*roots)


@pytest.mark.parametrize("periods", [4, 5, 200])
def test_hp_filter_matches_statsmodels(periods):
    walk = np.random.default_rng(0).normal(size=periods).cumsum()
    assert hp_cycle(walk) == pytest.approx(hpfilter(walk, 1600)[0], abs=1e-9)


@pytest.mark.parametrize("persistence", [0, 0.95, 1, -0.995])
def test_population_moments_match_the_spectrum(persistence):
    moments = Moments.of_population(
        ["x"], lambda h: (persistence ** np.arange(h))[:, None, None] * 1.0
    )
    frequency = (np.arange(200_000) + 0.5) * np.pi / 200_000
    curvature = 6400 * (1 - np.cos(frequency)) ** 2
    spectrum = (curvature / (1 + curvature)) ** 2 / abs(
        1 - persistence * np.exp(1j * frequency)
    ) ** 2
    assert moments.sd("x") ** 2 == pytest.approx(spectrum.mean(), rel=1e-7)
    lagged = (spectrum * np.cos(frequency)).mean() / spectrum.mean()
    assert moments.autocorrelation("x") == pytest.approx(lagged, abs=1e-7)


def test_symbols_print_what_numbers_compute():
    def formula(a, b, c):
        return a ** (b - 1) / (b * c) - (a - (b - c)) * -2 + (a**b) ** c + 0 * a + (0 - b) ** 2 / 1

    text = str(formula(*map(Symbol, "abc"))).replace("^", "**")
    assert eval(text, {"a": 1.5, "b": 2.5, "c": 0.7}) == pytest.approx(formula(1.5, 2.5, 0.7))
