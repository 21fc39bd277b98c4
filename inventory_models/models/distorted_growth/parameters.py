"""The parameters of Baxter's two economies."""

from typing import Annotated, Literal

from ...core.errors import Problem
from ...core.parameters import Calibration, Choice, Integer, NoSolution, Number, Slider, Switch

GRID_SETTINGS = ("capital_points", "iterations", "grid_top")
_GRID = "Grid method"
_BAND = "Tax band"
_SWAP = "If the low value is the larger, the two change places."


class GrowthCalibration(Calibration):
    """What the two economies share."""

    stay_probability: Annotated[
        float,
        Number(
            label="Chance of staying",
            symbol="ρ",
            meaning="The chance that next year's state, low or high, is the same as this "
            "year's. At 0.5 the years are independent.",
            unit="probability",
            group="Shocks",
            bounds=(0.01, 0.999),
            slider=Slider(0.05, 0.99, 0.01),
        ),
    ]
    capital_share: Annotated[
        float,
        Number(
            label="Capital share",
            symbol="α",
            meaning="Capital's share of output. The larger it is, the more capital a tax on "
            "output, or inflation, drives away.",
            group="Technology",
            bounds=(0.05, 0.8),
            slider=Slider(0.2, 0.6, 0.01),
        ),
    ]
    depreciation: Annotated[
        float,
        Number(
            label="Depreciation",
            symbol="δ",
            meaning="The share of capital that wears out. At 1, with risk aversion of 1, the "
            "economy can be solved on paper.",
            unit="a year",
            group="Technology",
            bounds=(0.005, 1),
            slider=Slider(0.02, 1, 0.01),
        ),
    ]
    discount_factor: Annotated[
        float,
        Number(
            label="Patience",
            symbol="β",
            meaning="The weight on next year's utility against this year's.",
            unit="a year",
            group="Preferences",
            bounds=(0.5, 0.995),
            slider=Slider(0.85, 0.99, 0.005),
        ),
    ]
    risk_aversion: Annotated[
        float,
        Number(
            label="Risk aversion",
            symbol="σ",
            meaning="How much households dislike uneven consumption. 1 is logarithmic utility.",
            group="Preferences",
            bounds=(0.2, 10),
            slider=Slider(0.5, 5, 0.1),
        ),
    ]
    capital_points: Annotated[
        int,
        Integer(
            label="Capital points",
            meaning="How many evenly spaced levels of capital can be chosen.",
            group=_GRID,
            bounds=(10, 2000),
        ),
    ] = 500
    iterations: Annotated[
        int,
        Integer(
            label="Iterations",
            meaning="How many years to work back from the end of the economy. The last rule is "
            "returned, whether or not it has settled.",
            group=_GRID,
            bounds=(1, 1000),
        ),
    ] = 100
    grid_top: Annotated[
        float,
        Number(
            label="Top of the grid",
            meaning="The most capital that can be chosen. 0 fits it to the economy.",
            unit="goods",
            group=_GRID,
            bounds=(0, 1e9),
        ),
    ] = 0.0


def _productivity(state: str) -> Number:
    return Number(
        label=f"Productivity, {state}",
        symbol="A",
        meaning=f"Output from one unit of capital in the {state} state. {_SWAP}",
        group="Shocks",
        bounds=(0.5, 2),
        slider=Slider(0.8, 1.5, 0.01),
    )


def _band_end(label: str, meaning: str, crossing: Literal["low", "high"]) -> Number:
    return Number(
        label=label,
        meaning=meaning,
        unit="goods",
        group=_BAND,
        bounds=(1e-3, 1e6),
        slider=Slider(0.5, 10, 0.1),
        no_solution=(NoSolution(crossing, "The band would end before it starts.", ("band-tax",)),),
    )


def _money_growth(state: str) -> Number:
    return Number(
        label=f"Money growth, {state}",
        symbol="ω",
        meaning=f"Growth of the money stock in the {state} state. {_SWAP}",
        unit="a year",
        group="Shocks",
        bounds=(-0.5, 2),
        slider=Slider(-0.05, 0.5, 0.005),
    )


class _Productivity(Calibration):
    tfp_low: Annotated[float, _productivity("low")]
    tfp_high: Annotated[float, _productivity("high")]


class _Money(Calibration):
    money_growth_low: Annotated[float, _money_growth("low")]
    money_growth_high: Annotated[float, _money_growth("high")]


class TaxCalibration(GrowthCalibration, _Productivity):
    first_groups = ("Tax", "Shocks", _BAND)

    tax_rate: Annotated[
        float,
        Number(
            label="Tax rate",
            symbol="τ",
            meaning="The share of output that is taxed. The revenue is handed back, so the tax "
            "only lowers the reward for saving.",
            group="Tax",
            bounds=(0, 0.9),
            slider=Slider(0, 0.6, 0.01),
        ),
    ]
    tax_on_band: Annotated[
        bool,
        Switch(
            label="Tax only within a band",
            meaning="Tax output only while the economy's capital lies within the band.",
            group="Tax",
        ),
    ]
    band_low: Annotated[
        float, _band_end("Band starts", "The least capital at which output is taxed.", "high")
    ]
    band_high: Annotated[
        float, _band_end("Band ends", "The most capital at which output is taxed.", "low")
    ]
    equilibrium: Annotated[
        str,
        Choice(
            label="Equilibrium",
            meaning="Near the top of the band, saving pays if everyone saves enough to escape "
            "the tax, and not otherwise. This picks among such self-fulfilling choices.",
            group=_BAND,
            choices={"lowest": "Lowest saving", "highest": "Highest saving"},
        ),
    ]

    def conflicts(self) -> list[Problem]:
        if not self.tax_on_band or self.band_low < self.band_high:
            return []
        found = f"they are {self.band_low:g} and {self.band_high:g}"
        return [Problem(f"band_low must be below band_high; {found}.", ("band_low", "band_high"))]

    def unused(self) -> dict[str, str]:
        names = () if self.tax_on_band else ("band_low", "band_high", "equilibrium")
        return dict.fromkeys(names, "Output is taxed at every level of capital.")


class MoneyCalibration(GrowthCalibration, _Money):
    """Productivity is 1 and there is no tax."""
