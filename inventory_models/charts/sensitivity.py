"""Sensitivity results as plotly figures: tornadoes, curves, maps and Sobol bars.

Where `layout.meta.opens` names the parameters on the axes, a page can open a clicked point.
"""

import html
import textwrap
from typing import Any

import numpy as np

from ..analysis.sensitivity.local import Elasticities
from ..analysis.sensitivity.points import Point
from ..analysis.sensitivity.ranges import Range, label_of
from ..analysis.sensitivity.results import Result
from ..analysis.sensitivity.sobol import CONFIDENCE, SobolIndices
from ..analysis.sensitivity.sweeps import Sweep
from ..core.errors import InputError
from .figure import Figure
from .theme import PINNED, color

_LONGEST_BAR = 6  # times the next one; a longer bar would flatten the rest, so it is cut


def sensitivity_figure(result: Result[Any]) -> tuple[Figure, str]:
    """The figure, and one line on how to read it."""
    if isinstance(result, Elasticities):
        return _tornado(result)
    if isinstance(result, SobolIndices):
        return _sobol(result)
    assert isinstance(result, Sweep)
    if len(result.design.axes) > 2:
        raise InputError("Only a sweep of one or two parameters can be drawn. Use its table.")
    return _curve(result) if len(result.design.axes) == 1 else _map(result)


def _figure(traces: list[Figure], x: Figure, y: Figure, **layout: Any) -> Figure:
    meta = {"extents": {}, "panels": [1], "opens": layout.pop("opens", None)}
    margin = {"t": 34, "r": 16, "b": 46, "l": 64}
    return {
        "data": traces,
        "layout": {"xaxis": x, "yaxis": y, "margin": margin, "meta": meta, **layout},
    }


def _titled(text: str, **more: Any) -> Figure:
    return {"title": {"text": text}, "automargin": True, **more}


def _names_axis(labels: list[str]) -> Figure:
    return _titled(
        "", type="category", range=[len(labels) - 0.5, -0.5], categoryarray=labels, showgrid=False
    )


def _tornado(result: Elasticities) -> tuple[Figure, str]:
    frame = result.table()
    values = frame["elasticity"].to_numpy()
    sizes = [*np.abs(values[np.isfinite(values)]).tolist(), 0.0, 0.0]
    cut = sizes[0] > _LONGEST_BAR * sizes[1] > 1e-3 * sizes[0]
    limit = 1.6 * sizes[1] if cut else sizes[0]
    shown = np.clip(np.nan_to_num(values), -limit, limit)
    texts = [f"{v:+.3g}".replace("-", "−") if abs(v) > 1e-6 * limit else "0" for v in values]
    texts = ["n/a" if np.isnan(v) else text for v, text in zip(values, texts, strict=True)]
    if cut:
        texts[0] += "<br>(bar cut)"
    bars = {
        "type": "bar",
        "orientation": "h",
        "name": "Elasticity",
        "y": frame["label"].tolist(),
        "x": shown.tolist(),
        "text": texts,
        "textposition": ["inside"] * int(cut) + ["outside"] * (len(texts) - int(cut)),
        "cliponaxis": False,
        "marker": {"color": [color(int(value < 0), 0.8) for value in shown]},
        "customdata": [_wrapped(remark) for remark in frame["remark"]],
        "hovertemplate": "%{y}: %{text}<br>%{customdata}<extra></extra>",
    }
    room = 0.35 * (limit or 1)
    ends = [min(shown.min(initial=0), 0) - room, max(shown.max(initial=0), 0) + room]
    x = _titled("% change for a 1% rise", range=ends, zeroline=True, zerolinecolor=PINNED)
    reading = "The longest bars matter most here. Far from this scenario, the order can differ."
    return _figure([bars], x, _names_axis(frame["label"].tolist()), showlegend=False), reading


def _sobol(result: SobolIndices) -> tuple[Figure, str]:
    frame = result.table().fillna(0)

    def bars(kind: str, name: str, ink: int) -> Figure:
        above, below = frame[f"{kind}_high"] - frame[kind], frame[kind] - frame[f"{kind}_low"]
        whiskers = {"array": above.tolist(), "arrayminus": below.tolist(), "symmetric": False}
        return {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "y": frame["label"].tolist(),
            "x": frame[kind].tolist(),
            "error_x": whiskers | {"color": PINNED, "thickness": 1.5},
            "marker": {"color": color(ink, 0.8)},
            "hovertemplate": "%{y}: %{x:.3f}",
        }

    traces = [bars("first_order", "Alone (first order)", 0), bars("total", "In all (total)", 1)]
    x = _titled("Share of the statistic's variance", showgrid=True)
    reading = (
        "A total above the first-order share means that the parameter works through others. "
        f"Whiskers are {CONFIDENCE:.0%} intervals."
    )
    return _figure(traces, x, _names_axis(frame["label"].tolist())), reading


def _curve(result: Sweep) -> tuple[Figure, str]:
    (axis,) = result.design.axes
    xs, ys = axis.values(), [point and point.value(result.statistic) for point in result.points]
    line = {
        "type": "scatter",
        "mode": "lines+markers",
        "name": result.quantity.label,
        "showlegend": False,
        "x": xs,
        "y": ys,
        "line": {"color": color(0), "width": 2.2},
        "marker": {"size": 6},
        "hovertemplate": "%{x:.4~g}: %{y:.4~g}<extra></extra>",
    }
    gaps, warned = _marks(result, list(zip(xs, ys, strict=True)))
    gaps |= {"y": [0.03] * len(gaps["x"]), "yaxis": "y2"}  # a gap has no height
    layout: Figure = {"yaxis2": {"overlaying": "y", "range": [0, 1], "visible": False}}
    if (paper := _paper_value(result, axis)) is not None:
        at = {"xref": "x", "yref": "y domain"}
        layout["shapes"] = [
            at
            | {"type": "line", "x0": paper, "x1": paper, "y0": 0, "y1": 1, "line": {"dash": "dot"}}
        ]
        layout["annotations"] = [
            at
            | {"x": paper, "y": 1, "text": "Paper's value", "showarrow": False, "yanchor": "bottom"}
        ]
    margin = 0.02 * (axis.high - axis.low)
    x = _axis(result, axis) | {"range": [axis.low - margin, axis.high + margin]}
    y = _titled(_wrapped(result.quantity.title, 45), tickformat="~%" * _in_percent(result))
    figure = _figure([line, warned, gaps], x, y, showlegend=True, opens=_opens(result), **layout)
    return figure, "Click a point to open it in Explore."


def _map(result: Sweep) -> tuple[Figure, str]:
    across, up = result.design.axes
    xs, ys = across.values(), up.values()
    values = [point and point.value(result.statistic) for point in result.points]
    grid = {"x": xs, "y": ys, "z": [values[row :: len(ys)] for row in range(len(ys))]}
    style = ".2~%" if _in_percent(result) else ".3~g"
    heat = grid | {
        "type": "heatmap",
        "name": result.quantity.label,
        "colorscale": "Viridis",
        "colorbar": {"thickness": 14, "outlinewidth": 0, "tickformat": style},
        "hoverongaps": False,
        "hovertemplate": "%{x:.4~g}, %{y:.4~g}: %{z:.4~g}<extra></extra>",
    }
    contours = grid | {
        "type": "contour",
        "contours": {
            "coloring": "none",
            "showlabels": True,
            "labelformat": style,
            "labelfont": {"color": "white"},
        },
        "line": {"color": "rgba(255,255,255,0.75)"},
        "ncontours": 10,
        "connectgaps": False,
        "showlegend": False,
        "hoverinfo": "skip",
    }
    gaps, warned = _marks(result, [(x, y) for x in xs for y in ys])
    warned["marker"] = {"size": 4, "color": color(1)}
    traces = [heat, *[contours] * (None not in result.points), warned, gaps]
    paper = [_paper_value(result, axis) for axis in (across, up)]
    if None not in paper:
        star = {
            "symbol": "star",
            "size": 15,
            "color": "white",
            "line": {"color": "black", "width": 1},
        }
        traces.append(_scatter("Paper's values", [(paper[0], paper[1], "Paper's values")], star))
    x, y = (
        _axis(result, axis) | {"range": [axis.low - half, axis.high + half], "showgrid": False}
        for axis in (across, up)
        for half in [(axis.high - axis.low) / (axis.points - 1) / 2]
    )
    figure = _figure(traces, x, y, showlegend=True, opens=_opens(result))
    return figure, "Lines join equal values. Click a point to open it in Explore."


def _marks(result: Sweep, places: list[tuple[float, Any]]) -> tuple[Figure, Figure]:
    """The points with no value, and those with a warning, each with its text on hover."""
    solved: list[tuple[float, Any, Point]] = [
        (x, y, point) for (x, y), point in zip(places, result.points, strict=True) if point
    ]
    gaps = [(x, y, text) for x, y, point in solved if (text := point.gap(result.statistic))]
    warned = [
        (x, y, p.warnings[0]) for x, y, p in solved if p.warnings and not p.gap(result.statistic)
    ]
    return (
        _scatter("No value", gaps, {"symbol": "x", "size": 8, "color": PINNED}),
        _scatter(
            "With a warning", warned, {"symbol": "circle-open", "size": 12, "color": color(1)}
        ),
    )


def _scatter(name: str, points: list[tuple[Any, Any, str]], marker: Figure) -> Figure:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "x": [x for x, _, _ in points],
        "y": [y for _, y, _ in points],
        "text": [_wrapped(text) for _, _, text in points],
        "marker": marker,
        "hovertemplate": "%{text}<extra></extra>",
    }


def _axis(result: Sweep, axis: Range) -> Figure:
    return _titled(_wrapped(label_of(result.scenario, axis.name)))


def _opens(result: Sweep) -> Figure:
    return {"query": result.scenario.to_query(), "axes": [a.names for a in result.design.axes]}


def _paper_value(result: Sweep, axis: Range) -> float | None:
    paper = result.scenario.model.presets[result.scenario.preset].calibration
    value = float(getattr(paper, axis.names[0]))
    return value if axis.low <= value <= axis.high else None


def _in_percent(result: Sweep) -> bool:
    return result.quantity.style.endswith("%")


def _wrapped(text: str, width: int = 70) -> str:
    return "<br>".join(html.escape(line, False) for line in textwrap.wrap(text, width))
