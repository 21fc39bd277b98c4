"""The parameters of Khan and Thomas's economy, and those that Wang, Wen and Xu add."""

from typing import Annotated, ClassVar

from ...core.errors import Problem
from ...core.parameters import Calibration, Choice, Integer, Number, Slider, Switch

MOST_VINTAGES = 60
_LARGEST_RETURNS = 0.99
_ORDERING, _SHOCKS, _MORE_SHOCKS = "Ordering and storage", "Productivity shock", "Other shocks"


def _persistence(label: str, symbol: str, group: str) -> Number:
    return Number(
        label=label,
        symbol=symbol,
        meaning="The share of this shock that is still there a quarter later.",
        group=group,
        bounds=(-0.99, 0.9999),
        slider=Slider(0, 0.998, 0.002),
    )


def _size(label: str, symbol: str, group: str, what: str) -> Number:
    return Number(
        label=label,
        symbol=symbol,
        meaning=f"Standard deviation of each quarter's surprise to {what}.",
        unit="log points",
        group=group,
        bounds=(0, 0.1),
        slider=Slider(0, 0.04, 0.0005),
    )


class SharedCalibration(Calibration):
    max_order_cost: Annotated[
        float,
        Number(
            label="Order cost",
            symbol="ξ̄",
            meaning="Each quarter a firm draws the cost of placing an order, evenly between zero "
            "and this. Dearer orders are rarer and larger. At zero nobody holds inventories.",
            unit="hours, where a person has 1",
            group=_ORDERING,
            bounds=(0, 3),
            slider=Slider(0, 0.6, 0.005),
        ),
    ]
    storage_cost: Annotated[
        float,
        Number(
            label="Storage cost",
            symbol="σ",
            meaning="What it costs to keep a unit of materials for a quarter.",
            unit="final goods",
            group=_ORDERING,
            bounds=(0, 0.5),
            slider=Slider(0.004, 0.03, 0.0002),
        ),
    ]
    tfp_sd: Annotated[float, _size("Shock size", "σₐ", _SHOCKS, "suppliers' productivity")]
    tfp_persistence: Annotated[float, _persistence("Persistence", "ρₐ", _SHOCKS)]
    final_tfp_sd: Annotated[
        float, _size("Final-goods shock", "σᶻ", _MORE_SHOCKS, "final-goods firms' productivity")
    ]
    final_tfp_persistence: Annotated[
        float, _persistence("Final-goods persistence", "ρᶻ", _MORE_SHOCKS)
    ]
    capital_share: Annotated[
        float,
        Number(
            label="Capital share",
            symbol="α",
            meaning="Capital's share in making materials. Capital adjusts slowly, so a large "
            "share makes stocking up crowd out sales.",
            group="Technology",
            bounds=(0.02, 0.8),
            slider=Slider(0.09, 0.45, 0.005),
        ),
    ]
    materials_share: Annotated[
        float,
        Number(
            label="Materials share",
            symbol="θₘ",
            meaning="Materials' share in making final goods. With labour's it must sum to less "
            "than one.",
            group="Technology",
            bounds=(0.05, 0.95),
            slider=Slider(0.4, 0.65, 0.005),
        ),
    ]
    labor_share: Annotated[
        float,
        Number(
            label="Labour share",
            symbol="θₙ",
            meaning="Labour's share in making final goods.",
            group="Technology",
            bounds=(0.02, 0.9),
            slider=Slider(0.15, 0.42, 0.005),
        ),
    ]
    depreciation: Annotated[
        float,
        Number(
            label="Depreciation",
            symbol="δ",
            meaning="The share of capital that wears out each quarter, at normal use.",
            unit="a quarter",
            group="Technology",
            bounds=(0.001, 1),
            slider=Slider(0.01, 0.03, 0.001),
        ),
    ]
    discount_factor: Annotated[
        float,
        Number(
            label="Patience",
            symbol="β",
            meaning="The discount factor. More patience lowers the interest that is lost by "
            "holding stock.",
            unit="a quarter",
            group="Households",
            bounds=(0.8, 0.9999),
            slider=Slider(0.975, 0.995, 0.001),
        ),
    ]
    leisure_weight: Annotated[
        float,
        Number(
            label="Value of leisure",
            symbol="η",
            meaning="The utility lost by working. It sets hours, against which orders are dear "
            "or cheap.",
            group="Households",
            bounds=(0.1, 20),
            slider=Slider(1.8, 2.6, 0.01),
        ),
    ]
    max_vintages: Annotated[
        int,
        Integer(
            label="Most vintages",
            symbol="J",
            meaning="Firms are grouped by quarters since their last order. The solver finds how "
            "many groups hold stock, up to this limit. The papers' tables use 5.",
            group="Solver",
            bounds=(1, MOST_VINTAGES),
        ),
    ]

    def conflicts(self) -> list[Problem]:
        returns = self.materials_share + self.labor_share
        if round(returns, 12) <= _LARGEST_RETURNS:
            return []
        message = (
            f"materials_share and labor_share must sum to at most {_LARGEST_RETURNS}, or a firm "
            f"has no best size; they sum to {returns:.6g}."
        )
        return [Problem(message, ("materials_share", "labor_share"))]

    def unused(self) -> dict[str, str]:
        unused = {
            name.removesuffix("_sd") + "_persistence": "this shock's size is zero."
            for name, value in self
            if name.endswith("_sd") and value == 0
        }
        if self.max_order_cost == 0:
            unused |= dict.fromkeys(("storage_cost", "max_vintages"), "nobody holds stock.")
        return unused


class KhanThomasCalibration(SharedCalibration):
    productivity_chain: Annotated[
        str,
        Choice(
            label="Productivity chain",
            meaning="How productivity is cut to nine states. Rouwenhorst's chain has the sliders' "
            "persistence and size. Tauchen's, over ±2 s.d., has larger and briefer shocks.",
            group="Solver",
            choices={"rouwenhorst": "Rouwenhorst", "tauchen": "Tauchen, ±2 s.d."},
        ),
    ]


class DsgeCalibration(SharedCalibration):
    first_groups: ClassVar = (_ORDERING, "Frictions")

    variable_utilization: Annotated[
        bool,
        Switch(
            label="Variable utilisation",
            meaning="Whether suppliers can run capital harder, at the cost of faster wear. It "
            "lets them fill extra orders without drawing workers from final goods.",
            group="Frictions",
        ),
    ]
    utilization_curvature: Annotated[
        float,
        Number(
            label="Wear from use",
            symbol="γ",
            meaning="How steeply wear rises with use. Near 1, extra use is cheap.",
            group="Frictions",
            bounds=(1, 100),
            open_low=True,
            slider=Slider(1.1, 4, 0.05),
        ),
    ]
    investment_cost: Annotated[
        float,
        Number(
            label="Investment cost",
            symbol="φ",
            meaning="The cost of changing the pace of investment. It stops investment from "
            "making room for inventories.",
            group="Frictions",
            bounds=(0, 100),
            slider=Slider(0, 4, 0.05),
        ),
    ]
    habit: Annotated[
        float,
        Number(
            label="Habit",
            symbol="χ",
            meaning="The share of last quarter's consumption that households take for granted.",
            group="Frictions",
            bounds=(0, 0.95),
            slider=Slider(0, 0.85, 0.01),
        ),
    ]
    growth_sd: Annotated[
        float, _size("Growth shock", "σᵍ", _MORE_SHOCKS, "the growth of suppliers' productivity")
    ]
    growth_persistence: Annotated[float, _persistence("Growth persistence", "ρᵍ", _MORE_SHOCKS)]
    demand_sd: Annotated[float, _size("Demand shock", "σᵈ", _MORE_SHOCKS, "the urge to consume")]
    demand_persistence: Annotated[float, _persistence("Demand persistence", "ρᵈ", _MORE_SHOCKS)]
    trend_growth: Annotated[
        float,
        Number(
            label="Trend growth",
            symbol="ḡ−1",
            meaning="Mean growth of suppliers' productivity.",
            unit="a quarter",
            group="Technology",
            bounds=(0, 0.03),
            slider=Slider(0, 0.005, 0.0001),
        ),
    ]

    def unused(self) -> dict[str, str]:
        fixed = {"utilization_curvature": "utilisation is fixed."}
        return super().unused() | ({} if self.variable_utilization else fixed)
