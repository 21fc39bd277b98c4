"""The paper's Figures 2 to 6. It prints no numbers for this economy."""

from functools import partial

import numpy as np

from ....core.claims import Case, PaperFigure, Solve
from ....core.plot import Mark, Panel, Plot, Series

_BASE = Case("MM")
_PERIODS = np.array(["1", "2", "3"])
_LABELS = {
    "consumption": "Consumption",
    "early_share": "Share rushed",
    "inventories": "Inventories",
}
# Figure: (its title, its scenarios, how to read it).
_COMPARISONS = {
    3: (
        "Less risk aversion, and no downside",
        ("MMg", "MMh"),
        "With log utility consumption rises more steeply, where the paper's text has it flat.",
    ),
    4: (
        "Dearer delivery, more goods on the way, and impatience",
        ("MMw", "MMf", "MMb"),
        "Dear delivery lowers consumption throughout; impatience moves it forward.",
    ),
    5: (
        "A good and a bad surprise",
        ("MH", "ML"),
        "Inventories and early delivery both move with output in period 2.",
    ),
    6: (
        "Expectations that are not borne out",
        ("HM", "LM"),
        "Hope brings goods forward in period 1, and consumption pays for it later.",
    ),
}


def _baseline(solve: Solve) -> Plot:
    path = solve(_BASE).realised
    panels = tuple(
        Panel("Period", label, (Series("MM: baseline", _PERIODS, getattr(path, name), "bar"),))
        for name, label in _LABELS.items()
    )
    return Plot(panels, "Output is 1 throughout. In the last period nothing is worth holding back.")


def _against_baseline(presets: tuple[str, ...], reading: str, solve: Solve) -> Plot:
    base = solve(_BASE)

    def bars(name: str, preset: str, color: int) -> Series:
        usual, changed = (getattr(one.realised, name) for one in (base, solve(Case(preset))))
        # Closing inventories are zero in period 3, so they are compared in goods.
        gap = changed - usual if name == "inventories" else 100 * (changed / usual - 1)
        return Series(base.model.presets[preset].title, _PERIODS, gap.round(9), "bar", color)

    panels = tuple(
        Panel(
            "Period",
            f"{label}, {'goods' if name == 'inventories' else '%'} from MM",
            tuple(bars(name, preset, color) for color, preset in enumerate(presets)),
            (Mark("y", 0),),
        )
        for name, label in _LABELS.items()
    )
    return Plot(panels, reading)


FIGURES = (
    PaperFigure(source="Figure 2", title="The baseline", case=_BASE, draw=_baseline),
    *(
        PaperFigure(
            source=f"Figure {number}",
            title=title,
            case=Case(presets[0]),
            draw=partial(_against_baseline, presets, reading),
        )
        for number, (title, presets, reading) in _COMPARISONS.items()
    ),
)
