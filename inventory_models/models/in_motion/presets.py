"""The paper's three economies and its three Great Moderation experiments."""

from ...core.model import Preset
from .parameters import InMotionCalibration
from .published import published, published_steady_state

_TABLE_3 = {
    "variant": "baseline",
    "discount_factor": 0.998,
    "risk_aversion": 1,
    "leisure_curvature": 0.66,
    "leisure_weight": 3,
    "labor_share": 0.68,
    "depreciation": 0.008,
    "investment_cost": 181,
    "delivery_cost": 0.1,
    "storage_cost": 0.001875,
    "tfp_persistence": 0.9,
    "tfp_sd": 0.01,
}

_INFERRED = {
    "labor_share": "Table 3 prints 0.68, but the paper's steady state and Table 5 need 0.66.",
    "delivery_cost": "The text prints 0.0019, but Tables 9 and 11 need 0.019.",
}

# Preset: (title, description, what differs from Table 3).
_PRESETS: dict[str, tuple[str, str, dict[str, float | str]]] = {
    "baseline": (
        "Baseline",
        "Goods take a month to arrive, and can be rushed or stored.",
        {"labor_share": 0.66},
    ),
    "as-printed": ("Table 3 as printed", "The baseline with the printed labour share.", {}),
    "pipeline": (
        "Pipeline only",
        "Goods take a month to arrive, and nobody can change that.",
        {"labor_share": 0.66, "variant": "pipeline"},
    ),
    "rbc": (
        "No delay (RBC)",
        "Goods arrive at once, so there are no inventories.",
        {"labor_share": 0.66, "variant": "rbc"},
    ),
    "improved-inventories": (
        "Improved inventories",
        "Could cheaper early delivery have calmed the business cycle?",
        {"labor_share": 0.66, "delivery_cost": 0.019},
    ),
    "good-luck": (
        "Good luck",
        "The baseline with smaller shocks.",
        {"labor_share": 0.66, "tfp_sd": 0.006},
    ),
    "both": (
        "Improved and lucky",
        "Cheaper early delivery and smaller shocks together.",
        {"labor_share": 0.66, "delivery_cost": 0.019, "tfp_sd": 0.006},
    ),
}

PRESETS = {
    name: Preset(
        title=title,
        description=description,
        calibration=InMotionCalibration.from_values({**_TABLE_3, **changes}),
        inferred={parameter: why for parameter, why in _INFERRED.items() if parameter in changes},
        published=published(name),
        published_steady_state=published_steady_state(name),
    )
    for name, (title, description, changes) in _PRESETS.items()
}
