import re
from dataclasses import replace

import pytest

from callbacks.lessons.checking import faults_in
from callbacks.lessons.course import load_course, offered_course
from tests.support.servers import ROOT

COURSE = offered_course()


def test_there_are_seven_and_none_has_a_mistake():
    assert (len(COURSE.lessons), COURSE.mistakes) == (7, [])


def with_quick_claims_only(step):
    checks = [check for check in step.setup.checks if "krusell-smith" not in check.expression.text]
    return replace(step, setup=replace(step.setup, checks=checks, always=()))


@pytest.mark.parametrize("lesson", COURSE.lessons.values(), ids=COURSE.lessons)
def test_the_solver_confirms_the_quick_claims_and_every_answer(lesson):
    steps = {name: with_quick_claims_only(step) for name, step in lesson.steps.items()}
    assert list(faults_in(replace(lesson, steps=steps))) == []


@pytest.mark.slow
@pytest.mark.parametrize("lesson", COURSE.lessons.values(), ids=COURSE.lessons)
def test_the_solver_confirms_every_claim_at_every_position(lesson):
    assert list(faults_in(lesson)) == []


@pytest.mark.parametrize("lesson", COURSE.lessons.values(), ids=COURSE.lessons)
def test_steps_predict_try_and_explain_and_exercises_come_last(lesson):
    steps = list(lesson.steps.values())
    taught = [step for step in steps if not step.setup.exercise]
    assert taught == steps[: len(taught)]
    assert len(steps) - len(taught) >= 2
    assert all(step.prediction and step.task for step in taught)
    assert all(step.setup.checks or step.setup.always for step in taught)
    assert all(step.explanation and len(step.setup.controls) <= 2 for step in steps)


def test_the_manual_s_example_is_a_sound_lesson(tmp_path):
    manual = (ROOT / "docs" / "lessons.md").read_text(encoding="utf-8")
    (tmp_path / "example.md").write_text(
        re.search(r"````markdown\n(.*?)````", manual, re.DOTALL)[1]
    )
    assert list(faults_in(load_course(tmp_path).lessons["example"])) == []


def test_a_comma_within_brackets_belongs_to_its_term():
    assert ("(S,s) rule", "(S,s)") in COURSE.glossary
