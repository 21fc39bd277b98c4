import numpy as np
import plotly.graph_objects as go
import pytest

import inventory_models as im
from inventory_models.charts.theme import PINNED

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
