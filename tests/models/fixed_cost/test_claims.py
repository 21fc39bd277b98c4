"""The two (S,s) papers' numbers under the replication rule."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import inventory_models as im
from inventory_models.core.claims import Case, Printed, Run
from inventory_models.models.fixed_cost.claims import misses
from inventory_models.models.fixed_cost.claims.sampling import LINEAR_RUNS, Simulated, named
from inventory_models.models.fixed_cost.dynamics import SERIES

KT, WWX = "fixed-cost", "fixed-cost-dsge"


@cache
def rows_of(name, method):
    model = im.catalogue()[name]
    claims = tuple(claim for claim in model.claims if claim.case.method == method)
    rows = im.replicate(replace(model, claims=claims), figures=False).rows
    return {(row.source, row.quantity): row for row in rows}


def meets(row):
    return row.computed is not None and abs(row.computed - row.published) <= row.tolerance


@pytest.mark.parametrize(("name", "known"), [(KT, misses.KHAN_THOMAS), (WWX, misses.WANG_WEN_XU)])
def test_every_tolerance_is_computed_and_every_miss_names_a_claim(name, known):
    claims = im.catalogue()[name].claims
    assert all(c.tolerance is None and isinstance(c.published, Printed) for c in claims)
    places = {(claim.source, claim.quantity) for claim in claims}
    assert len(places) == len(claims)
    assert places >= {(s, q) for by in known.values() for s, listed in by.items() for q in listed}


@pytest.mark.parametrize(
    ("name", "method"),
    [(KT, None), (WWX, None), pytest.param(KT, "krusell-smith", marks=pytest.mark.slow)],
)
def test_a_row_has_a_reason_for_failing_exactly_when_it_fails(name, method):
    assert [key for key, row in rows_of(name, method).items() if row.expected != meets(row)] == []


def test_the_table_that_storage_cost_was_fitted_to_is_not_counted():
    reasons = [row.reason for (source, _), row in rows_of(KT, None).items() if source == "Table 2"]
    assert reasons == ["fitted"] * 26


def test_a_steady_state_figure_is_allowed_only_its_rounding():
    row = rows_of(KT, None)["Section V", "High inventory: Inventories / sales"]
    assert (row.published, row.sampling_error) == (0.8315, None)
    assert row.tolerance == pytest.approx(5e-5)
    assert row.status == "not-reproduced"  # a rise of 0.106 from the baseline, for 0.116


def test_amplification_is_judged_on_its_distance_from_one():
    row = rows_of(WWX, None)["Table 8", "Amplification at φ = 0.1"]
    assert row.computed == pytest.approx(1.058, abs=0.002)
    assert (row.published, row.status) == (1.023, "not-reproduced")


def test_the_three_shock_model_is_fitted_to_table_6_and_tested_on_table_7():
    rows = {
        q: row
        for (_, q), row in rows_of(WWX, None).items()
        if q.startswith(("Khan-Thomas:", "Its"))
    }
    shares = [row for row in rows.values() if row.source == "Table 6"]
    assert [row.reason for row in shares] == ["fitted"] * 12
    assert max(abs(row.computed - row.published) for row in shares) < 0.002
    assert rows["Khan-Thomas: GDP, s.d., %"].reason == "fitted"
    assert rows["Its control: Investment, s.d., %"].status == "reproduced-with-inference"


@pytest.mark.slow
def test_the_papers_own_method_gives_its_correlations_but_not_its_rises():
    rows = rows_of(KT, "krusell-smith")
    assert all(meets(row) for (_, quantity), row in rows.items() if "orrelation" in quantity)
    rise = rows["Section V", "High inventory: rise in GDP's s.d. over the baseline's"]
    assert (rise.published, rise.status) == (0.010, "not-reproduced")
    # On common draws a difference is far better measured than either of its terms.
    assert rise.sampling_error < rows["Table 4", "Baseline: GDP, s.d., %"].sampling_error / 10


@pytest.mark.parametrize(("name", "quarters"), [(KT, 10_000), (WWX, 5_000)])
def test_the_sampling_error_of_a_volatility_is_bartletts(name, quarters):
    """A sample variance has variance 2/T times the mean of the squared spectrum."""
    solution = im.solve(name)
    gdp = [solution.dynamics.impulse(s, 1, 4096)[:, SERIES.index("gdp")] for s in solution.shocks]
    growth = np.fft.fft(np.diff(gdp, prepend=0))[:, 1:]  # a permanent response has no transform
    differencing = 2 - 2 * np.cos(2 * np.pi * np.arange(1, 4096) / 4096)
    gain = 1600 * differencing**2 / (1 + 1600 * differencing**2)
    spectrum = (np.abs(growth) ** 2).sum(axis=0) / differencing * gain**2
    sd = spectrum.mean() ** 0.5
    asymptotic = (2 * (spectrum**2).mean() / quarters) ** 0.5 / (2 * sd)

    run, runs = Run(Case(""), lambda _: solution), Simulated(named("sd_gdp"), quarters)
    assert runs.value(run) == pytest.approx(sd, rel=1e-3)
    assert runs.error(run) == pytest.approx(asymptotic, rel=3 / (2 * LINEAR_RUNS) ** 0.5)
