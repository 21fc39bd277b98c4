"""The parameters of McMahon's monthly economy."""

from typing import Annotated

from ...core.parameters import Calibration, Choice, Number, Slider

VARIANTS = {"baseline": "Managed inventories", "pipeline": "Pipeline only", "rbc": "No delay (RBC)"}


class InMotionCalibration(Calibration):
    delivery_cost: Annotated[
        float,
        Number(
            label="Early delivery cost",
            symbol="w",
            meaning="Goods take a month to arrive. Rushing a share ι of them uses up wι² of "
            "output, so a lower cost makes inventories easier to manage.",
            unit="share of output",
            group="Inventories",
            bounds=(0.001, 10),
            slider=Slider(0.002, 1, 0.001),
        ),
    ]
    storage_cost: Annotated[
        float,
        Number(
            label="Storage cost",
            symbol="v",
            meaning="The share of stored goods that is lost. It sets the floor under the "
            "interest rate.",
            unit="share a month",
            group="Inventories",
            bounds=(0, 0.5),
            slider=Slider(0, 0.02, 0.000125),
        ),
    ]
    variant: Annotated[
        str,
        Choice(
            label="Delivery",
            meaning="Whether goods can be rushed or stored, always take a month to arrive, or "
            "arrive at once as in a standard real business cycle model.",
            group="Inventories",
            choices=VARIANTS,
        ),
    ]
    tfp_sd: Annotated[
        float,
        Number(
            label="Shock size",
            symbol="σ",
            meaning="Standard deviation of the monthly innovation to productivity.",
            unit="log points",
            group="Shocks",
            bounds=(0.0001, 0.05),
            slider=Slider(0.002, 0.02, 0.001),
        ),
    ]
    tfp_persistence: Annotated[
        float,
        Number(
            label="Shock persistence",
            symbol="ρ",
            meaning="The share of a change in productivity that is left a month later.",
            unit="monthly autocorrelation",
            group="Shocks",
            bounds=(0, 0.995),
            slider=Slider(0.5, 0.98, 0.01),
        ),
    ]
    investment_cost: Annotated[
        float,
        Number(
            label="Investment cost",
            symbol="χ",
            meaning="Investing a share Ξ of capital uses up χΞ²/2 goods. The dearer it is to "
            "adjust capital, the more inventories are used instead.",
            unit="goods",
            group="Technology",
            bounds=(1, 2000),
            slider=Slider(20, 800, 1),
        ),
    ]
    labor_share: Annotated[
        float,
        Number(
            label="Labour share",
            symbol="α",
            meaning="The elasticity of output with respect to hours.",
            unit="share of output",
            group="Technology",
            bounds=(0.4, 0.9),
            slider=Slider(0.55, 0.75, 0.01),
        ),
    ]
    depreciation: Annotated[
        float,
        Number(
            label="Depreciation",
            symbol="δ",
            meaning="The share of capital that wears out.",
            unit="share a month",
            group="Technology",
            bounds=(0.001, 0.05),
            slider=Slider(0.004, 0.015, 0.0005),
        ),
    ]
    discount_factor: Annotated[
        float,
        Number(
            label="Patience",
            symbol="β",
            meaning="The weight on next month's utility. Impatient households pay more for early "
            "delivery.",
            unit="monthly factor",
            group="Preferences",
            bounds=(0.95, 0.9999),
            slider=Slider(0.99, 0.9995, 0.0005),
        ),
    ]
    risk_aversion: Annotated[
        float,
        Number(
            label="Risk aversion",
            symbol="γ",
            meaning="How much households dislike uneven consumption. At 1, utility is logarithmic.",
            unit="elasticity",
            group="Preferences",
            bounds=(0.2, 10),
            slider=Slider(0.5, 5, 0.1),
        ),
    ]
    leisure_curvature: Annotated[
        float,
        Number(
            label="Leisure curvature",
            symbol="η",
            meaning="How much households dislike uneven leisure. Higher values make hours respond "
            "less.",
            unit="elasticity",
            group="Preferences",
            bounds=(0.05, 10),
            slider=Slider(0.2, 4, 0.02),
        ),
    ]
    leisure_weight: Annotated[
        float,
        Number(
            label="Leisure weight",
            symbol="b",
            meaning="The value of leisure against consumption. It sets the share of time spent at "
            "work.",
            unit="utility weight",
            group="Preferences",
            bounds=(0.5, 20),
            slider=Slider(1.5, 6, 0.1),
        ),
    ]

    def unused(self) -> dict[str, str]:
        if self.variant == "baseline":
            return {}
        return dict.fromkeys(("delivery_cost", "storage_cost"), "goods cannot be rushed or stored.")
