import math
import pickle

import numpy as np
import pytest

import inventory_models as im
from inventory_models.core.parameters import Number, Switch

MODELS = list(im.catalogue().values())
BAD_NUMBERS = ["abc", "", " ", None, math.nan, "nan", math.inf, "1e999", -0.01, 0.21, True, [0.1]]


@pytest.mark.parametrize("bad", [*BAD_NUMBERS, "0_1", "0,03", 10**400, 1j])
def test_a_bad_number_names_the_parameter_and_its_range(bad):
    with pytest.raises(im.InputError, match=r"growth_sd\) must be a number from 0 to 0.2") as error:
        im.solve("speculation", growth_sd=bad)
    assert error.value.problems[0].parameters == ("growth_sd",)


@pytest.mark.parametrize("raw", [0.03, "0.03", " 3e-2 ", "+.03", np.float64(0.03), 0.01 + 0.02])
def test_spellings_of_a_number_are_one_scenario(raw):
    assert im.scenario("speculation", growth_sd=raw) == im.scenario("speculation", growth_sd=0.03)


def test_rounding_noise_is_removed():
    assert im.scenario("speculation", capital_share=0.1 + 0.2).parameters["capital_share"] == 0.3


def test_an_open_end_is_refused_even_when_reached_by_rounding():
    for value in (1, 1 - 1e-15):
        with pytest.raises(im.InputError, match="below 1"):
            im.scenario("speculation", discount_factor=value)


def test_every_fault_is_reported_at_once():
    with pytest.raises(im.InputError) as error:
        im.scenario("speculation", growth_sd=-1, allow_inventories="perhaps", grwth_mean=0)
    assert len(error.value.problems) == 3
    assert "true or false" in str(error.value)
    assert "Did you mean growth_mean?" in str(error.value)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"model": "speculate"}, "Unknown model 'speculate'. Did you mean speculation"),
        ({"preset": "model-9"}, "Allowed: model-1, model-2, model-3, model-4"),
        ({"method": "magic"}, "Allowed: time-iteration"),
        ({"seed": -1}, r"seed\) must be a whole number"),
        ({"seed": 1.5}, r"seed\) must be a whole number"),
        ({"growth_values": [0, 0.1], "growth_probabilities": [1]}, "one entry for each of the 2"),
        ({"growth_values": [0, 0.1], "growth_probabilities": [0.5, 0.6]}, "must sum to 1"),
        ({"growth_values": [0.0] * 26}, "up to 25 numbers"),
    ],
)
def test_other_bad_input(arguments, message):
    with pytest.raises(im.InputError, match=message):
        im.solve(**{"model": "speculation", **arguments})


def test_a_long_value_is_cut_short_in_the_message():
    with pytest.raises(im.InputError) as error:
        im.scenario("speculation", growth_sd="x" * 10_000)
    assert len(str(error.value)) < 200


def test_errors_cross_process_boundaries():
    with pytest.raises(im.InputError) as error:
        im.scenario("speculation", growth_sd="x")
    assert pickle.loads(pickle.dumps(error.value)).problems == error.value.problems


@pytest.mark.parametrize(("raw", "value"), [("TRUE", True), ("off", False), (0, False)])
def test_switch_words(raw, value):
    assert Switch(label="On").read(raw) is value


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.id)
def test_sliders_stay_in_bounds_and_cover_every_preset(model):
    for name, parameter in model.parameters.items():
        assert parameter.meaning, name
        if isinstance(parameter, Number) and parameter.slider:
            low, high, step = parameter.slider
            assert (parameter.read(low), parameter.read(high)) == (low, high)
            assert (high - low) / step == pytest.approx(round((high - low) / step)), name
            for preset in model.presets.values():
                assert low <= getattr(preset.calibration, name) <= high, name
