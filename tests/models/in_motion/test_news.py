"""News shocks in the monthly model."""

from types import SimpleNamespace

import numpy as np
import pytest

from inventory_models.models.in_motion.news import news_path
from tests.models.in_motion.time_iteration import conditions

VARIANTS = ["baseline", "pipeline", "rbc"]


@pytest.mark.parametrize("variant", VARIANTS)
def test_small_news_with_no_notice_is_an_ordinary_shock(solved, variant):
    solution = solved("in-motion", variant, tfp_sd=0.002)
    news, usual = solution.news(lead=0, size=0.5), solution.responses(size=0.5)
    for name in usual.columns:
        allowed = 0.01 * usual[name].abs().max() + 1e-9
        assert news[name].to_numpy() == pytest.approx(usual[name].to_numpy(), abs=allowed), name


@pytest.mark.parametrize("size", [8, -8])
def test_the_path_meets_the_optimality_conditions_in_every_regime(solved, size):
    solution = solved("in-motion")
    path = news_path(solution.economy, solution.steady, solution.linear, 6, size, True, 60)[0]
    p = SimpleNamespace(**solution.parameters)
    state = path.tfp, path.opening_capital, path.opening_inventories
    choices = path.consumption, path.hours, path.capital, path.early_delivery, path.storage
    psi = np.roll(path.consumption**-p.risk_aversion, -1)
    capital_value = conditions(p, *state, choices, psi, psi)[1][1]
    residuals, _ = conditions(p, *state, choices, psi, np.roll(capital_value, -1))
    assert np.abs(residuals[:, :-2]).max() < 1e-8
    assert path.storage.any() == (size < 0)


@pytest.mark.parametrize("variant", VARIANTS)
def test_false_news_is_believed_until_it_is_due(solved, variant):
    solution = solved("in-motion", variant)
    true, false = (solution.news(lead=6, arrives=arrives) for arrives in (True, False))
    assert true[:6].equals(false[:6])
    assert true["tfp"][6] == pytest.approx(100 * np.expm1(0.01))
    assert not false["tfp"].any()
    assert true["consumption"][0] > 0 > true["hours"][0]


def test_no_news_is_exactly_zero(solved):
    assert (solved("in-motion").news(size=0).drop(columns="period") == 0).all(axis=None)
