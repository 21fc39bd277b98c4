from dataclasses import replace

import numpy as np
import pytest

import inventory_models as im
from inventory_models.analysis.estimation.inference import own_effects, standard_errors
from inventory_models.analysis.estimation.questions import fit_question_from_link
from inventory_models.analysis.estimation.search import Estimation


def moments_of(scenario):
    found = im.solve(scenario).moments()
    return im.Targets("A model's own", {n: v for n, v in found.items() if v is not None})


@pytest.mark.parametrize(
    ("model", "truth"),
    [
        ("fixed-cost-dsge", {"habit": 0.3, "demand_sd": 0.02, "growth_persistence": 0.5}),
        ("fixed-cost", {"tfp_sd": 0.02, "tfp_persistence": 0.85}),
        pytest.param("in-motion", {"tfp_sd": 0.004}, marks=pytest.mark.slow),
        pytest.param("speculation", {"growth_sd": 0.05}, marks=pytest.mark.slow),
    ],
)
def test_known_parameters_are_recovered(model, truth):
    found = im.estimate(model, list(truth), data=moments_of(im.scenario(model, **truth)), starts=2)
    assert found.values == pytest.approx(truth, rel=1e-3)
    assert found.distance < 1e-6
    assert found.scenario.changes.keys() == truth.keys()


def test_the_fit_is_at_least_as_good_as_the_published_estimates(solved):
    published = solved("fixed-cost-dsge").statistics()["distance_to_data"]
    found = im.estimate("fixed-cost-dsge", starts=1)
    assert len(found.values) == 9
    assert found.fits.distances()["Start"] == pytest.approx(published)
    assert found.distance == pytest.approx(found.solution.statistics()["distance_to_data"])
    assert found.distance < published
    assert found.table()["standard_error"].isna().all()


def test_workers_change_nothing():
    one, two = (im.estimate("fixed-cost", ["tfp_sd"], starts=2, workers=n) for n in (1, 2))
    assert one.descents == two.descents


def test_bounds_and_weak_identification_are_flagged():
    data = moments_of(im.scenario("fixed-cost", tfp_sd=0.03))
    free = {"tfp_sd": (0.005, 0.02), "leisure_weight": (2, 2.0001), "tfp_persistence": (0.5, 0.99)}
    table = im.estimate("fixed-cost", free, data=data, starts=1).table().set_index("parameter")
    assert table.loc["tfp_sd", ["on_bound", "weakly_identified"]].tolist() == ["upper", False]
    assert table["weakly_identified"].tolist() == [False, True, False]


def test_a_standard_error_follows_from_a_moment_that_is_proportional_to_the_parameter():
    data = im.Targets("One moment", {"sd_gdp": 2.5}, covariance=[[0.25**2]])
    found = im.estimate("fixed-cost", ["tfp_sd"], data=data, starts=1).table().iloc[0]
    assert found["standard_error"] == pytest.approx(found["estimate"] / 10, rel=1e-4)


def test_the_sandwich_and_own_effects_match_least_squares():
    rng = np.random.default_rng(1)
    slopes = rng.normal(size=(8, 3))
    classical = np.sqrt(np.diag(np.linalg.inv(slopes.T @ slopes)))
    assert standard_errors(slopes, 4 * np.eye(8)) == pytest.approx(2 * classical)
    assert own_effects(slopes) == pytest.approx(1 / classical)


def test_two_models_are_compared_only_on_moments_that_both_produce():
    fits = im.compare_fits("fixed-cost-dsge", im.scenario("fixed-cost-dsge", "control"))
    assert (len(fits.moments), len(fits.shared)) == (14, 11)
    # An independent solver gives 0.173 and 0.166.
    assert fits.distances() == pytest.approx({"A": 0.173, "B": 0.166}, abs=0.002)
    assert "Nobody holds inventories" in fits.notes()[0]


def test_a_covariance_follows_its_moments_into_their_usual_order():
    targets = im.Targets("Two", {"sd_hours": 1, "sd_gdp": 2}, covariance=[[1, 0.5], [0.5, 9]])
    assert replace(targets).covariance_of(["sd_gdp", "sd_hours"]).tolist() == [[9, 0.5], [0.5, 1]]
    with pytest.raises(im.InputError, match="2 rows of 2 numbers"):
        replace(targets, covariance=[[1, "x"]])


def test_a_link_holds_the_question():
    link = "scenario=model%3Dfixed-cost&free=tfp_sd%3D0.01:0.02&fit=sd_gdp&starts=2&run=1"
    question = fit_question_from_link(link)
    assert fit_question_from_link(question.to_query()) == question
    assert isinstance(question.estimation, Estimation)
    assert (question.estimation.moments, question.run) == (("sd_gdp",), True)


@pytest.mark.parametrize(
    ("model", "options", "message"),
    [
        ("taxed-growth", {}, "no quarterly moments"),
        ("fixed-cost", {"moments": ["sd_gdp"]}, "2 free parameters need at least as many"),
        ("fixed-cost", {"moments": ["sd_hours"]}, "Unknown moment of these data"),
        ("fixed-cost", {"starts": 0}, "starts"),
    ],
)
def test_refusals(model, options, message):
    with pytest.raises(im.InputError, match=message):
        im.estimate(model, **options)
