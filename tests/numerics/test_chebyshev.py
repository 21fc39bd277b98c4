import numpy as np
import pytest
from numpy.polynomial.chebyshev import chebval3d

from inventory_models.numerics.chebyshev import chebyshev_basis, weighted_terms
from inventory_models.numerics.quadrature import evenly_spaced, gauss_hermite


def test_a_polynomial_is_recovered_and_continues_along_its_tangent():
    basis = chebyshev_basis((3, 3, 3), 3, (4, 4, 4))
    coefficients = np.random.default_rng(0).standard_normal(len(basis.orders))
    cube = np.zeros((4, 4, 4))
    cube[tuple(basis.orders.T)] = coefficients
    assert basis.fit @ chebval3d(*basis.nodes.T, cube) == pytest.approx(coefficients)

    points = np.array([[[x, 0.3, -0.6]] for x in (0.2, 1.0, 1.5)]).transpose(2, 0, 1).copy()
    found = weighted_terms(basis.orders, 3, points, np.ones((1, 3, 1)))[:, 0] @ coefficients
    inner, edge, nearly = (chebval3d(x, 0.3, -0.6, cube) for x in (0.2, 1.0, 1 - 1e-7))
    assert found == pytest.approx([inner, edge, edge + 0.5 * (edge - nearly) / 1e-7], abs=1e-5)


def test_quadrature_gives_normal_expectations():
    smooth, kinked = gauss_hermite(7), evenly_spaced(31)
    assert smooth.weights @ np.exp(0.3 * smooth.nodes) == pytest.approx(np.exp(0.045), rel=1e-10)
    assert kinked.weights @ np.abs(kinked.nodes) == pytest.approx((2 / np.pi) ** 0.5, rel=0.01)
