"""The two papers' calibrations."""

from collections.abc import Mapping
from dataclasses import replace

from ...core.model import Preset, Published
from . import published
from .parameters import MOST_VINTAGES, DsgeCalibration, KhanThomasCalibration

_SHARED = {
    "discount_factor": 0.984,
    "capital_share": 0.374,
    "materials_share": 0.499,
    "labor_share": 0.328,
    "depreciation": 0.017,
    "storage_cost": 0.012,
    "final_tfp_sd": 0,
    "final_tfp_persistence": 0.992,
    "max_vintages": MOST_VINTAGES,
}
_PRINTED = {
    **_SHARED,
    "leisure_weight": 2.128,
    "max_order_cost": 0.22,
    "tfp_persistence": 0.956,
    "tfp_sd": 0.015,
    "productivity_chain": "tauchen",
}
_BASELINE = {
    **_PRINTED,
    "storage_cost": 0.0122,
    "tfp_persistence": 0.9459,
    "tfp_sd": 0.01639,
    "productivity_chain": "rouwenhorst",
}
_INFERRED = {
    "storage_cost": "fitted to Table 2; printed as 0.012.",
    "tfp_persistence": "a Tauchen chain's, from the printed 0.956.",
    "tfp_sd": "a Tauchen chain's, from the printed 0.015.",
}
_LOW_CAPITAL = {
    "capital_share": 0.0935,
    "leisure_weight": 2.398,
    "storage_cost": 0.01626,
    "max_order_cost": 0.1822,
    "tfp_sd": 0.01846,
}


def _variant(
    title: str, description: str, figures: Mapping[str, Published], **changes: float
) -> Preset:
    return Preset(
        title=title,
        description=description,
        calibration=KhanThomasCalibration.from_values({**_BASELINE, **changes}),
        inferred=_INFERRED,
        published=figures,
    )


_baseline = _variant(
    "Baseline, inferred inputs",
    "Table 1, with three inputs inferred from the paper's results.",
    published.KT_BASELINE,
)

KHAN_THOMAS_PRESETS = {
    "baseline": replace(_baseline, published_steady_state=published.KT_STEADY),
    "as-printed": Preset(
        title="Baseline, as printed",
        description="Table 1 to the letter. To first order, GDP is 11% calmer than in the paper.",
        calibration=KhanThomasCalibration.from_values(_PRINTED),
        inferred={"productivity_chain": "the paper gives only the number of states."},
        published=published.KT_BASELINE,
        published_steady_state=published.KT_STEADY,
    ),
    "control": _variant(
        "Control, no inventories", "Orders are free.", published.KT_CONTROL, max_order_cost=0
    ),
    "high-inventory": _variant(
        "High inventory", "Dearer orders: 15% more stock.", published.KT_HIGH, max_order_cost=0.333
    ),
    "second-shock": _variant(
        "Second shock",
        "Final-goods productivity varies too (Table 6).",
        published.KT_SECOND_SHOCK,
        final_tfp_sd=0.006,
    ),
    "low-capital-share": replace(
        _variant(
            "Low capital share",
            "A quarter of the capital, so little holds orders back.",
            published.KT_LOW_CAPITAL,
            **_LOW_CAPITAL,
        ),
        inferred=_INFERRED | dict.fromkeys(_LOW_CAPITAL, "recalibrated to the stated targets."),
    ),
}

_ESTIMATED = {
    **_SHARED,
    "leisure_weight": 2.25,
    "max_order_cost": 0.24,
    "trend_growth": 0.0021,
    "variable_utilization": True,
    "habit": 0.4995,
    "investment_cost": 0.3963,
    "utilization_curvature": 1.7394,
    "growth_persistence": 0.2509,
    "growth_sd": 0.0122,
    "tfp_persistence": 0.3908,
    "tfp_sd": 0.0032,
    "demand_persistence": 0.9843,
    "demand_sd": 0.0130,
}
_REESTIMATED = {
    **_ESTIMATED,
    "max_order_cost": 0,
    "habit": 0.5187,
    "investment_cost": 0.3714,
    "utilization_curvature": 1.1553,
    "growth_persistence": 0.0138,
    "growth_sd": 0.0148,
    "tfp_persistence": 0.3226,
    "tfp_sd": 0.0012,
    "demand_persistence": 0.9958,
    "demand_sd": 0.0148,
}

DSGE_PRESETS = {
    "estimated": Preset(
        title="Estimated",
        description="The calibration of Table 1 and the estimates of Table 3.",
        calibration=DsgeCalibration.from_values(_ESTIMATED),
        published=published.WWX_ESTIMATED,
        published_steady_state=published.WWX_STEADY,
    ),
    "control": Preset(
        title="Control, re-estimated",
        description="No inventories, with its own estimates from Table 3.",
        calibration=DsgeCalibration.from_values(_REESTIMATED),
        published=published.WWX_CONTROL,
    ),
}
