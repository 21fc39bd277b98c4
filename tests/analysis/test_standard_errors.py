"""An estimate's errors and J test, against closed forms and against repeated samples."""

import io
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from scipy.linalg import toeplitz
from scipy.signal import lfilter
from scipy.stats import chi2

import inventory_models as im
from benchmarks.coverage import Design, study
from inventory_models.analysis.estimation.questions import fit_question_from_link
from inventory_models.analysis.estimation.samples import sample_moments
from inventory_models.cli.estimate import estimate as command
from inventory_models.core.cycle import LOGGED, RATIOS, Cycle
from inventory_models.core.model import Method
from inventory_models.core.moments import measure
from inventory_models.core.solution import Diagnostics, Solution
from inventory_models.numerics.filters import Moments, cycle_of
from tests.support.simulated import simulated_csv, simulated_targets

SHOCK = ["tfp_sd", "tfp_persistence"]


class Unsimulated(Solution):
    """A user's model, in which every series is the same autoregression."""

    def __init__(self, scenario):
        super().__init__(scenario, {}, Diagnostics(iterations=0, residual=0, seconds=0))
        self.sd, self.persistence = (self.parameters[name] for name in SHOCK)

    def headline(self):
        return "An autoregression."

    def _statistics(self):
        return {}

    def _cycle(self):
        def responses(horizon):
            return np.tile(100 * self.sd * self.persistence ** np.arange(horizon), (8, 1, 1)).T

        return Cycle(Moments.of_population((*LOGGED, *RATIOS), responses), 1.0, 0.0)


class Simulated(Unsimulated):
    def _quarterly_series(self, quarters, seed):
        shocks = 100 * self.sd * np.random.default_rng(seed).standard_normal(quarters + 200)
        return np.tile(lfilter([1], [1, -self.persistence], shocks)[200:], (8, 1)).T


def added(kind):
    method = Method(title="Exact", description="", solve=kind)
    return replace(im.catalogue()["fixed-cost"], id="added", methods={"exact": method})


def test_bias_and_error_match_the_exact_distribution_of_a_filtered_variance():
    size, persistence = 120, 0.9
    second = np.diff(np.eye(size), 2, axis=0)
    cycle = np.eye(size) - np.linalg.inv(np.eye(size) + 1600 * second.T @ second)
    levels = toeplitz(persistence ** np.arange(size)) / (1 - persistence**2)
    # The sample variance is these weights times independent squared normals.
    weights = np.linalg.eigvalsh(cycle @ levels @ cycle.T) / (size - 1)
    sds = np.sqrt(np.random.default_rng(0).chisquare(1, (20_000, size)) @ weights)

    start = im.scenario(added(Simulated), tfp_persistence=persistence)
    data = im.Targets("One moment", {"sd_gdp": 2 * sds.mean()}, quarters=size)
    found = im.estimate(start, ["tfp_sd"], data=data, starts=1)
    row = found.table().iloc[0]
    # Three Monte Carlo errors of 1,600 samples.
    assert row["estimate"] == pytest.approx(0.02, rel=0.01)
    assert row["standard_error"] == pytest.approx(0.02 * sds.std() / sds.mean(), rel=0.055)
    assert found.distance < 1e-6
    uncorrected = im.estimate(start, ["tfp_sd"], data=replace(data, quarters=None), starts=1)
    assert uncorrected.values["tfp_sd"] < 0.02 * (1 - 0.01)


def test_intervals_cover_the_truth_in_a_model_that_a_user_adds():
    model, truth = added(Simulated), {"tfp_sd": 0.015, "tfp_persistence": 0.7}
    solution, scores = im.solve(model, **truth), []
    for seed in range(1, 41):
        found = measure(cycle_of(solution.quarterly_series(120, seed)))
        data = im.Targets("Drawn", {n: found[n] for n in ("sd_gdp", "autocorr_gdp")}, quarters=120)
        table = im.estimate(model, SHOCK, data=data, starts=1).table()
        scores.append((table["estimate"] - list(truth.values())) / table["standard_error"])
    assert (np.abs(scores) <= 1.96).mean(axis=0).min() >= 0.875  # 95%, less two errors of 3.5%
    assert np.std(scores, axis=0).min() > 0.65  # so they are not merely wide


@pytest.mark.slow
@pytest.mark.parametrize("weighting", ["identity", "efficient"])
def test_intervals_cover_the_truth_in_files_simulated_from_khan_and_thomas(weighting):
    rows = study(Design("fixed-cost", 160, {"tfp_sd": 0.02, "tfp_persistence": 0.9}, 30, weighting))
    scores = (rows["estimate"] - rows["truth"]) / rows["standard_error"]
    assert (scores.abs() <= 1.96).mean() >= 0.87  # 95%, less two errors of 4%
    assert 0.7 < scores.std() < 1.3
    assert (rows["p_value"] <= 0.05).mean() <= 0.17


@pytest.mark.parametrize("model", ["fixed-cost", "fixed-cost-dsge", "in-motion"])
def test_simulated_samples_are_measured_as_a_file_is(solved, model):
    solution = solved(model)
    data = simulated_targets(solution, 900, solution.scenario.seed)
    assert data.quarters == 900
    drawn = measure(cycle_of(solution.quarterly_series(900)))
    # A file's share is 1 - sales / output, which a linear model meets only to first order.
    names = [name for name in data.values if "inventory_investment" not in name]
    assert [drawn[n] for n in names] == pytest.approx([data.values[n] for n in names], rel=1e-5)
    assert drawn["sd_inventory_investment"] == pytest.approx(
        data.values["sd_inventory_investment"], rel=0.02
    )
    first = measure(cycle_of(solution.quarterly_series(100 * 40)[:40]))
    assert sample_moments(solution, list(first), 40, 100)[0] == pytest.approx(list(first.values()))


def test_a_model_that_cannot_be_simulated_has_no_errors_and_says_why():
    data = im.Targets("Mine", {"sd_gdp": 2}, covariance=[[0.01]], quarters=160)
    found = im.estimate(added(Unsimulated), ["tfp_sd"], data=data, starts=1)
    assert found.solution.moments()["sd_gdp"] == pytest.approx(2)
    assert found.table()["standard_error"].isna().all()
    assert "has no simulated quarterly series" in found.notes()[0]
    with pytest.raises(im.InputError, match="Efficient weights need samples simulated"):
        im.estimate(added(Unsimulated), ["tfp_sd"], data=data, weighting="efficient", starts=1)


def test_efficient_weights_give_generalised_least_squares_and_its_chi_squared():
    errors, observed = np.array([0.1, 0.3, 0.2]), np.array([2.0, 2.5, 1.8])
    values = dict(zip(("sd_gdp", "sd_sales", "sd_hours"), observed, strict=True))
    data = im.Targets("Three readings", values, covariance=np.diag(errors**2))
    found = im.estimate(added(Unsimulated), ["tfp_sd"], data=data, weighting="efficient", starts=1)
    mean = np.average(observed, weights=errors**-2)
    statistic = (((observed - mean) / errors) ** 2).sum()
    row = found.table().iloc[0]
    assert found.solution.moments()["sd_gdp"] == pytest.approx(mean, rel=1e-5)
    assert row["standard_error"] / row["estimate"] == pytest.approx(
        (errors**-2).sum() ** -0.5 / mean, rel=1e-4
    )
    assert found.j_test.statistic == pytest.approx(statistic / 1.01, rel=1e-4)  # the ridge
    assert found.j_test.degrees_of_freedom == 2
    assert found.j_test.p_value == pytest.approx(chi2.sf(statistic, 2), abs=0.02)


def test_the_j_test_rejects_data_from_another_model(solved):
    data = simulated_targets(solved("fixed-cost-dsge"), 160, 1)
    found = im.estimate("fixed-cost", SHOCK, data=data, weighting="efficient", starts=1)
    assert found.j_test.p_value < 0.01
    assert "is rejected" in found.verdict()
    assert any("assume that the model is right" in text for text in found.warnings())


def test_an_interval_reaches_a_distant_value_that_fits_as_well():
    # Filtered volatility rises and then falls with persistence, so two values give each level.
    model = added(Simulated)
    volatility = im.solve(model, tfp_persistence=0.75).moments()["sd_gdp"]
    data = im.Targets("One moment", {"sd_gdp": volatility}, covariance=[[0.05**2]])
    found = im.estimate(model, ["tfp_persistence"], data=data, starts=1)
    row = found.table().iloc[0]
    lowest = im.solve(model, tfp_persistence=row["estimate"] - 1.96 * row["standard_error"])
    assert lowest.moments()["sd_gdp"] == pytest.approx(volatility - 1.96 * 0.05, abs=0.01)


@pytest.mark.parametrize(("start", "cover", "jumps"), [(0.11, 0.5, True), (0.25, 0.73, False)])
def test_there_is_no_error_where_firms_change_their_policy(start, cover, jumps):
    # Inventories over sales go from 0.45 to 0.61 at once, near an order cost of 0.12.
    data = im.Targets("Cover", {"inventory_sales_mean": cover}, quarters=160)
    scenario = im.scenario("fixed-cost", max_order_cost=start)
    found = im.estimate(scenario, ["max_order_cost"], data=data, starts=1)
    row = found.table().iloc[0]
    assert np.isnan(row["standard_error"]) == ("jump" in row["remark"]) == jumps
    assert any("jump" in text for text in found.warnings()) == jumps


@pytest.mark.parametrize(("high", "has_error"), [(0.019, True), (0.008, False)])
def test_a_bound_leaves_an_error_only_if_chance_could_have_reached_it(high, has_error):
    model = added(Simulated)
    volatility = im.solve(model, tfp_sd=0.02).moments()["sd_gdp"]
    data = im.Targets("One moment", {"sd_gdp": volatility}, quarters=160)
    row = im.estimate(model, {"tfp_sd": (0.001, high)}, data=data, starts=1).table().iloc[0]
    assert row["on_bound"] == "upper"
    assert np.isfinite(row["standard_error"]) == has_error == (not row["remark"])


def test_a_link_holds_the_length_and_the_weighting_and_needs_neither():
    bare = "moments=sd_gdp:1.5&data_title=Mine"
    asked = fit_question_from_link(bare).estimation
    assert (asked.targets.quarters, asked.weighting) == (None, "identity")
    full = fit_question_from_link(f"{bare}&quarters=160&weighting=efficient").to_query()
    asked = fit_question_from_link(full).estimation
    assert (asked.targets.quarters, asked.weighting) == (160, "efficient")
    for bad, field in [(f"{bare}&quarters=3", "quarters"), ("weighting=best", "weighting")]:
        with pytest.raises(im.InputError, match=field):
            fit_question_from_link(bad)


def test_the_command_gives_the_j_test_and_refuses_it_for_published_moments(solved, tmp_path):
    file = tmp_path / "simulated.csv"
    file.write_bytes(simulated_csv(solved("fixed-cost"), 120, 1))
    asked = ["fixed-cost", "--free=tfp_sd", "--starts=1", "--weighting=efficient"]
    result = CliRunner().invoke(command, [*asked, f"--file={file}", "--flows=quarter", "--csv=-"])
    row = pd.read_csv(io.StringIO(result.stdout)).iloc[0]
    assert abs(row["estimate"] - 0.01639) < 3 * row["standard_error"] < 0.005
    assert row["j_degrees_of_freedom"] == 13
    assert "need the length of the sample" in str(CliRunner().invoke(command, asked).exception)
