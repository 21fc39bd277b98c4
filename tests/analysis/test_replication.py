"""Every published number, and the rules that give each its status."""

import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

import inventory_models as im
from callbacks.cli import main
from inventory_models.analysis import replication
from inventory_models.core.claims import Case, Claim, steady

MODEL = im.catalogue()["fixed-cost"]
RATE = 1 / MODEL.scenario().parameters["discount_factor"]


def status_of(published, case=None, **more):
    claim = Claim("Table 1", "R", published, case or Case("baseline"), steady("rate"), 1e-4, **more)
    (row,) = im.replicate(replace(MODEL, claims=(claim,))).rows
    return row


def test_status_is_computed():
    assert status_of(RATE + 0.9e-4).status == "reproduced"
    missed = status_of(RATE + 1.1e-4)
    assert (missed.status, missed.regressed) == ("not-reproduced", True)
    known = status_of(RATE + 1.1e-4, failure="A reason.")
    assert (known.status, known.regressed, known.remark) == ("not-reproduced", False, "A reason.")
    assert status_of(RATE, failure="A reason.").status == "reproduced"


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


@pytest.mark.parametrize("name", ["speculation", "fixed-cost", "fixed-cost-dsge"])
def test_the_numbers_of_the_quick_methods_hold(name):
    model = im.catalogue()[name]
    quick = tuple(c for c in model.claims if c.case.method is None and "million" not in c.quantity)
    result = im.replicate(replace(model, claims=quick), figures=False)
    assert len(result.rows) > 80
    assert result.regressions() == []


def test_the_correlations_that_miss_two_sampling_errors_are_near():
    high = im.solve("fixed-cost", "high-inventory").statistics()
    for name, figure in MODEL.presets["high-inventory"].published.items():
        if name.startswith("corr"):
            assert high[name] == pytest.approx(figure.value, abs=0.015)


@pytest.mark.slow
def test_everything_that_should_reproduce_does():
    result = im.replicate()
    assert result.regressions() == []
    assert len(result.rows) > 300
    assert len({(row.model, row.source, row.quantity) for row in result.rows}) == len(result.rows)
    for row in result.rows:
        assert row.status == "reproduced" or row.remark
        assert row.expected == (row.status != "not-reproduced"), row.quantity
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
