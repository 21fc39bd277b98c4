"""Sweeps, elasticities, Sobol indices and calibration, against functions with known answers."""

import io
import math
from dataclasses import replace
from typing import Annotated

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner

import inventory_models as im
from callbacks.cli import main
from inventory_models.analysis.cache import ResultCache
from inventory_models.analysis.sensitivity import points, running
from inventory_models.analysis.sensitivity.questions import (
    KINDS,
    example_question,
    question_from_link,
)
from inventory_models.core.model import Method, Period, Preset, Quantity
from inventory_models.core.parameters import Calibration, Number, Slider
from inventory_models.core.solution import Undefined

Free = Annotated[float, Number(label="Free", bounds=(-10, 10), slider=Slider(-3, 3, 0.1))]


class Inputs(Calibration):
    x: Free
    y: Free
    z: Free


class Formulas(im.Solution):
    def __init__(self, scenario):
        if scenario.calibration.x > 4:
            raise im.NoEquilibriumError("x is too large.")
        warnings = ("Shaky.",) * (scenario.calibration.x < -4)
        super().__init__(
            scenario, {}, im.Diagnostics(iterations=0, residual=0, seconds=0, warnings=warnings)
        )

    def headline(self):
        return ""

    def _statistics(self):
        x, y, z = self.parameters.values()
        return {
            "ishigami": math.sin(x) + 7 * math.sin(y) ** 2 + 0.1 * z**4 * math.sin(x),
            "power": x**2 * y**3,
            "root": math.sqrt(y) if y >= 0 else Undefined("y is negative."),
            "kinked": max(x - 2, 0),
        }


TOY = im.Model(
    id="toy",
    title="Toy",
    summary="",
    paper="",
    period=Period.ABSTRACT,
    presets={"p": Preset(title="P", description="", calibration=Inputs(x=1, y=2, z=0))},
    default_preset="p",
    methods={"exact": Method(title="", description="", solve=Formulas)},
    steady_state={},
    statistics={name: Quantity(label=name) for name in ("ishigami", "power", "root", "kinked")},
    key_figures=("power",),
    charts={},
    equations="",
)
CUBE = dict.fromkeys("xyz", (-math.pi, math.pi))


def run(line):
    return CliRunner().invoke(main, line.split(), catch_exceptions=False)


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(running, "disk_cache", lambda: ResultCache(tmp_path, 10**7))


@pytest.mark.parametrize("workers", [1, 2])
def test_a_sweep_equals_single_solves(workers):
    vary = {"max_order_cost": (0.2, 0.4, 3), "tfp_sd": (0.01, 0.02, 3)}
    table = im.sweep("fixed-cost", vary, workers=workers).table()
    assert table["max_order_cost"].tolist() == [0.2] * 3 + [0.3] * 3 + [0.4] * 3
    for row in table.to_dict("records"):
        alone = im.solve("fixed-cost", **{name: row[name] for name in vary}).statistics()
        assert {name: row[name] for name in alone} == pytest.approx(alone, rel=1e-12)


def test_gaps_keep_their_reasons_and_are_never_drawn_as_numbers():
    result = im.sweep(TOY, {"x": (-5, 5, 3), "y": (-1, 1, 2)}, "root")
    table = result.table()
    assert table["root"].isna().tolist() == [True, False, True, False, True, True]
    assert table["failure"].tolist() == [""] * 4 + ["x is too large."] * 2
    assert (table["remark"][0], table["warning"][1]) == ("y is negative.", "Shaky.")
    traces = {trace.name: trace for trace in im.chart(result).data}
    assert [list(row) for row in traces["root"].z] == [[None] * 3, [1, 1, None]]
    assert len(traces["No value"].x) == 4
    assert "4 of 6 points have no value" in result.notes()[0]


def test_an_interrupted_sweep_goes_on_from_its_cached_chunks(monkeypatch):
    solved, solve_point = [], points.solve_point
    monkeypatch.setattr(points, "solve_point", lambda *a: solved.append(a) or solve_point(*a))

    def interrupt(done, activity):
        if done >= 0.5:
            raise KeyboardInterrupt

    vary = {"delivery_cost": (0.5, 2, 16)}
    with pytest.raises(KeyboardInterrupt):
        im.sweep("in-motion-3", vary, cache=True, progress=interrupt)
    assert len(solved) == 8
    first, again = (im.sweep("in-motion-3", vary, cache=True).table() for _ in range(2))
    assert len(solved) == 16
    pd.testing.assert_frame_equal(first, again)


def test_elasticities_of_a_power_function():
    table = im.elasticities(TOY).table().set_index("parameter")
    assert table["elasticity"][["y", "x"]].tolist() == pytest.approx([3, 2], abs=1e-3)
    assert list(table.index) == ["y", "x", "z"]
    assert "is zero" in table["remark"]["z"]
    edge = im.elasticities(im.scenario(TOY, x=4)).table().set_index("parameter")
    assert edge["elasticity"]["x"] == pytest.approx(2, abs=0.02)
    assert "one side" in edge["remark"]["x"]


def test_sobol_indices_match_the_ishigami_function():
    table = im.sobol_indices(TOY, CUBE, "ishigami", draws=2048).table()
    for kind, known in (("first_order", [0.3139, 0.4424, 0]), ("total", [0.5576, 0.4424, 0.2437])):
        assert table[kind].tolist() == pytest.approx(known, abs=0.02)
        assert np.all((table[f"{kind}_low"] <= known) & (known <= table[f"{kind}_high"]))
        assert (table[f"{kind}_high"] - table[f"{kind}_low"]).max() < 0.15


def test_sobol_says_how_it_treated_failures_and_refuses_too_many():
    def indices(top):
        return im.sobol_indices(TOY, {"x": (0, top), "y": (1, 2)}, draws=64)

    assert "dropped whole" in indices(4.1).notes()[0]
    pd.testing.assert_frame_equal(indices(4.1).table(), indices(4.1).table())
    with pytest.raises(im.SolveError, match=r"Too many draws failed.*x is too large"):
        indices(6)
    with pytest.raises(im.SolveError, match="does not move"):
        im.sobol_indices(TOY, ["y", "z"], "kinked", draws=32)


def test_calibration_recovers_known_parameters():
    truth = {"max_order_cost": 0.31, "tfp_sd": 0.012}
    known = im.solve("fixed-cost", **truth).statistics()
    targets = {name: known[name] for name in ("inventory_sales_mean", "sd_gdp")}
    result = im.calibrate("fixed-cost", targets, list(truth))
    assert result.reached
    assert result.values == pytest.approx(truth, rel=1e-5)


def test_calibration_leaves_a_plateau_and_the_sliders_range():
    assert im.calibrate(TOY, {"kinked": 0.5}, ["x"]).values["x"] == pytest.approx(2.5)
    assert im.calibrate(TOY, {"kinked": 1.5}, ["x"]).values["x"] == pytest.approx(3.5)


def test_an_unreachable_target_gives_the_nearest_value():
    result = im.calibrate(TOY, {"root": 5}, {"y": (0, 4)})
    assert not result.reached
    assert "Not reached with y from 0 to 4. The nearest found is 2 for 5" in result.verdict()
    assert im.calibrate(TOY, {"kinked": 3}, ["x"]).values["x"] == pytest.approx(4, abs=1e-3)


@pytest.mark.parametrize("workers", [1, 2])
def test_a_sweep_of_a_moment_equals_single_solves(workers):
    vary, name = {"delivery_cost": (0.2, 0.4, 5)}, "moment.corr_inventory_sales_gdp"
    plain = im.sweep("in-motion", vary, workers=workers, cache=True)
    result = im.sweep("in-motion", vary, name, workers=workers, cache=True)
    pd.testing.assert_frame_equal(result.table()[list(plain.table())], plain.table())
    alone = im.solve("in-motion", delivery_cost=0.4).moments()
    last = result.table().iloc[-1]
    assert {n: last[f"moment.{n}"] for n in alone} == pytest.approx(alone, rel=1e-9)
    assert im.chart(result, "moment.sd_gdp").data[0].y[-1] == last["moment.sd_gdp"]
    with pytest.raises(im.InputError, match="solved without their moments"):
        im.chart(plain, name)


def test_moments_are_computed_only_when_asked_for(monkeypatch):
    monkeypatch.setattr(im.Solution, "moments", lambda self: pytest.fail("computed"))
    assert len(im.sweep("fixed-cost", {"tfp_sd": (0.01, 0.02, 2)}).table()) == 2
    assert im.calibrate("fixed-cost", {"sd_gdp": 2}, ["tfp_sd"]).reached


def test_a_moment_is_ranked_and_calibrated_to():
    # To first order a standard deviation is proportional to the only shock's.
    name = "moment.sd_log_inventory_sales"
    ranked = im.elasticities("fixed-cost", name).table().set_index("parameter")
    assert ranked["elasticity"]["tfp_sd"] == pytest.approx(1, abs=1e-6)
    ranges = {"tfp_sd": (0.01, 0.02), "final_tfp_persistence": (0.5, 0.9)}
    shares = im.sobol_indices("fixed-cost", ranges, name, draws=32).table()
    assert shares["total"].tolist() == pytest.approx([1, 0], abs=0.1)
    start = im.solve("fixed-cost")
    target = 0.5 * start.moments()["sd_log_inventory_sales"]
    found = im.calibrate("fixed-cost", {name: target}, ["tfp_sd"])
    assert found.values["tfp_sd"] == pytest.approx(start.parameters["tfp_sd"] / 2, rel=1e-5)
    assert found.table()["found"].iloc[-1] == pytest.approx(target, rel=1e-4)


def test_a_moment_with_no_meaning_is_a_gap():
    result = im.sweep("fixed-cost", {"max_order_cost": (0, 0.3, 2)}, "moment.sd_inventory_sales")
    assert result.table()["moment.sd_inventory_sales"].isna().tolist() == [True, False]
    assert "Nobody holds inventories" in result.notes()[0]


@pytest.mark.parametrize("model", [TOY, replace(TOY, period=Period.QUARTER)])
@pytest.mark.parametrize(
    "ask",
    [
        lambda model, name: im.sweep(model, {"x": (0, 1, 2)}, name),
        lambda model, name: im.elasticities(model, name),
        lambda model, name: im.sobol_indices(model, ["x", "y"], name),
        lambda model, name: im.calibrate(model, {name: 1}, ["x"]),
    ],
)
def test_a_model_without_moments_says_so(model, ask):
    with pytest.raises(im.InputError, match="The model toy has no quarterly moments"):
        ask(model, "moment.sd_gdp")


def test_moments_in_links_and_commands():
    name = "moment.sd_log_inventory_sales"
    for kind in KINDS:
        targets = f"&targets={name}%3D1&vary=tfp_sd" * (kind == "calibrate")
        asked = f"kind={kind}&scenario=model%3Dfixed-cost&statistic={name}{targets}"
        question = question_from_link(asked)
        assert question_from_link(question.to_query()) == question
        assert name in question.work.targets if targets else question.work.with_moments
    swept = run(f"sweep fixed-cost --vary tfp_sd=0.01:0.02:2 --statistic {name}")
    low, high = pd.read_csv(io.StringIO(swept.stdout))[name]
    assert high == pytest.approx(2 * low)
    assert run(f"calibrate fixed-cost --free tfp_sd --target {name}={low}").exit_code == 0
    for line, message in (
        ("taxed-growth --statistic moment.sd_gdp", "has no quarterly moments"),
        ("fixed-cost --statistic moment.sd_gpd", "Did you mean moment.sd_gdp?"),
        ("speculation --statistic sd_gdp", "Did you mean moment.sd_gdp?"),
    ):
        refused = run(f"elasticities {line}")
        assert (refused.exit_code, message in refused.stderr) == (2, True), refused.stderr


@pytest.mark.parametrize("model", im.catalogue().values(), ids=lambda model: model.id)
def test_every_question_has_a_link_that_gives_it_back(model):
    usual = [question_from_link(f"kind={kind}&scenario=model%3D{model.id}") for kind in KINDS]
    for question in (*usual, *(example_question(model, one) for one in model.examples)):
        again = question_from_link(question.to_query())
        assert replace(again, scenario=question.scenario) == question


def test_the_commands():
    swept = run("sweep cash-in-advance --vary money_growth_low,money_growth_high=-0.2:0.1:4")
    table = pd.read_csv(io.StringIO(swept.stdout))
    assert (
        table["money_growth_low"].tolist()
        == table["money_growth_high"].tolist()
        == [-0.2, -0.1, 0, 0.1]
    )
    assert table["capital_mean"].isna().tolist() == [True, True, False, False]
    assert (swept.exit_code, "2 of 4 points" in swept.stderr) == (0, True)
    assert "tfp_sd" in run("elasticities fixed-cost --statistic sd_gdp --workers 1").stdout
    assert (
        "total_high"
        in run("sobol in-motion-3 --vary delivery_cost --vary tfp_middle=0.9:1.1 --draws 32").stdout
    )
    line = "calibrate fixed-cost --free max_order_cost=0.2:0.3 --target inventory_sales_mean="
    assert [run(line + target).exit_code for target in ("0.75", "3")] == [0, 1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            "--vary tfp_sd=0:0.02:200 --vary max_order_cost=0:1:200",
            "40,000 points; the limit is 20,000",
        ),
        ("--vary tfp_sd=0:0.02:1e12", "from 2 to 20,000"),
        ("--vary tfp_sd=0:0.02", "LOW:HIGH:POINTS"),
        ("--vary tfp_sd=0.02:0:3", "must rise"),
        ("--vary tfp_sd=-1:0:3", "(tfp_sd) must be"),
        ("--vary tfp_sdd=0:1:3", "Did you mean tfp_sd"),
        ("--vary productivity_chain=0:1:3", "not a number"),
        ("--vary max_vintages=4:7:3", "whole number"),
    ],
)
def test_a_bad_sweep_is_refused(arguments, message):
    done = run(f"sweep fixed-cost {arguments}")
    assert (done.exit_code, message in done.stderr) == (2, True), done.stderr
