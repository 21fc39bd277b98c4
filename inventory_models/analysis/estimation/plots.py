"""Models' moments beside the data's, as bars."""

import numpy as np

from ...core.moments import MOMENTS
from ...core.plot import Mark, Panel, Plot, Series
from .fit import Fits

_SHORT = {
    "gdp": "GDP",
    "sales": "Sales",
    "consumption": "Cons.",
    "investment": "Invest.",
    "hours": "Hours",
    "inventory_investment": "Inv. change",
    "inventory_sales": "Inv. / sales",
    "log_inventory_sales": "Log inv. / sales",
}


def fit_plots(fits: Fits) -> dict[str, tuple[str, Plot]]:
    """A chart for each group that has several moments in the distance."""
    groups: dict[str, list[str]] = {}
    for name in fits.shared:
        groups.setdefault(MOMENTS[name].group, []).append(name)
    columns = {"Data": fits.targets.values, **fits.models}

    def plot(names: list[str]) -> Plot:
        labels = np.array([_SHORT[MOMENTS[name].series[0]] for name in names])
        bars = tuple(
            Series(title, labels, np.array([values[n] for n in names]), "bar", color)
            for color, (title, values) in enumerate(columns.items())
        )
        return Plot((Panel("", "", bars, (Mark("y", 0),)),), "A good fit has bars of like height.")

    several = [(title, names) for title, names in groups.items() if len(names) > 1]
    return {f"fit-{index}": (title, plot(names)) for index, (title, names) in enumerate(several)}
