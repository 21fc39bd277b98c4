"""A track holds every position of a slider, each just as an exact request would show it."""

import base64
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from plotly.io.json import to_json_plotly

import inventory_models as im
from callbacks.components.summary import summary_texts
from callbacks.jobs.protocol import VOLATILE, answer
from callbacks.live import track as track_module
from callbacks.live.positions import PART, Scale, text_of, value_of
from callbacks.pages.explore.draft import landmarks_of
from callbacks.pages.explore.view import track
from inventory_models.charts.figure import to_figure
from inventory_models.core.model import ignore_progress
from inventory_models.core.parameters import Slider


def request_for(model, name, preset=None):
    """For the coarsest part."""
    start = im.scenario(model, preset=preset)
    landmarks = landmarks_of(start.model, start.preset)
    scale = Scale(name, start.model.parameters[name].slider, landmarks)
    others = {n: text_of(n, value, landmarks) for n, value in landmarks[0].items() if n != name}
    level = max(level for level in range(20) if scale.part(level, 0))
    chosen = {"model": model, "preset": start.preset, "method": start.method, "slider": name}
    return {**chosen, "values": others, "level": level, "block": 0}, scale


def part_for(request):
    return json.loads(track(ignore_progress, request)["part"])


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    monkeypatch.setattr(track_module, "_PART_SECONDS", 600)


@pytest.mark.parametrize("last", [*range(1, 70), 127, 128, 129, 998, 1024, 1025])
def test_the_parts_cover_each_position_once(last):
    scale = Scale("x", Slider(0.1, 0.1 + 0.003 * last, 0.003), [])
    parts = [scale.part(level, block) for level in range(12) for block in range(40)]
    assert sorted(position for part in parts for position in part) == list(range(last + 1))
    assert max(map(len, parts)) <= PART + 1
    coarsest = [part for part in parts if part][-1]
    assert (coarsest[0], coarsest[-1]) == (0, last)


@pytest.mark.parametrize("model", im.catalogue())
def test_each_frame_equals_the_exact_solutions_figures(model):
    parameters = im.catalogue()[model].parameters
    name = next(name for name, one in parameters.items() if getattr(one, "slider", None))
    request, scale = request_for(model, name)
    part = part_for(request)
    assert [frame["position"] for frame in part["frames"]] == scale.part(request["level"], 0)
    solved = [frame for frame in part["frames"] if "charts" in frame]
    assert len(solved) > 5
    for frame in solved[::-4]:  # in another order than the track's
        value = float(value_of(name, frame["value"], scale.landmarks))
        low, _, step = scale.slider
        assert abs(value - low - frame["position"] * step) <= step / 2 + 1e-12
        solution = im.solve(model, **{name: value})
        assert summary_texts(solution, None).items() <= frame["texts"].items()
        assert len(frame["charts"]) == 4
        for chart, packed in frame["charts"].items():
            exact = json.loads(to_json_plotly(to_figure(solution.plot(chart))))
            assert_same(unpacked(part, packed), exact)


def unpacked(part, packed):
    figure = json.loads(part["shapes"][packed["shape"]])
    for trace, points in zip(figure["data"], packed["points"], strict=True):
        trace |= points
        for axis in points.keys() & {"x", "y"}:
            numbers = np.frombuffer(base64.b64decode(part["arrays"][points[axis]]), "<f4")
            trace[axis] = [None if np.isnan(one) else float(f"{one:.6g}") for one in numbers]
    for axis, limits in packed["ranges"].items():
        figure["layout"][axis]["range"] = limits
    figure["layout"]["meta"]["extents"] = packed["extents"]
    return figure


def assert_same(frame, exact):
    """A frame has the labelled lines as its last traces, and the exact figure as shapes."""
    count = len(exact["data"])
    assert frame["data"][:count] == exact["data"]
    lines, kept = (figure["layout"].pop("shapes") for figure in (exact, frame))
    moved = [line for line in lines if line not in kept]
    assert len(lines) == len(kept) + len(moved)
    for trace, line in zip(frame["data"][count:], moved, strict=True):
        at = "x" if trace["meta"]["spans"] == "y" else "y"
        assert trace[at] == pytest.approx([line[f"{at}0"], line[f"{at}1"]], rel=5e-6)
    labels = [label["text"] for label in frame["layout"].pop("annotations")]
    labels += ["".join(trace["text"]).strip() for trace in frame["data"][count:]]
    assert sorted(labels) == sorted(label["text"] for label in exact["layout"].pop("annotations"))
    assert frame["layout"] == exact["layout"]


def test_a_position_with_no_solution_says_why_and_has_no_charts():
    request, _ = request_for("taxed-growth", "band_low", "band-tax")
    frames = part_for(request)["frames"]
    assert {"charts" in frame for frame in frames} == {True, False}
    for frame in frames:
        if "charts" not in frame:
            with pytest.raises(im.InventoryLabError) as caught:
                im.solve("taxed-growth", preset="band-tax", band_low=float(frame["value"]))
            assert frame["remark"] == f"No solution. {caught.value}"
            assert "texts" not in frame


def test_a_part_that_got_no_processor_time_is_not_cached(monkeypatch):
    request, _ = request_for("taxed-growth", "tax_rate")
    assert VOLATILE not in track(ignore_progress, request)
    clock = iter(range(0, 10**6, 400))
    monkeypatch.setattr(track_module.time, "monotonic", lambda: next(clock))
    result = track(ignore_progress, request)
    assert VOLATILE in result
    assert 0 < len(json.loads(result["part"])["frames"]) < PART


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"model": "x"}, "Unknown model"),
        ({"preset": "x"}, "Unknown preset"),
        ({"slider": "x"}, "Unknown parameter"),
        ({"slider": "allow_inventories"}, "has no slider"),
        ({"values": []}, "must be a JSON object"),
        ({"level": 10**9}, "level"),
        ({"level": None}, "level"),
        ({"block": -1}, "block"),
        ({"block": 0.5}, "block"),
    ],
)
def test_a_bad_request_is_refused(fault, message):
    reply = answer(track, ignore_progress, request_for("speculation", "growth_sd")[0] | fault)
    assert message in reply["problems"][0]["message"]
    assert "retry" not in reply


def test_a_part_beyond_the_track_is_empty_and_a_slow_method_is_not_run():
    request, _ = request_for("speculation", "growth_sd")
    assert part_for(request | {"level": 0, "block": 99})["frames"] == []
    assert "pending" in answer(track, ignore_progress, request | {"method": "grid"})


numbers = st.floats(-1e6, 1e6).map(lambda value: float(f"{value:.12g}"))


@given(numbers, st.lists(numbers, max_size=2), st.sampled_from([0, 1e-9, -1e-9]))
def test_a_value_comes_back_from_its_text(value, others, nudge):
    near = [value * (1 + nudge), float(f"{value:.7g}") * (1 + nudge)]
    landmarks = [{"x": float(f"{one:.12g}")} for one in (*others, *near)]
    for one in (value, float(f"{value:.7g}"), *(landmark["x"] for landmark in landmarks)):
        assert float(value_of("x", text_of("x", one, landmarks), landmarks)) == one


@pytest.mark.parametrize("model", im.catalogue().values(), ids=lambda model: model.id)
def test_the_controls_texts_give_back_every_preset(model):
    landmarks = landmarks_of(model, model.default_preset)
    for preset in model.presets:
        start = model.scenario(preset=preset)
        texts = {name: text_of(name, value, landmarks) for name, value in start.parameters.items()}
        values = {name: value_of(name, text, landmarks) for name, text in texts.items()}
        assert model.scenario(values, preset=preset) == start


def test_only_a_landmarks_decimals_are_shortened():
    landmarks = [{"x": 0.113880126183}]
    assert text_of("x", 0.113880126183, landmarks) == "0.1138801"
    assert text_of("x", 0.213880126183, landmarks) == "0.213880126183"
    assert value_of("x", "nonsense", landmarks) == "nonsense"
