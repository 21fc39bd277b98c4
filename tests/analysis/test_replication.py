"""Every published number, and the rules that give each its status."""

import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

import inventory_models as im
from callbacks.cli import main
from docs.verdicts import PAGES, with_verdicts
from inventory_models.analysis import replication
from inventory_models.core.claims import Case, Claim, Printed, Uncounted, steady
from tests.support.claims import meets_tolerance

MODEL = im.catalogue()["fixed-cost"]
RATE = 1 / MODEL.scenario().parameters["discount_factor"]


def status_of(published, case=None, **more):
    claim = Claim("Table 1", "R", published, case or Case("baseline"), steady("rate"), 1e-4, **more)
    (row,) = im.replicate(replace(MODEL, claims=(claim,))).rows
    return row


def judged(text, computed, **more):
    claim = Claim("Table 1", "x", Printed(text), Case("baseline"), lambda run: computed, **more)
    (row,) = im.replicate(replace(MODEL, claims=(claim,))).rows
    return row


def test_a_claim_may_declare_its_own_tolerance():
    assert status_of(RATE + 0.9e-4).status == "reproduced"
    missed = status_of(RATE + 1.1e-4)
    assert (missed.status, missed.regressed) == ("close", True)
    known = status_of(2 * RATE, failure="A reason.")
    assert (known.status, known.regressed, known.remark) == ("not-reproduced", False, "A reason.")
    assert status_of(RATE, failure="A reason.").status == "reproduced"


def test_no_built_in_claim_declares_its_own_tolerance():
    claims = [claim for model in im.catalogue().values() for claim in model.claims]
    assert [claim.quantity for claim in claims if claim.tolerance is not None] == []


def test_the_tolerance_is_rounding_and_two_sampling_errors_and_the_grid_s_error():
    errors = {"sampling_error": lambda run: 0.01, "grid_error": lambda run: 0.003}
    row = judged("0.50", 0.5279, **errors)
    assert (row.rounding, row.sampling_error, row.grid_error) == (0.005, 0.01, 0.003)
    assert (row.tolerance, row.status, row.printed) == (pytest.approx(0.028), "reproduced", "0.50")
    assert judged("0.50", 0.5281, **errors).status == "not-reproduced"
    assert judged("0.50", 0.5).to_dict()["sampling_error"] is None


@pytest.mark.parametrize(
    ("text", "computed", "more", "status"),
    [
        ("0.01", 0.006, {}, "reproduced"),
        ("0.010", 0.006, {}, "not-reproduced"),
        ("0.8315", 0.8330, {}, "close"),
        ("-0.230", -0.219, {}, "close"),
        ("-0.230", -0.218, {}, "not-reproduced"),
        ("1.023", 1.058, {}, "close"),
        ("1.023", 1.058, {"no_effect": 1}, "not-reproduced"),
        ("1.185", 1.183, {"no_effect": 1}, "close"),
        ("0.99", 1.01, {"threshold": 1}, "not-reproduced"),
    ],
)
def test_close_is_within_a_twentieth_of_the_effect(text, computed, more, status):
    assert judged(text, computed, **more).status == status


def test_an_uncounted_number_is_shown_with_its_reason_and_left_out_of_the_count():
    row = judged("0.5", 0.5, uncounted=Uncounted("fitted", "It set the storage cost."))
    assert (row.status, row.reason, row.computed) == ("uncounted", "fitted", 0.5)
    assert "It set the storage cost." in row.remark
    summary = replication.Replication((row, judged("0.5", 0.5)), ()).summary()
    assert summary.startswith("Numbers that count: 1. Reproduced: 1 ")


def test_an_inference_counts_only_where_the_printed_inputs_fail():
    printed = Case("baseline", {"discount_factor": 0.98})
    needed = status_of(RATE, inference="another β", printed=printed)
    assert needed.status == "reproduced-with-inference"
    assert "another β" in needed.remark
    assert status_of(RATE, inference="another β", printed=Case("baseline")).status == "reproduced"


def test_the_command_exits_1_when_a_number_stops_reproducing(monkeypatch):
    claim = Claim("Table 1", "R", 2, Case("baseline"), steady("rate"), 1e-4)
    monkeypatch.setattr(replication, "catalogue", lambda: {"": replace(MODEL, claims=(claim,))})
    done = CliRunner().invoke(main, ["replicate", "--json"])
    assert done.exit_code == 1
    assert json.loads(done.stdout)[0]["computed"] == pytest.approx(RATE)
    assert "Table 1: R" in done.stderr


def test_the_correlations_that_miss_two_sampling_errors_are_near():
    high = im.solve("fixed-cost", "high-inventory").statistics()
    for name, figure in MODEL.presets["high-inventory"].published.items():
        if name.startswith("corr"):
            assert high[name] == pytest.approx(figure.value, abs=0.015)


@pytest.fixture(scope="module")
def result():
    return im.replicate()


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_docs_give_the_computed_verdicts(result, page):
    text = page.read_text(encoding="utf-8")
    assert text == with_verdicts(text, result), "run `make docs`"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("quantity", "status"),
    [
        ("Steps: Hybrid, then Newton", "not-reproduced"),
        ("Steady state: Hours", "close"),
        ("Model 1: Inventories / output", "uncounted"),
        ("Model 4: Inventories / output", "reproduced"),
    ],
)
def test_christiano_and_fitzgerald_s_verdicts(result, quantity, status):
    assert [row.status for row in result.rows if row.quantity == quantity] == [status]


@pytest.mark.slow
def test_everything_that_should_reproduce_does(result):
    assert result.regressions() == []
    assert len(result.rows) > 300
    assert len({(row.model, row.source, row.quantity) for row in result.rows}) == len(result.rows)
    for row in result.rows:
        assert row.status == "reproduced" or row.remark
        assert row.expected == meets_tolerance(row), row.quantity
        assert (row.status == "uncounted") == bool(row.reason)
        assert (row.computed is None) == (row.tolerance is None)
    figures = {}
    for figure in result.figures:
        author = im.catalogue()[figure.model].paper.split()[0].strip(",")
        figures.setdefault(author, set()).add(int(figure.source.split()[1].strip("abc")))
    assert figures == {
        "Christiano": {2, 3, 4},
        "Wang": {1},
        "McMahon": set(range(2, 10)),
        "Baxter": set(range(1, 11)),
    }
