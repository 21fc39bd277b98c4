"""What has been released keeps working. The files beside this one are added to, never edited."""

import json
from pathlib import Path

import pytest

import inventory_models as im
from callbacks.lessons.checking import faults_in
from callbacks.lessons.course import load_course
from callbacks.pages.learn.opening import open_lesson
from inventory_models.analysis.comparison import read_comparison_link
from inventory_models.analysis.estimation.questions import fit_question_from_link
from inventory_models.analysis.sensitivity.questions import question_from_link
from tests.released.surface import NAMES, public_names

HERE = Path(__file__).parent
LINKS = json.loads((HERE / "links-format-1.json").read_text())


def test_no_public_name_is_lost_and_new_ones_are_pinned():
    released, present = set(NAMES.read_text().splitlines()), public_names()
    assert sorted(released - present) == []
    assert sorted(present - released) == [], "run `python -m tests.released.surface`"


def test_a_stored_file_and_link_open_whole():
    stored = json.loads((HERE / "scenario-format-1.json").read_text())
    scenario = im.load_scenario(HERE / "scenario-format-1.json")
    assert scenario == im.scenario_from_link(LINKS["explore"]["speculation"])
    assert (scenario.preset, scenario.seed) == ("model-4", 7)
    assert stored["parameters"].items() <= scenario.to_dict()["parameters"].items()
    assert im.solve(scenario).statistics()["share_holding"] == pytest.approx(0.1139, abs=1e-4)


@pytest.mark.parametrize(("model", "link"), LINKS["explore"].items())
def test_every_model_s_stored_link_keeps_its_values(model, link):
    assert set(link.split("&")) <= set(im.scenario_from_link(link).to_query().split("&"))


def test_the_other_pages_stored_links():
    scenarios, targets = read_comparison_link(LINKS["compare"])
    assert (scenarios[0].model.id, targets.values) == ("fixed-cost", {"sd_gdp": 1.5})
    assert question_from_link(LINKS["sensitivity"]).ranges[0].text() == "tfp_sd=0.01:0.02:3"
    asked = fit_question_from_link(LINKS["data"]).estimation
    assert (asked.moments, asked.free[0].text(), asked.starts) == (
        ("sd_gdp",),
        "tfp_sd=0.01:0.02",
        2,
    )
    for link in LINKS["learn"]:
        assert f"&step={open_lesson(link).facts['step']['step']}&" in link


def test_a_stored_lesson():
    course = load_course(HERE)
    assert (course.mistakes, list(faults_in(course.lessons["lesson-format-1"]))) == ([], [])
