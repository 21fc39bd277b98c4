import io

import pandas as pd
import pytest

import inventory_models as im
from inventory_models.analysis.formats import to_csv
from inventory_models.analysis.script import python_lines
from inventory_models.analysis.tables import exportable_tables, named_table, plot_table


@pytest.mark.parametrize("model", im.catalogue())
def test_the_python_lines_reproduce_the_result(solved, model, capsys):
    solution, names = solved(model, seed=4, discount_factor=0.98), {}
    exec(python_lines(solution), names)
    assert names["solution"].statistics() == solution.statistics()
    assert "policy" in names["figures"]


@pytest.mark.parametrize("model", im.catalogue())
def test_every_table_survives_csv(solved, model):
    for name in exportable_tables(solved(model).model):
        if getattr(solved(model).model.tables.get(name), "method", None):
            continue
        frame = named_table(solved(model), name)
        read = pd.read_csv(io.StringIO(to_csv(frame)))
        assert read.shape == frame.shape
        assert read.iloc[:, 2].tolist() == pytest.approx(frame.iloc[:, 2].tolist(), nan_ok=True)


def test_csv_states_units_and_warnings(solved):
    header, first = to_csv(solved("speculation").responses(), ("Fragile.",)).splitlines()[:2]
    assert "rate (percentage points a year)" in header
    assert header.endswith(",warning")
    assert first.endswith(",Fragile.")


def test_a_charts_table_holds_its_points(solved):
    frame = plot_table(solved("speculation").plot("rates"), "Rates")
    assert frame["y"].sum() == pytest.approx(100)
