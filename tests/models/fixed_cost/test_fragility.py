"""The "Fragile" warning, and the standard deviations in which it measures distance."""

import numpy as np
import pytest
from click.testing import CliRunner

import inventory_models as im
from callbacks.cli import main
from inventory_models.models.fixed_cost.dynamics import SERIES

KT, WWX = "fixed-cost", "fixed-cost-dsge"
CASES = [
    ({"max_order_cost": 0.05}, False),
    ({"max_order_cost": 0.10}, False),
    ({"max_order_cost": 0.17}, True),
    ({"max_order_cost": 0.205, "storage_cost": 0.0058}, True),
]


def warning_of(solution):
    return "".join(text for text in solution.diagnostics.warnings if text.startswith("Fragile"))


@pytest.mark.parametrize(("changes", "fragile"), CASES)
def test_a_warning_suggests_krusell_smith(solved, changes, fragile):
    solution = solved(KT, **changes)
    assert bool(warning_of(solution)) == fragile
    assert solution.diagnostics.suggested_method == ("krusell-smith" if fragile else None)


@pytest.mark.slow
@pytest.mark.parametrize(("changes", "fragile"), CASES)
def test_krusell_smith_disagrees_where_there_is_a_warning(solved, changes, fragile):
    linear, nonlinear = (
        solved(KT, method=method, **changes).statistics()["gdp_amplification"]
        for method in ("linear", "krusell-smith")
    )
    assert (abs(linear - nonlinear) > 0.01) == fragile


@pytest.mark.parametrize("cost", [0.13, 0.17])
@pytest.mark.parametrize("tfp_sd", [0, 0.001])
def test_first_order_is_sound_for_small_enough_shocks(solved, cost, tfp_sd):
    assert warning_of(solved(KT, max_order_cost=cost))
    assert not warning_of(solved(KT, max_order_cost=cost, tfp_sd=tfp_sd))


def test_a_jump_in_the_order_size_is_announced_from_both_sides(solved):
    below, above = solved(KT, max_order_cost=0.115), solved(KT, max_order_cost=0.125)
    assert above.steady_state["order_up_to"] > 1.2 * below.steady_state["order_up_to"]
    assert "another order size" in warning_of(below)
    assert "another order size" in warning_of(above)


@pytest.mark.parametrize(
    ("model", "changes", "reason"),
    [
        (WWX, {"max_order_cost": 0.17}, "no nonlinear method"),
        (KT, {"max_order_cost": 0.17, "final_tfp_sd": 0.006}, "cannot check"),
        (KT, {"max_order_cost": 0.02}, "cannot check"),
    ],
)
def test_a_method_that_would_refuse_is_not_suggested(solved, model, changes, reason):
    solution = solved(model, **changes)
    assert reason in warning_of(solution)
    assert solution.diagnostics.suggested_method is None


def test_the_command_names_the_flag():
    result = CliRunner().invoke(main, ["solve", KT, "--set", "max_order_cost=0.17"])
    assert result.stderr.startswith("Warning: Fragile")
    assert "--method krusell-smith" in result.stderr


def test_a_single_cutoff_moves_as_the_firms_problem_implies():
    # With no stocks, the cut-off is the profit from ordering, in hours, plus β ξ̄ / 2. Profit is a
    # fixed share of sales, and the wage is proportional to consumption.
    linear = im.solve(KT, max_order_cost=0.01).dynamics
    responses = linear.impulse("tfp", 1, 400) / 100
    profit = responses[:, SERIES.index("sales")] - responses[:, SERIES.index("consumption")]
    hours = (1 - 0.499 - 0.328) * linear.steady.Y / linear.steady.market.W
    assert linear.cutoff_sd() == pytest.approx([hours * np.linalg.norm(profit)], rel=1e-6)


def test_the_carrying_cost_has_a_closed_form_with_full_depreciation():
    # Consumption and the value of materials are fixed shares of GDP, so interest less the expected
    # rise in the price is the expected growth in the quantity of materials.
    linear = im.solve(KT, "control", depreciation=1).dynamics
    growth = np.diff(linear.impulse("tfp", 1, 400)[:, SERIES.index("orders")]) / 100
    assert linear.carrying_cost_sd() == pytest.approx(np.linalg.norm(growth), rel=1e-6)
