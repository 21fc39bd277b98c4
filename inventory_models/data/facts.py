"""The inventory facts in data, measured by the code that measures the models."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from ..analysis.formats import grouped_rows, to_latex
from ..core.cycle import LOGGED, RATIOS, common_series
from ..core.errors import InputError, Problem
from ..core.moments import MOMENTS, Declared, measure
from ..core.quantities import Quantity, Statistics
from ..core.targets import Targets
from ..numerics.compile import Floats
from ..numerics.filters import cycle_of, hp_cycle
from .checks import LEVELS
from .growth import GROWTH, growth_parts, rolling_variance, variance_decomposition
from .roles import ROLES
from .sample import FEWEST_QUARTERS, Sample, take_sample
from .sampling import sampling_covariance
from .series import Dataset, parse_quarter, quarter_label
from .shares import share_of_output

QUANTITIES: dict[str, Declared] = {**MOMENTS, **GROWTH}
_NEEDS = {
    "gdp": ("output",),
    **{name: (name,) for name in ("sales", "consumption", "investment", "hours")},
    "inventory_sales": ("inventories", "sales"),
    "log_inventory_sales": ("inventories", "sales"),
}


@dataclass(frozen=True)
class Facts:
    """A sample's facts. With a `split`, its two parts are also filtered and measured apart."""

    sample: Sample
    split: int | None = None

    @cached_property
    def moments(self) -> Statistics:
        """On the definitions of `Solution.moments`."""
        return measure(cycle_of(self._series), self._missing)

    @cached_property
    def growth(self) -> Statistics:
        """The variance of output growth, and its parts."""
        return variance_decomposition(self._growth_parts)

    @cached_property
    def parts(self) -> tuple["Facts", ...]:
        """The quarters before the split, and those from it on."""
        if self.split is None:
            return ()
        before, after = (
            replace(self.sample, last=self.split - 1),
            replace(self.sample, first=self.split),
        )
        return Facts(before), Facts(after)

    def headline(self) -> str:
        found = self.moments
        parts = [
            f"From {self.sample.label}, output strays {found['sd_gdp']:.2f}% from trend (s.d.)."
        ]
        if (relative := found["relative_sd_sales"]) is not None:
            parts.append(f"Sales are {relative:.2f} times as volatile.")
        if (together := found["corr_inventory_investment_gdp"]) is not None:
            parts.append(f"Inventory investment's correlation with output is {together:.2f}.")
        return " ".join(parts)

    def cycles(self) -> pd.DataFrame:
        """The filtered series, in percent, indexed by the year and its fraction."""
        years = self.sample.window().index.to_numpy() / 4
        frame = pd.DataFrame(hp_cycle(self._series), years, [*LOGGED, *RATIOS])
        return frame.drop(columns=list(self._missing))

    def growth_rates(self) -> pd.DataFrame:
        """Annualised growth and its parts, indexed like `cycles`."""
        return self._growth_parts.set_axis(self._growth_parts.index.to_numpy() / 4)

    def rolling_variance(self, quarters: int = 40) -> pd.DataFrame:
        """McMahon's Figure 10: each row covers the `quarters` that end at it."""
        return rolling_variance(self.growth_rates(), quarters)

    def targets(self, source: str = "Uploaded data") -> Targets:
        """The moments with their sampling errors, for `compare` and `estimate`."""
        values = {name: float(f"{v:.6g}") for name, v in self.moments.items() if v is not None}
        covariance = sampling_covariance(self._series, list(values)).tolist()
        title, quarters = f"{source}, {self.sample.label}", len(self._series)
        return Targets(title, values, covariance=covariance, quarters=quarters)

    def columns(self) -> dict[str, dict[str, float | None]]:
        """Every quantity that has a value, for the whole window and each part."""
        found = {one.sample.label: one.moments | one.growth for one in (self, *self.parts)}
        kept = [name for name, value in found[self.sample.label].items() if value is not None]
        return {label: {name: values[name] for name in kept} for label, values in found.items()}

    def table(self) -> pd.DataFrame:
        frame = pd.DataFrame(self.columns()).rename_axis("moment").reset_index()
        frame.insert(1, "label", [QUANTITIES[name].title for name in frame["moment"]])
        definitions = [QUANTITIES[name].definition for name in frame["moment"]]
        return frame.assign(definition=definitions, series=" ".join(self.key()))

    def text_rows(self) -> list[list[str]]:
        """The table as text. A row of one cell heads a group."""
        columns = self.columns()

        def row(name: str, quantity: Quantity) -> list[str]:
            return [quantity.name, *(quantity.text(one[name]) for one in columns.values())]

        shown = {name: QUANTITIES[name] for name in columns[self.sample.label]}
        return [["", *columns], *grouped_rows(shown, row)]

    def key(self) -> list[str]:
        """Which series played which role, and what was assumed."""
        sample = self.sample
        roles = [f"{ROLES[role].title}: {name}." for role, name in sample.roles.items()]
        return [*roles, *sample.remarks, *(f"Warning: {warning}" for warning in sample.warnings)]

    def to_latex(self) -> str:
        return to_latex(self.text_rows(), " ".join(self.key()))

    @cached_property
    def _series(self) -> Floats:
        window = self.sample.window().reindex(columns=list(ROLES))
        if share := self.sample.share:
            window["inventory_investment"] = share_of_output(window, share) * window["output"]
        levels = {role: window[role].to_numpy(float) for role in (*LEVELS, "inventory_investment")}
        return common_series(gdp=levels.pop("output"), **levels)

    @cached_property
    def _missing(self) -> dict[str, str]:
        lacking = {
            name: f"No series plays the role of {ROLES[role].title.lower()}."
            for name, roles in _NEEDS.items()
            for role in roles
            if role not in self.sample.frame
        }
        if not self.sample.share:
            lacking["inventory_investment"] = "No series plays the role of inventory investment."
        return lacking | dict(self.sample.unusable)

    @cached_property
    def _growth_parts(self) -> pd.DataFrame:
        sample = self.sample
        return growth_parts(sample.frame).loc[sample.first : sample.last].dropna()


def facts(
    data: Dataset,
    roles: Mapping[str, str | None] | None = None,
    *,
    first: str | None = None,
    last: str | None = None,
    split: str | None = None,
    flows: str | None = None,
    scales: Mapping[str, object] | None = None,
    share: str | None = None,
) -> Facts:
    """Measure the inventory facts from `first` to `last`, quarters such as "1954Q1".

    `roles` gives a series' name for any role whose guess is to be replaced, or None for no
    series. `split` is the first quarter of the second part. `flows` says whether flows are
    amounts for a "year", "quarter" or "month". `scales` multiplies a role's series.

    `share` measures inventory investment's share of output: "nominal" in current prices,
    "residual" as 1 − sales / output, or "chained" as the ratio of real series that the papers
    use. The default is the first of these that the series allow. Replacing or emptying output,
    sales or inventory investment drops the current-price series, unless `roles` names them.
    """
    with np.errstate(all="ignore"):
        sample = take_sample(data, roles, first, last, flows, scales, share)
    if not split:
        return Facts(sample)
    at = parse_quarter(split)
    if min(at - sample.first, sample.last + 1 - at) < FEWEST_QUARTERS:
        message = (
            f"A split at {quarter_label(at)} must leave {FEWEST_QUARTERS} quarters on each side; "
            f"the window is {sample.label}."
        )
        raise InputError(Problem(message, ("split",)))
    return Facts(sample, at)
