"""The parameters of McMahon's Table 1, and the state that comes about."""

from typing import Annotated

from ....core.errors import Problem
from ....core.parameters import Calibration, Choice, NoSolution, Number, Slider

STATES = ("low", "middle", "high")
_BELIEFS, _OUTPUT = "Period 2", "Output"


def _chance(state: str, symbol: str, *other_is_likely: str) -> Number:
    return Number(
        label=f"Chance of {state}",
        symbol=symbol,
        meaning=f"How likely {state} output in period 2 seems in period 1.",
        unit="probability",
        group=_BELIEFS,
        bounds=(0, 1),
        slider=Slider(0, 0.9, 0.05),
        no_solution=(NoSolution("high", "The two chances would sum to over 1.", other_is_likely),),
    )


def _output(state: str, symbol: str, when: str, low: float, high: float) -> Number:
    return Number(
        label=f"{state.capitalize()} output",
        symbol=symbol,
        meaning=f"Output {when}.",
        unit="goods",
        group=_OUTPUT,
        bounds=(0.01, 100),
        slider=Slider(low, high, 0.05),
    )


class ThreePeriodCalibration(Calibration):
    delivery_cost: Annotated[
        float,
        Number(
            label="Delivery cost",
            symbol="w",
            meaning="Goods take a period to arrive for free. Rushing a share ι of them costs "
            "wι² of output.",
            group="Delivery",
            bounds=(0.001, 100),
            slider=Slider(0.1, 2, 0.05),
        ),
    ]
    initial_inventories: Annotated[
        float,
        Number(
            label="Goods on the way",
            symbol="f₁",
            meaning="The inventories that arrive at the start of period 1.",
            unit="goods",
            group="Delivery",
            bounds=(0, 100),
            slider=Slider(0, 2, 0.05),
        ),
    ]
    realised_state: Annotated[
        str,
        Choice(
            label="Output turns out",
            meaning="What output is in period 2, whatever was expected.",
            group=_BELIEFS,
            choices={state: state.capitalize() for state in STATES},
        ),
    ]
    low_probability: Annotated[float, _chance("low", "pₗ", "MMh", "HM")]
    high_probability: Annotated[float, _chance("high", "pₕ", "LM")]
    risk_aversion: Annotated[
        float,
        Number(
            label="Risk aversion",
            symbol="γ",
            meaning="The dislike of uneven consumption, across both states and periods.",
            group="Household",
            bounds=(0.1, 20),
            slider=Slider(0.5, 5, 0.1),
        ),
    ]
    discount_factor: Annotated[
        float,
        Number(
            label="Patience",
            symbol="β",
            meaning="The weight on next period's utility. The impatient rush more goods.",
            group="Household",
            bounds=(0.05, 1),
            slider=Slider(0.3, 1, 0.01),
        ),
    ]
    tfp_low: Annotated[float, _output("low", "aₗ", "in a bad period 2", 0.1, 1)]
    tfp_middle: Annotated[
        float, _output("middle", "aₘ", "in periods 1 and 3, and in a usual period 2", 0.5, 1.5)
    ]
    tfp_high: Annotated[float, _output("high", "aₕ", "in a good period 2", 1, 3)]

    def conflicts(self) -> list[Problem]:
        problems = []
        if (total := round(self.low_probability + self.high_probability, 12)) > 1:
            message = f"low_probability and high_probability must sum to at most 1, not {total:g}."
            problems.append(Problem(message, ("low_probability", "high_probability")))
        if not self.tfp_low <= self.tfp_middle <= self.tfp_high:
            message = "tfp_middle must lie between tfp_low and tfp_high."
            problems.append(Problem(message, ("tfp_middle", "tfp_low", "tfp_high")))
        return problems
