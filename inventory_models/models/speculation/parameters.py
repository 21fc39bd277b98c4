"""The parameters of Christiano and Fitzgerald's economy."""

import math
from typing import Annotated

from ...core.errors import Problem
from ...core.parameters import Calibration, Integer, Number, NumberList, Slider, Switch

MOST_SHOCKS = 25
NEWTON_STEPS = 10_000  # the paper's stand-in for following a policy for ever
GRID_SETTINGS = ("capital_points", "inventory_points", "policy_steps", "newton_trigger")
_GRID = "Grid method"
_OWN_SHOCKS = "Your own shocks"


class SpeculationCalibration(Calibration):
    growth_sd: Annotated[
        float,
        Number(
            label="Shock size",
            symbol="σ",
            meaning="Standard deviation of quarterly technology growth. Larger windfalls make "
            "goods cheaper today, and so more worth storing.",
            unit="log points a quarter",
            group="Shocks",
            bounds=(0, 0.2),
            slider=Slider(0.002, 0.06, 0.001),
        ),
    ]
    high_shock_probability: Annotated[
        float,
        Number(
            label="High-shock chance",
            symbol="p",
            meaning="Sets the skew, holding the mean and the size fixed. Below 0.5 the high "
            "shock is a rare windfall; above it the low shock is a rare slump.",
            unit="probability",
            group="Shocks",
            bounds=(0.001, 0.999),
            slider=Slider(0.02, 0.98, 0.01),
        ),
    ]
    growth_mean: Annotated[
        float,
        Number(
            label="Trend growth",
            symbol="μ",
            meaning="Mean growth of technology. Faster growth raises the interest rate that "
            "storage has to beat.",
            unit="log points a quarter",
            group="Shocks",
            bounds=(-0.05, 0.1),
            slider=Slider(0, 0.01, 0.0002),
        ),
    ]
    allow_inventories: Annotated[
        bool,
        Switch(
            label="Allow inventories",
            meaning="Whether goods can be stored from one quarter to the next, at no cost. "
            "Without storage the interest rate can fall below zero.",
            group="Storage",
        ),
    ]
    capital_share: Annotated[
        float,
        Number(
            label="Capital share",
            symbol="θ",
            meaning="Capital's share of output. The rest goes to labour.",
            unit="share of output",
            group="Technology",
            bounds=(0.05, 0.9),
            slider=Slider(0.15, 0.6, 0.005),
        ),
    ]
    depreciation: Annotated[
        float,
        Number(
            label="Depreciation",
            symbol="δ",
            meaning="The share of capital that wears out each quarter. Inventories do not.",
            unit="a quarter",
            group="Technology",
            bounds=(0, 1),
            slider=Slider(0.005, 0.1, 0.001),
        ),
    ]
    discount_factor: Annotated[
        float,
        Number(
            label="Patience",
            symbol="β",
            meaning="The discount factor: the weight on next quarter's utility. More patience "
            "lowers the interest rate, and makes storage more attractive.",
            unit="a quarter",
            group="Households",
            bounds=(0.5, 1),
            open_high=True,
            slider=Slider(0.95, 0.9995, 0.0005),
        ),
    ]
    population_growth: Annotated[
        float,
        Number(
            label="Population growth",
            symbol="n−1",
            meaning="Net growth of the population. It spreads what is saved over more people, "
            "and so raises the interest rate.",
            unit="a quarter",
            group="Households",
            bounds=(-0.02, 0.1),
            slider=Slider(0, 0.01, 0.00025),
        ),
    ]
    leisure_weight: Annotated[
        float,
        Number(
            label="Value of leisure",
            symbol="γ",
            meaning="The utility lost by an hour of work. It only sets the scale of the "
            "economy: no ratio or rate depends on it.",
            unit="utility an hour",
            group="Households",
            bounds=(1e-6, 1000),
            slider=Slider(0.001, 0.01, 0.00025),
        ),
    ]
    growth_values: Annotated[
        tuple[float, ...],
        NumberList(
            label="Growth outcomes",
            symbol="s(ℓ)",
            meaning="Any list of outcomes for technology growth, to replace the two that μ, σ "
            "and p define. Leave it empty to use those.",
            unit="log points a quarter",
            group=_OWN_SHOCKS,
            bounds=(-1, 1),
            longest=MOST_SHOCKS,
        ),
    ] = ()
    growth_probabilities: Annotated[
        tuple[float, ...],
        NumberList(
            label="Their chances",
            symbol="p(ℓ)",
            meaning="One probability for each growth outcome, summing to 1. Leave it empty for "
            "equal chances.",
            unit="probability",
            group=_OWN_SHOCKS,
            bounds=(0, 1),
            longest=MOST_SHOCKS,
        ),
    ] = ()
    capital_points: Annotated[
        int,
        Integer(
            label="Capital points",
            meaning="How many evenly spaced levels of capital can be chosen.",
            group=_GRID,
            bounds=(10, 10_000),
        ),
    ] = 800
    inventory_points: Annotated[
        int,
        Integer(
            label="Inventory points",
            meaning="How many evenly spaced levels of inventories can be chosen.",
            group=_GRID,
            bounds=(2, 41),
        ),
    ] = 11
    policy_steps: Annotated[
        int,
        Integer(
            label="Quarters a step",
            meaning="How long each new policy is followed before maximising again. 1 is standard "
            "value iteration, 10,000 is Newton's method, and anything between is a hybrid.",
            group=_GRID,
            bounds=(1, NEWTON_STEPS),
        ),
    ] = 30
    newton_trigger: Annotated[
        int,
        Integer(
            label="Newton trigger",
            meaning="Switch to Newton's method once fewer decisions than this change in a step. "
            "0 never switches.",
            group=_GRID,
            bounds=(0, 100_000),
        ),
    ] = 3

    def conflicts(self) -> list[Problem]:
        values, chances = self.growth_values, self.growth_probabilities
        if chances and len(chances) != len(values):
            fault = f"must have one entry for each of the {len(values)} growth_values"
            found = f"it has {len(chances)}"
        elif chances and abs(sum(chances) - 1) > 1e-6:
            fault, found = "must sum to 1", f"the sum is {sum(chances):.9g}"
        else:
            return []
        return [Problem(f"growth_probabilities {fault}; {found}.", ("growth_probabilities",))]

    def unused(self) -> dict[str, str]:
        replaced = ("growth_sd", "high_shock_probability", "growth_mean")
        return dict.fromkeys(replaced if self.growth_values else (), "growth_values replaces it.")

    def shock_distribution(self) -> list[tuple[float, float]]:
        """Each outcome of technology growth with its probability, lowest first: equation (4)."""
        if self.growth_values:
            weights = self.growth_probabilities or (1.0,) * len(self.growth_values)
            outcomes = zip(self.growth_values, weights, strict=True)
            return sorted((s, weight / sum(weights)) for s, weight in outcomes if weight > 0)
        mu, sigma, p = self.growth_mean, self.growth_sd, self.high_shock_probability
        odds = math.sqrt(p / (1 - p))
        return [(mu - sigma * odds, 1 - p), (mu + sigma / odds, p)]
