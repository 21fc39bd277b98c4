import numpy as np
import pytest
from scipy.optimize import minimize

import inventory_models as im

# From an independent solver: early shares in periods 1 and 2, then consumption in 1 to 3.
REFERENCE = {
    "MM": (0.3551, 0.3695, 0.7921, 0.9462, 1.1305),
    "MMg": (0.2914, 0.2893, 0.7490, 0.9560, 1.2107),
    "MMh": (0.3731, 0.3777, 0.8035, 0.9332, 1.1223),
    "MMw": (0.2406, 0.1784, 0.6827, 0.9060, 1.0716),
    "MMf": (0.1101, 0.2635, 1.1040, 1.1186, 1.2365),
    "MMb": (0.5044, 0.5529, 0.8772, 0.8956, 0.9471),
    "MH": (0.3551, 0.4059, 0.7921, 1.1302, 1.3911),
    "ML": (0.3551, 0.2829, 0.7921, 0.7663, 0.8585),
    "HM": (0.4050, 0.3922, 0.8230, 0.9103, 1.1078),
    "LM": (0.2940, 0.3423, 0.7508, 0.9897, 1.1577),
}


@pytest.mark.parametrize("preset", REFERENCE)
def test_the_ten_scenarios(solved, preset):
    path = solved("in-motion-3", preset).simulate()
    found = (*path["early_share"][:2], *path["consumption"])
    assert found == pytest.approx(REFERENCE[preset], abs=1e-4)


def expected_loss(shares, p):
    """Minus expected utility, of the shares in period 1, each state of period 2, and period 3."""
    a = np.array([p["tfp_low"], p["tfp_middle"], p["tfp_high"]])
    low, high, beta = p["low_probability"], p["high_probability"], p["discount_factor"]
    net = shares - p["delivery_cost"] * shares**2

    def utility(c):
        return np.maximum(c, 1e-6) ** (1 - p["risk_aversion"]) / (1 - p["risk_aversion"])

    second = utility(net[1:4] * a + (1 - shares[0]) * a[1])
    third = utility(net[4] * a[1] + (1 - shares[1:4]) * a)
    later = np.array([low, 1 - low - high, high]) @ (beta * second + beta**2 * third)
    return -utility(net[0] * a[1] + p["initial_inventories"]) - later


@pytest.mark.parametrize(
    "changes",
    [
        {"initial_inventories": 2},  # nothing is rushed in period 1
        {"delivery_cost": 0.05, "discount_factor": 0.4, "initial_inventories": 0},  # all of it is
        {"delivery_cost": 1.7, "risk_aversion": 3.5, "low_probability": 0.4, "tfp_high": 2.5},
    ],
)
def test_plans_match_direct_maximisation(changes):
    solution = im.solve("in-motion-3", **changes)
    best = minimize(
        expected_loss,
        np.full(5, 0.2),
        (solution.parameters,),
        "SLSQP",
        bounds=[(0, 1)] * 5,
        tol=1e-14,
    )
    first, _, last = solution.realised.early_share
    ours = [first, *(path.early_share[1] for path in solution.paths.values()), last]
    assert ours == pytest.approx(best.x, abs=1e-4)
    assert solution.diagnostics.euler_error_max < 1e-10


def test_chances_above_one_are_refused():
    with pytest.raises(im.InputError, match="must sum to at most 1"):
        im.solve("in-motion-3", "HM", low_probability=0.3)
