"""The measured parts of the tolerances, against formulas and the paper's own brackets."""

import math
from dataclasses import replace

import pytest

import inventory_models as im

MODEL = im.catalogue()["speculation"]


def row_of(quantity):
    (claim,) = (claim for claim in MODEL.claims if claim.quantity == quantity)
    return im.replicate(replace(MODEL, claims=(claim,)), figures=False).rows[0]


@pytest.mark.slow
def test_a_share_of_a_million_quarters_has_the_binomial_error():
    row = row_of("Model 1: Quarters with R below 1")
    binomial = math.sqrt(row.computed * (1 - row.computed) / 1e6)
    # An s.d. from 60 runs is itself uncertain by 9%.
    assert row.sampling_error == pytest.approx(binomial, rel=3 * 0.09)


def test_a_mean_of_100_samples_has_a_tenth_of_the_paper_s_bracket_as_its_error():
    row = row_of("Model 4: Capital / output")
    # The bracket is an s.d. from 100 samples, so is uncertain by 7%.
    assert row.sampling_error == pytest.approx(0.310 / 10, rel=2 * 0.07)
    assert row.status == "reproduced"


def test_inputs_within_their_rounding_could_give_the_printed_steady_state():
    steady = im.solve("speculation", depreciation=0.018335, leisure_weight=0.0027535).steady_state
    assert steady["capital_output"] == pytest.approx(10.98, abs=0.005)
    assert steady["hours"] == pytest.approx(322.14, abs=0.005)
