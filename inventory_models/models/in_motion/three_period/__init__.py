"""McMahon's section 3: goods in motion in three periods, with no capital or labour."""

from importlib.resources import files

from ....core.model import Method, Model, Period, Preset, Table
from .figures import FIGURES
from .parameters import ThreePeriodCalibration
from .plots import CHARTS
from .solution import STATISTICS, ThreePeriodSolution

_TABLE_1 = {
    "risk_aversion": 2,
    "delivery_cost": 0.5,
    "initial_inventories": 0.5,
    "discount_factor": 0.9,
    "tfp_low": 0.5,
    "tfp_middle": 1,
    "tfp_high": 1.5,
    "low_probability": 0.1,
    "high_probability": 0.1,
    "realised_state": "middle",
}

# The paper's names: the output that is expected, then the output that comes.
_SCENARIOS: dict[str, tuple[str, str, dict[str, object]]] = {
    "MM": ("baseline", "Middle output is expected, and comes.", {}),
    "MMg": ("less risk aversion", "Log utility.", {"risk_aversion": 1}),
    "MMh": (
        "no downside",
        "Only good surprises are possible.",
        {"low_probability": 0, "high_probability": 0.2},
    ),
    "MMw": ("dearer delivery", "Rushing goods costs twice as much.", {"delivery_cost": 1}),
    "MMf": ("more goods on the way", "Twice the opening inventories.", {"initial_inventories": 1}),
    "MMb": ("impatience", "The future counts for less.", {"discount_factor": 0.5}),
    "MH": ("a good surprise", "Middle output is expected; high comes.", {"realised_state": "high"}),
    "ML": ("a bad surprise", "Middle output is expected; low comes.", {"realised_state": "low"}),
    "HM": ("false hope", "High output is expected; middle comes.", {"high_probability": 0.8}),
    "LM": ("false alarm", "Low output is expected; middle comes.", {"low_probability": 0.8}),
}

IN_MOTION_3 = Model(
    id="in-motion-3",
    title="In motion: three periods",
    summary="The simplest economy in which inventories are goods on their way to market.",
    paper="McMahon (2012), Inventories in Motion, section 3",
    period=Period.ABSTRACT,
    presets={
        name: Preset(
            title=f"{name}: {title}",
            description=description,
            calibration=ThreePeriodCalibration.from_values(_TABLE_1 | changes),
        )
        for name, (title, description, changes) in _SCENARIOS.items()
    },
    default_preset="MM",
    methods={
        "exact": Method(
            title="Exact",
            description="Backward induction, with a bracketed root for each choice. Nothing is "
            "approximated, so the errors are those of rounding.",
            solve=ThreePeriodSolution,
        )
    },
    steady_state={},
    statistics=STATISTICS,
    key_figures=("early_share_1", "inventories_2", "consumption_3"),
    charts=CHARTS,
    equations=(files(__name__) / "equations.md").read_text(encoding="utf-8"),
    tables={"periods": Table(title="Period by period", build=ThreePeriodSolution.simulate)},
    figures=FIGURES,
)
