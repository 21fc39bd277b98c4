"""A model's Plot as a plotly figure. Plain dicts are built many times faster than objects."""

from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.plot import Mark, Panel, Plot, Series
from .theme import PINNED, color

Figure = dict[str, Any]

_DIGITS = 6
_EXACT_POWERS = np.array([float(10**n) for n in range(23)])  # all that a float holds exactly
_MOST_LABELLED_BARS = 7
_PLACEHOLDER = Series("", np.zeros(1), np.zeros(1))  # plotly drops a panel that has no trace


def to_figure(plot: Plot, pinned: Plot | None = None) -> Figure:
    """`layout.meta.extents` holds each axis's data range, which lets a page hold axes still."""
    layout: Figure = {
        "margin": {"t": 28, "r": 12, "b": 44, "l": 56},
        "showlegend": any(len(panel.series) > 1 for panel in plot.panels),
        "shapes": [],
        "annotations": [],
        "meta": {"extents": {}, "panels": [panel.width for panel in plot.panels]},
    }
    ghosts: list[Figure] = []
    traces: list[Figure] = []
    domains = _domains(tuple(panel.width for panel in plot.panels))
    for index, (panel, domain) in enumerate(zip(plot.panels, domains, strict=True)):
        suffix = str(index + 1) if index else ""
        axes = {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"}
        behind = _comparable(panel, pinned.panels[index : index + 1] if pinned else ())
        ghosts += [_ghost(series, panel) | axes for series in behind]
        traces += [_trace(series, panel) | axes for series in panel.series or (_PLACEHOLDER,)]
        for letter, other in ("xy", "yx"):
            axis, extent = _axis(letter, panel, (*panel.series, *behind))
            layout[f"{letter}axis{suffix}"] = axis | {"anchor": f"{other}{suffix}"}
            if extent:
                layout["meta"]["extents"][f"{letter}axis{suffix}"] = extent
        layout[f"xaxis{suffix}"]["domain"] = list(domain)
        layout["shapes"] += [_line(mark, suffix) for mark in panel.marks]
        layout["annotations"] += _labels(panel, suffix, layout[f"xaxis{suffix}"].get("range"))
    _list_each_once(traces)
    _list_points(ghosts + traces)
    return {"data": ghosts + traces, "layout": layout}


def _list_each_once(traces: list[Figure]) -> None:
    """A series that recurs in several panels gets one legend entry, which switches them all."""
    listed = set()
    for trace in traces:
        if trace["showlegend"]:
            trace |= {"showlegend": trace["name"] not in listed, "legendgroup": trace["name"]}
            listed.add(trace["name"])


@lru_cache(maxsize=64)
def _domains(relative_widths: tuple[float, ...]) -> list[tuple[float, float]]:
    gap = 0.13 if len(relative_widths) < 3 else 0.07
    widths = np.array(relative_widths)
    widths = widths / widths.sum() * (1 - gap * (len(widths) - 1))
    starts = np.cumsum(widths + gap) - widths - gap
    return [(round(abs(a), 4), round(a + w, 4)) for a, w in np.c_[starts, widths].tolist()]


def _comparable(panel: Panel, pinned: tuple[Panel, ...]) -> list[Series]:
    """The pinned panel's series, with histograms rescaled to this panel's bin width."""
    if not pinned or (pinned[0].x_label, pinned[0].y_label) != (panel.x_label, panel.y_label):
        return []
    width = max((series.bin_width for series in panel.series), default=0)
    return [
        replace(series, y=series.y * width / series.bin_width)
        if series.bin_width and width
        else series
        for series in pinned[0].series
    ]


def _trace(series: Series, panel: Panel) -> Figure:
    ink = color(series.color)
    trace: Figure = {
        "type": "scatter",
        "mode": "lines",
        "name": series.name,
        "showlegend": len(panel.series) > 1,  # the axes name a series that stands alone
        "x": series.x,
        "y": series.y,
        "line": {
            "color": ink,
            "width": 2.2,
            "dash": "dash" if series.kind == "dashed" else "solid",
        },
        "hovertemplate": f"{panel.x_label}: %{{x:.4~g}}<br>{panel.y_label}: %{{y:.4~g}}",
    }
    trace["line"]["simplify"] = False  # it would draw corners in a smooth curve
    if series.kind == "histogram":
        x, y = _outline(series)
        trace |= {"x": x, "y": y, "fill": "tozeroy"}
        trace |= {"fillcolor": color(series.color, 0.45)}
        trace["line"] |= {"shape": "hvh", "width": 1.2}
    elif series.kind in ("points", "spike"):
        trace |= {"mode": "markers", "marker": {"size": 8, "color": ink}}
        del trace["line"]
        if series.kind == "spike":  # an error bar down to zero makes the stem
            stems = {"array": [0] * len(series.y), "arrayminus": trace["y"], "symmetric": False}
            trace["error_y"] = stems | {"width": 0, "thickness": 3.5, "color": ink}
            trace["hovertemplate"] += "<br>(a point mass)"
    elif series.kind == "bar":
        del trace["mode"], trace["line"]
        trace |= {"type": "bar", "marker": {"color": color(series.color, 0.75)}}
        if sum(len(one.x) for one in panel.series) <= _MOST_LABELLED_BARS:
            trace |= {"texttemplate": "%{y:.3~r}", "textposition": "outside", "cliponaxis": False}
        trace["hovertemplate"] = f"%{{x}}: %{{y:.4~g}} ({panel.y_label})"
    return trace


def _ghost(series: Series, panel: Panel) -> Figure:
    trace = _trace(series, panel)
    trace["name"], trace["meta"] = "Pinned", f"{series.name}, in grey"
    trace["hovertemplate"] += f"<extra>Pinned: {series.name}</extra>"
    trace["showlegend"] = False
    for decoration in ("fill", "texttemplate"):
        trace.pop(decoration, None)
    for part in ("line", "marker", "error_y"):
        if part in trace:
            trace[part]["color"] = PINNED
    if "line" in trace:
        trace["line"]["width"] = 1.5
    return trace


def _outline(series: Series) -> tuple[NDArray[Any], NDArray[Any]]:
    """The occupied bins, with an empty one at each end to close the shape."""
    occupied = np.flatnonzero(series.y > 1e-5 * series.y.max())
    keep = slice(occupied[0], occupied[-1] + 1) if len(occupied) else slice(None)
    x, width = series.x[keep], series.bin_width
    closed = np.concatenate([[x[0] - width], x, [x[-1] + width]])
    return closed, np.concatenate([[0], series.y[keep], [0]])


def _axis(letter: str, panel: Panel, series: tuple[Series, ...]) -> tuple[Figure, list[float]]:
    """An axis, and the range of what it must show (empty for names or logs)."""
    axis: Figure = {"title": {"text": getattr(panel, f"{letter}_label")}}
    kinds = {one.kind for one in series}
    if letter == "x" and "bar" in kinds:
        return axis | {"type": "category"}, []
    if letter == "y" and panel.log_y:
        decades = np.ptp(np.log10([y for one in series for y in one.y if y > 0] or [1]))
        ticks = {"dtick": 1 + int(decades // 5)} if decades > 2 else {}
        return axis | {"type": "log", "tickformat": ".0e"} | ticks, []
    tallest_bin = max((one.y.max() for one in series if one.kind == "histogram"), default=np.inf)
    # A spike that would flatten the bins runs off the top instead.
    in_view = [
        s for s in series if letter == "x" or s.kind != "spike" or s.y.max() < 6 * tallest_bin
    ]
    values = [getattr(one, letter) for one in in_view]
    values.append([mark.value for mark in panel.marks if mark.axis == letter])
    stands_on_zero = letter == "y" and bool(kinds & {"histogram", "spike", "bar"})
    shown = np.concatenate([*values, [0.0] * stands_on_zero])
    shown = shown[np.isfinite(shown)]
    low, high = (float(shown.min()), float(shown.max())) if len(shown) else (0.0, 0.0)
    span = high - low if high - low > 1e-6 else 0.0  # less is rounding noise
    if not span:
        axis["range"] = [low - 0.05, high + 1]
    elif (
        letter == "x"
        and kinds <= {"line", "dashed"}
        and not any(m.axis == "x" for m in panel.marks)
    ):
        axis["range"] = [low - 0.01 * span, high + 0.01 * span]
    else:
        below = (0.14 if low else 0) if stands_on_zero else 0.08
        axis["range"] = [low - below * span, high + (0.14 if stands_on_zero else 0.08) * span]
    if not series:
        axis |= {"showticklabels": False, "showgrid": False, "ticks": ""}
    return axis | {"type": "linear"}, [low, high] if span else []


def _line(mark: Mark, suffix: str) -> Figure:
    along, across = mark.axis, "y" if mark.axis == "x" else "x"
    return {
        "type": "line",
        "layer": "below",
        "line": {"dash": "dot" if mark.label else "solid"},
        f"{along}ref": f"{along}{suffix}",
        f"{along}0": mark.value,
        f"{along}1": mark.value,
        f"{across}ref": f"{across}{suffix} domain",
        f"{across}0": 0,
        f"{across}1": 1,
    }


def _labels(panel: Panel, suffix: str, x_range: list[float] | None) -> list[Figure]:
    whole = {"xref": f"x{suffix} domain", "yref": f"y{suffix} domain", "showarrow": False}
    labels = []
    for mark in panel.marks:
        if mark.label:
            upright = mark.axis == "x"
            near_edge = upright and x_range and mark.value > 0.25 * x_range[0] + 0.75 * x_range[1]
            place = {"x": 0, "y": 1, mark.axis: mark.value, f"{mark.axis}ref": mark.axis + suffix}
            side = {"xanchor": "right" if near_edge else "left", "xshift": -3 if near_edge else 3}
            labels.append(
                {
                    **whole,
                    **place,
                    **side,
                    "yanchor": "top" if upright else "bottom",
                    "text": mark.label,
                }
            )
    if panel.note:
        labels.append(whole | {"text": panel.note, "x": 0.5, "y": 0.55, "font": {"size": 14}})
    return labels


def _list_points(traces: list[Figure]) -> None:
    """Turn the traces' arrays into JSON. Floats are rounded, all in one pass, to travel light."""
    places = [(trace, key) for trace in traces for key in "xy"]
    places += [(trace["error_y"], "arrayminus") for trace in traces if "error_y" in trace]
    floats = [holder[key] for holder, key in places if holder[key].dtype.kind == "f"]
    rounded = iter(_rounded(np.concatenate([[], *floats])))
    for holder, key in places:
        values = holder[key]
        is_float = values.dtype.kind == "f"
        holder[key] = list(islice(rounded, len(values))) if is_float else values.tolist()


@np.errstate(all="ignore")
def _rounded(values: NDArray[np.float64]) -> list[float | None]:
    """Each as it reads when printed to _DIGITS digits. A value that is not finite is a gap."""
    decimals = _DIGITS - 1 - np.floor(np.log10(np.abs(values)))
    in_reach = (decimals >= 0) & (decimals < len(_EXACT_POWERS))
    power = _EXACT_POWERS[np.where(in_reach, decimals, 0).astype(int)]
    scaled = values * power
    whole = np.rint(scaled)
    listed: list[float | None] = (whole / power).tolist()
    # Scaling can tip a near tie the wrong way, so those are printed too.
    is_sure = (in_reach & (np.abs(scaled - whole) < 0.499999)) | (values == 0)
    doubtful = np.flatnonzero(~is_sure)
    for i, value in zip(doubtful.tolist(), values[doubtful].tolist(), strict=True):
        listed[i] = float(f"{value:.{_DIGITS}g}") if value - value == 0 else None
    return listed
