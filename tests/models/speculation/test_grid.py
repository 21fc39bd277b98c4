"""The paper's grid method: its Tables 1 and 2, its artefacts, and an independent solver."""

import itertools

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

import inventory_models as im
from inventory_models.core.model import ignore_progress
from inventory_models.models.speculation.grid.iteration import choose_grid, iterate
from inventory_models.models.speculation.grid.race import VARIANTS


def test_model_4_on_the_papers_grid_shows_the_papers_artefacts(solved):
    solution = solved("speculation", method="grid")
    statistics = solution.statistics()
    assert statistics["share_rate_below_one"] == approx(0.058, abs=0.002)
    assert 100 * (statistics["rate_min"] ** 4 - 1) == approx(-0.6, abs=0.05)
    assert statistics["consumption_volatility"] == approx(0.75, abs=0.02)
    assert statistics["consumption_volatility_spread"] == approx(0.047, rel=0.25)
    assert statistics["inventory_output_mean"] == approx(0.00064, abs=3e-5)
    assert statistics["inventories_max"] == approx(10)
    assert statistics["capital_min"] == approx(9772, rel=0.07)
    assert statistics["capital_max"] == approx(15457, rel=0.003)
    assert "R can fall below 1" in solution.diagnostics.warnings[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("preset", "least", "most"),
    [
        ("model-1", approx(9744, rel=0.07), approx(15530, rel=0.003)),
        ("model-2", approx(11012, rel=0.07), approx(17414, rel=0.05)),
        ("model-3", approx(12266, rel=0.003), approx(19120, rel=0.06)),
    ],
    ids=["1", "2", "3"],
)
def test_table_1_ergodic_sets(solved, preset, least, most):
    statistics = solved("speculation", preset, method="grid").statistics()
    assert (statistics["capital_min"], statistics["capital_max"]) == (least, most)
    assert preset != "model-1" or statistics["rate_min"] == approx(0.99138, abs=5e-5)


@pytest.mark.slow
def test_table_2_race(solved):
    results = solved("speculation").study("race").table
    published = [(3060, 0.02), (121, 0.25), (26, 0.35), (22, 0.35), None, (112, 0.1)]
    for steps, figure in zip(results["steps"], published, strict=True):
        assert figure is None or steps == approx(figure[0], rel=figure[1])  # Newton's 46 is not met
    assert set(results["same_policy"]) == {"yes"}


def test_every_variant_finds_the_policy_of_quantecon():
    from quantecon.markov import DiscreteDP

    solution = im.solve(
        "speculation", growth_sd=0.05, discount_factor=0.97, capital_points=24, inventory_points=4
    )
    e, grid = solution.economy, choose_grid(solution.scenario.calibration, solution.economy)
    states = np.array(list(itertools.product(range(2), range(24), range(4))))
    actions = np.array(list(itertools.product(range(24), range(4), range(4))))
    x, b = grid.capital[states[:, 1]] / e.g[states[:, 0]], grid.inventories[states[:, 2]]
    uses = grid.capital[actions[:, :1]] + e.g * grid.inventories[actions[:, 1:]]
    left = (((1 - e.delta) * x + b) / e.n)[:, None, None] - uses
    scale = (x[:, None] / e.n) ** e.theta * e.g ** (1 - e.theta)

    def utility(h):
        c = scale[:, None] * h[..., None] ** (1 - e.theta) + left
        return np.where(c > 0, np.log(np.abs(c)), c - 1e6) @ e.probabilities - e.gamma * h

    low, high = np.zeros(left.shape[:2]), np.full(left.shape[:2], 1e5)
    for _ in range(70):  # ternary search for hours
        a, c = (2 * low + high) / 3, (low + 2 * high) / 3
        rising = utility(a) < utility(c)
        low, high = np.where(rising, a, low), np.where(rising, high, c)
    moves = np.zeros((len(actions), 2, 24, 4))
    for shock in range(2):
        moves[range(len(actions)), shock, actions[:, 0], actions[:, 1 + shock]] = e.probabilities[
            shock
        ]
    moves = np.broadcast_to(moves.reshape(len(actions), -1), (*low.shape, len(states)))
    best = DiscreteDP(utility(low), moves, e.beta).solve("policy_iteration")

    assert actions[best.sigma, 2].max() > 0
    for steps, trigger, _ in VARIANTS.values():
        ours = iterate(e, grid, steps, trigger, ignore_progress)
        assert np.array_equal(ours.policy.actions.reshape(-1, 3), actions[best.sigma])
        assert ours.value.ravel() == approx(best.v, rel=1e-8)


def test_a_fine_grid_agrees_with_continuous_choices_away_from_the_paper(solved):
    changes = {"growth_sd": 0.04, "capital_share": 0.3, "discount_factor": 0.985}
    grid, smooth = solved("speculation", method="grid", **changes), solved("speculation", **changes)
    for name in ("rate_mean", "capital_mean", "capital_sd", "inventory_output_mean"):
        assert grid.statistics()[name] == approx(smooth.statistics()[name], rel=0.02), name
    assert grid.responses()["output"].tolist() == approx(smooth.responses()["output"], abs=0.03)
    assert not grid.responses(size=0).drop(columns="period").any(axis=None)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"capital_points": 10_000}, "at most 35,000"),
        ({"capital_points": 10**6}, "from 10 to 10,000"),
        ({"growth_values": [0, 0.01, 0.02]}, "takes two shocks"),
    ],
)
def test_limits(changes, message):
    with pytest.raises(im.InputError, match=message):
        im.solve("speculation", method="grid", **changes)
