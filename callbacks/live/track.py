"""A track: a slider's positions, each really solved, in a form that is quick to send and draw."""

import base64
import json
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from inventory_models import InventoryLabError
from inventory_models.charts.figure import Figure
from inventory_models.charts.theme import PINNED
from inventory_models.core.parameters import Integer

from ..jobs.protocol import VOLATILE, Request
from .positions import Scale

_PART_SECONDS = 3.0  # the positions that a part has not reached by then are left out
_LEVEL, _BLOCK = Integer(label="Level", bounds=(0, 30)), Integer(label="Block", bounds=(0, 10**6))


@dataclass(frozen=True)
class Frame:
    """What one position shows. `texts` go in the elements whose `data-live` has their key."""

    figures: Mapping[str, Figure]
    texts: Mapping[str, str]
    remark: str = ""


def solve_part(request: Request, scale: Scale, frame_at: Callable[[str], Frame]) -> dict[str, Any]:
    """The part that a request names. `frame_at` gets the text of the slider's box."""
    level, block = _LEVEL.check("level", request.get("level")), request.get("block")
    packer, frames = _Packer(), []
    positions = scale.part(level, _BLOCK.check("block", block))
    started, started_working = time.monotonic(), time.process_time()
    for position in positions:
        if time.monotonic() - started > _PART_SECONDS:
            break
        entry: dict[str, Any] = {"position": position, "value": scale.text_at(position)}
        try:
            frame = frame_at(entry["value"])
        except InventoryLabError as error:
            entry["remark"] = f"No solution. {error}"
        else:
            charts = {name: packer.pack(figure) for name, figure in frame.figures.items()}
            entry |= {"charts": charts, "texts": frame.texts, "remark": frame.remark}
        frames.append(entry)
    part = {"frames": frames, "shapes": list(packer.shapes), "arrays": list(packer.arrays)}
    # As one string, which neither the web process nor Dash's store has to walk through.
    result = {"part": json.dumps(part, separators=(",", ":"), ensure_ascii=False)}
    was_starved = time.process_time() - started_working < _PART_SECONDS / 2
    return {**result, VOLATILE: True} if len(frames) < len(positions) and was_starved else result


class _Packer:
    """Splits figures into their points and their shape, which is all else. Each is kept once.

    Plotly moves points three times as fast as it redraws, but only while the shape holds still.
    """

    def __init__(self) -> None:
        self.shapes: dict[str, int] = {}
        self.arrays: dict[str, int] = {}

    def pack(self, figure: Figure) -> dict[str, Any]:
        layout = figure["layout"]
        traces = [*figure["data"], *_take_marks(layout)]
        points = [self._take_points(trace) for trace in traces]
        axes = {name: axis for name, axis in layout.items() if name[1:5] == "axis"}
        ranges = {name: axis.pop("range") for name, axis in axes.items() if "range" in axis}
        extents = layout["meta"].pop("extents")
        shape = json.dumps({"data": traces, "layout": layout}, separators=(",", ":"))
        number = self.shapes.setdefault(shape, len(self.shapes))
        return {"shape": number, "points": points, "ranges": ranges, "extents": extents}

    def _take_points(self, trace: Figure) -> dict[str, Any]:
        points: dict[str, Any] = {
            key: trace.pop(key) for key in ("text", "textposition", "error_y") if key in trace
        }
        for key in ("x", "y"):
            if trace.get(key) and not isinstance(trace[key][0], str):
                # Figures have six significant digits, and single precision keeps them all.
                packed = base64.b64encode(np.array(trace.pop(key), dtype="<f4").tobytes()).decode()
                points[key] = self.arrays.setdefault(packed, len(self.arrays))
        return points


def _take_marks(layout: Figure) -> list[Figure]:
    """Labelled lines as traces, since plotly cannot move a layout's shapes without a redraw.

    Such a trace's `meta` names the coordinate along which the page stretches it over its axis.
    """
    lines = [line for line in layout["shapes"] if line["line"]["dash"] == "dot"]
    labels = [label for label in layout["annotations"] if "xanchor" in label]
    layout["shapes"] = [line for line in layout["shapes"] if line not in lines]
    layout["annotations"] = [label for label in layout["annotations"] if label not in labels]
    traces = []
    for line, label in zip(lines, labels, strict=True):
        at, along = ("x", "y") if "domain" in line["yref"] else ("y", "x")
        side = "left" if label["xanchor"] == "right" else "right"
        text = f"\N{THIN SPACE}{label['text']}\N{THIN SPACE}"
        traces.append(
            {
                "type": "scatter",
                "mode": "lines+text",
                "meta": {"spans": along},
                at: [line[f"{at}0"]] * 2,
                "text": ["", text] if at == "x" else [text, ""],
                "textposition": [f"{'bottom' if at == 'x' else 'top'} {side}"] * 2,
                "xaxis": line["xref"].split()[0],
                "yaxis": line["yref"].split()[0],
                "line": {"dash": "dot", "width": 1.2, "color": PINNED},
                "showlegend": False,
                "hoverinfo": "skip",
            }
        )
    return traces
