"""The paper's four models, and the figures that it reports for them."""

from ...core.claims import Printed
from ...core.model import Preset, Published
from .parameters import SpeculationCalibration

_MU, _SIGMA = 0.004, 0.019
_NEVER = Printed("0", 1e-6)  # in a million quarters

_GRID = "Only the grid method gives the paper's figure; continuous choices do not."
_REMARKS = {
    ("model-4", "share_rate_below_one"): _GRID,
    ("model-4", "consumption_volatility"): _GRID,
    ("model-4", "consumption_volatility_spread"): _GRID,
    ("model-1", "share_rate_below_one"): "The share of high shocks; the footnote swaps the two.",
    ("model-4", "share_holding"): "The share of high shocks; the footnote swaps the two.",
}

# Statistic: (source, Models 1 to 4 as printed).
_FIGURES: dict[str, tuple[str, tuple[str | Printed | None, ...]]] = {
    "rate_mean": ("Section 5", ("1.0146", "1.0146", "1.0146", "1.0146")),
    "rate_mean_low_shock": ("Section 5", ("1.01743", None, None, "1.01653")),
    "rate_mean_high_shock": ("Section 5", (".99278", None, None, "1.00000")),
    "rate_min": ("Section 5", (".99138", None, None, None)),
    "share_rate_below_one": ("Section 5", (".113537", _NEVER, _NEVER, ".058")),
    "share_holding": ("Section 5", (_NEVER, _NEVER, _NEVER, ".113537")),
    "consumption_output_mean": ("Table 3", (".722", ".722", ".722", ".722")),
    "consumption_output_spread": ("Table 3", (".010", ".010", ".010", ".010")),
    "investment_output_mean": ("Table 3", (".278", ".278", ".278", ".278")),
    "investment_output_spread": ("Table 3", (".010", ".010", ".010", ".010")),
    "inventory_investment_output_mean": ("Table 3", ("0", "0", "0", ".000014")),
    "inventory_investment_output_spread": ("Table 3", ("0", "0", "0", ".000023")),
    "capital_output_mean": ("Table 3", ("11.05", "11.04", "11.04", "11.05")),
    "capital_output_spread": ("Table 3", (".312", ".314", ".320", ".310")),
    "inventory_output_mean": ("Table 3", ("0", "0", "0", ".00064")),
    "inventory_output_spread": ("Table 3", ("0", "0", "0", ".00013")),
    "hours_mean": ("Table 3", ("321.85", "321.93", "321.95", "321.85")),
    "hours_spread": ("Table 3", ("4.68", "4.66", "4.66", "4.66")),
    "output_growth_mean": ("Table 3", (".0040", ".0040", ".0039", ".0039")),
    "output_growth_spread": ("Table 3", (".0017", ".0017", ".0018", ".0017")),
    "consumption_volatility": ("Table 4", ("0.86", "1.00", "0.81", "0.75")),
    "consumption_volatility_spread": ("Table 4", ("0.077", "0.079", "0.052", "0.047")),
    "investment_volatility": ("Table 4", ("0.81", "0.94", "0.66", "0.97")),
    "investment_volatility_spread": ("Table 4", ("0.047", "0.045", "0.063", "0.062")),
    "inventory_investment_volatility": ("Table 4", ("0", "0", "0", "0.29")),
    "inventory_investment_volatility_spread": ("Table 4", ("0", "0", "0", "0.032")),
}


_STEADY = {
    "consumption_output": Published(Printed(".721"), "Table 3"),
    "investment_output": Published(Printed(".279"), "Table 3"),
    "capital_output": Published(Printed("10.98"), "Table 3"),
    "hours": Published(Printed("322.14"), "Table 3"),
    "rate": Published(Printed("1.0146"), "Table 3", "The paper's 1.0146 is the mean with shocks."),
}


def _chance_of(outlier: float) -> float:
    """The probability at which a two-point shock with this outcome has the paper's μ and σ."""
    return _SIGMA**2 / (_SIGMA**2 + (outlier - _MU) ** 2)


def _preset(number: int, title: str, description: str, high_shock_probability: float) -> Preset:
    calibration = SpeculationCalibration(
        discount_factor=1.03**-0.25,
        population_growth=0.00325,
        depreciation=0.0183,
        capital_share=0.3606,
        leisure_weight=0.00275,
        growth_mean=_MU,
        growth_sd=_SIGMA,
        high_shock_probability=high_shock_probability,
        allow_inventories=number == 4,
        capital_points=800 if number == 4 else 10_000,
    )
    published = {
        name: Published(
            Printed(value) if isinstance(value, str) else value,
            source,
            _REMARKS.get((f"model-{number}", name), ""),
        )
        for name, (source, values) in _FIGURES.items()
        if (value := values[number - 1]) is not None
    }
    rounded = f"{high_shock_probability:.2f}"
    unrounded = {"high_shock_probability": f"Table 1 rounds it to {rounded}; μ and σ imply this."}
    return Preset(
        title=f"Model {number}: {title}",
        description=description,
        calibration=calibration,
        inferred={} if high_shock_probability == 0.5 else unrounded,
        published=published,
        published_steady_state=_STEADY,
    )


# Table 1: the lowest and highest capital, and the highest inventories.
PAPER_GRIDS = {
    "model-1": (7_000.0, 17_000.0, 0.0),
    "model-2": (9_500.0, 19_500.0, 0.0),
    "model-3": (11_000.0, 21_000.0, 0.0),
    "model-4": (9_000.0, 16_000.0, 20.0),
}

_WINDFALL, _SLUMP = 0.057, -0.049  # the largest and smallest growth rates in the paper's data

PRESETS = {
    "model-1": _preset(
        1, "windfalls, no storage", "Rare large gains; storage is ruled out.", _chance_of(_WINDFALL)
    ),
    "model-2": _preset(2, "even, no storage", "Gains and losses are equally likely.", 0.5),
    "model-3": _preset(
        3, "slumps, no storage", "Rare large losses; storage is ruled out.", 1 - _chance_of(_SLUMP)
    ),
    "model-4": _preset(
        4,
        "windfalls and storage",
        "Model 1, with speculators free to store.",
        _chance_of(_WINDFALL),
    ),
}
