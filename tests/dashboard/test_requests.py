"""The server checks every request itself, whatever the page would allow."""

import pytest

import inventory_models as im
from callbacks.jobs.protocol import answer
from callbacks.pages.explore.exports import export
from callbacks.pages.explore.long_jobs import study
from callbacks.pages.explore.opening import scenario_in_file, scenario_in_link
from callbacks.pages.explore.view import view
from inventory_models.core.model import ignore_progress

GOOD = {"scenario": im.scenario("speculation").to_dict()}


@pytest.mark.parametrize(
    ("job", "sent", "message"),
    [
        (view, None, "must be a JSON object"),
        (view, {}, "must be a JSON object"),
        (view, {"scenario": {"model": "speculation", "parameters": {"growth_sd": None}}}, "empty"),
        (view, {**GOOD, "tab": "secret"}, "Unknown tab"),
        (view, {**GOOD, "options": []}, "must be a JSON object"),
        (view, {**GOOD, "options": {"responses": {"size": "99"}}}, "one of 1, -1, 3, -3"),
        (view, {**GOOD, "pinned": {"model": "x"}}, "Unknown model"),
        (study, {**GOOD, "study": "x"}, "Unknown study"),
        (export, {**GOOD, "kind": "table", "form": "csv", "name": "../x"}, "Unknown table"),
        (export, {**GOOD, "kind": "chart", "form": "exe"}, "no export"),
    ],
)
def test_a_bad_request_gets_a_message(job, sent, message):
    reply = answer(job, ignore_progress, sent)
    assert message in reply["problems"][0]["message"]


def test_a_bad_file_or_link_gets_a_message():
    with pytest.raises(im.InputError, match="did not arrive whole"):
        scenario_in_file("data:application/json;base64,not base64!")
    with pytest.raises(im.InputError, match="has no model"):
        scenario_in_link("?growth_sd=0.03")


def test_only_the_open_tab_is_drawn():
    main = {"policy", "rates", "responses", "distribution"}
    assert view(ignore_progress, GOOD)["charts"].keys() == main
    assert view(ignore_progress, {**GOOD, "tab": "path"})["charts"].keys() == main | {"path"}
