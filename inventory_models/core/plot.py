"""How a model describes a chart, with no word on how it is drawn."""

from dataclasses import dataclass
from typing import Any, Literal

from numpy.typing import NDArray


@dataclass(frozen=True)
class Series:
    """One line, histogram or set of bars.

    `color` indexes the theme's palette. A histogram's `x` holds the centres of equal bins of
    width `bin_width`. Spikes are point masses. Bars stand on named categories.
    """

    name: str
    x: NDArray[Any]
    y: NDArray[Any]
    kind: Literal["line", "dashed", "points", "histogram", "spike", "bar"] = "line"
    color: int = 0
    bin_width: float = 0.0


@dataclass(frozen=True)
class Mark:
    """A labelled reference line, which the axis always keeps in view."""

    axis: Literal["x", "y"]
    value: float
    label: str = ""


@dataclass(frozen=True)
class Panel:
    """One pair of axes. The labels state the units; `note` is written across the panel."""

    x_label: str
    y_label: str
    series: tuple[Series, ...]
    marks: tuple[Mark, ...] = ()
    width: float = 1.0
    log_y: bool = False
    note: str = ""


@dataclass(frozen=True)
class Plot:
    """Panels side by side, and one line on how to read them."""

    panels: tuple[Panel, ...]
    reading: str
