import numpy as np
import plotly.graph_objects as go
import pytest

import inventory_models as im
from inventory_models.charts.figure import to_figure
from inventory_models.charts.theme import PINNED
from inventory_models.core.plot import Panel, Plot, Series

CHARTS = [(model.id, chart) for model in im.catalogue().values() for chart in model.charts]


@pytest.mark.parametrize(("model", "name"), CHARTS)
def test_plotly_accepts_every_chart_and_its_pinned_twin(solved, model, name):
    alone = im.chart(solved(model), name)
    both = im.chart(solved(model), name, pinned=solved(model, seed=1))
    assert isinstance(alone, go.Figure)
    assert alone.layout.yaxis.title.text
    assert PINNED not in alone.to_json()
    assert len(both.data) == 2 * len(alone.data)
    assert PINNED in both.data[0].to_json()


def test_a_pinned_histogram_is_rescaled_to_the_same_bins(solved):
    wide, narrow = (
        solved("speculation", "model-2", growth_sd=0.05),
        solved("speculation", "model-2"),
    )
    figure = im.chart(wide, "rates", pinned=narrow)
    widths = [np.diff(trace.x)[0] for trace in figure.data]
    areas = [sum(trace.y) * width for trace, width in zip(figure.data, widths, strict=True)]
    assert widths[0] < widths[-1]
    assert areas == pytest.approx([areas[0]] * 4, rel=1e-3)


def test_a_figure_carries_its_scenario_and_warnings(solved):
    glut = solved("speculation", growth_sd=0.06, high_shock_probability=0.8, discount_factor=0.998)
    subtitle = im.chart(glut, "rates").layout.title.subtitle.text
    assert "growth_sd = 0.06" in subtitle
    assert "Warning: Less accurate" in subtitle


def test_points_are_rounded_exactly_as_they_print_to_six_digits():
    rng = np.random.default_rng(0)
    powers = 10.0 ** rng.integers(-30, 30, 5000)
    ties = (rng.integers(10**5, 10**6, 5000) + 0.5) / 10.0 ** rng.integers(0, 12, 5000)
    beside = [np.nextafter(x, to) for x in (powers, ties) for to in (0, np.inf)]
    odd = [0.0, -0.0, 5e-324, 1e300, 999999.5, 0.9999995, np.nan, np.inf, -np.inf]
    y = np.concatenate([rng.standard_normal(5000) * powers, powers, ties, *beside, odd])
    plot = Plot((Panel("x", "y", (Series("y", np.arange(len(y)), y),)),), "")
    (trace,) = to_figure(plot)["data"]
    printed = [float(f"{v:.6g}") if np.isfinite(v) else None for v in y]
    assert list(map(repr, trace["y"])) == list(map(repr, printed))
    assert list(map(repr, trace["x"])) == list(map(str, range(len(y))))
