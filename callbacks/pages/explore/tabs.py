"""The tabs under the main charts."""

from collections.abc import Callable
from typing import NamedTuple

from dash.development.base_component import Component

from inventory_models import Model, Solution

from ...components import tables


class Tab(NamedTuple):
    title: str
    charts: tuple[str, ...] = ()
    tables: Callable[[Solution, Solution | None], list[Component]] | None = None


def charts_in(model: Model, place: str) -> tuple[str, ...]:
    return tuple(name for name, chart in model.charts.items() if chart.place == place)


def tabs_of(model: Model) -> dict[str, Tab]:
    paths = charts_in(model, "path")
    return {
        "moments": Tab("Moments", tables=tables.moments),
        **({"path": Tab("Simulated path", paths)} if paths else {}),
        "equations": Tab("Equations"),
        "accuracy": Tab("Accuracy", charts_in(model, "accuracy"), tables.accuracy),
        **{f"own-{n}": Tab(model.charts[n].title, (n,)) for n in charts_in(model, "own")},
    }
