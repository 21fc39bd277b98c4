"""The one look of every chart."""

from typing import Any, Literal

# After Okabe and Ito's palette for colour-blind readers, at tones that suit both themes.
PALETTE = ("#2b7bba", "#d9730d", "#1a9e77", "#c4619f", "#8069c9", "#a08c28")
PINNED = "#8d9198"

_FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif'
_INKS = {
    "light": {"text": "#454a52", "grid": "#ebe9e4", "line": "#a9a8a3", "tip": "#ffffff"},
    "dark": {"text": "#c3c8d0", "grid": "#2c3139", "line": "#646b76", "tip": "#252a32"},
}


def color(index: int, opacity: float = 1.0) -> str:
    shade = PALETTE[index % len(PALETTE)]
    red, green, blue = (int(shade[i : i + 2], 16) for i in (1, 3, 5))
    return f"rgba({red},{green},{blue},{opacity:g})"


def template(mode: Literal["light", "dark"]) -> dict[str, Any]:
    """All that differs between light and dark, so a page can switch without a new solve."""
    ink = _INKS[mode]
    axis = {
        "gridcolor": ink["grid"],
        "linecolor": ink["line"],
        "zeroline": False,
        "title": {"font": {"size": 12}, "standoff": 6},
        "exponentformat": "e",
    }
    return {
        "layout": {
            "font": {"family": _FONT, "size": 12, "color": ink["text"]},
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "title": {"x": 0.02, "xanchor": "left", "y": 0.96, "yref": "container"},
            "xaxis": {**axis, "showgrid": False, "showline": True, "ticks": "outside"},
            "yaxis": {**axis, "ticklabelstandoff": 4},
            "legend": {
                "orientation": "h",
                "x": 0,
                "y": 1.01,
                "yanchor": "bottom",
                "traceorder": "normal",
            },
            "hovermode": "closest",
            "hoverlabel": {"bgcolor": ink["tip"], "font": {"color": ink["text"]}},
            "shapedefaults": {"line": {"color": ink["line"], "width": 1.2}},
        }
    }
