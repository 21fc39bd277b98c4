"""The distance between models and data, on the moments that all of the models produce."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from ...core.errors import InputError, look_up
from ...core.moments import MOMENTS
from ...core.quantities import Statistics
from ...core.targets import Targets

# Those of Wang, Wen and Xu's (50).
_USUAL = [
    pattern.format(series)
    for pattern in ("sd_{}", "autocorr_{}", "corr_{}_gdp")
    for series in ("gdp", "consumption", "investment", "hours", "inventory_sales")
]
_FEWEST_USUAL = 5


def chosen_moments(targets: Targets, names: Iterable[str] | None = None) -> tuple[str, ...]:
    """The moments to fit: by default those their source fitted, or the usual ones, or all."""
    if names is None:
        usual = [name for name in _USUAL if name in targets.values]
        names = targets.fitted or (usual if len(usual) >= _FEWEST_USUAL else targets.values)
    names = [names] if isinstance(names, str) else list(names)
    for name in names:
        look_up("moment of these data", name, targets.values)
    if not names:
        raise InputError("Choose at least one moment to fit.")
    return tuple(name for name in MOMENTS if name in names)


@dataclass(frozen=True)
class Fits:
    """Several models' moments, by a name for each, against the data's.

    A moment that one model lacks counts for none: scoring it as zero, or leaving it out for that
    model alone, would decide the ranking. With `in_samples`, the models' moments are their means
    in samples of the data's length.
    """

    targets: Targets
    moments: tuple[str, ...]
    models: Mapping[str, Statistics]
    in_samples: bool = False

    @property
    def shared(self) -> tuple[str, ...]:
        found = self.models.values()
        return tuple(name for name in self.moments if all(one[name] is not None for one in found))

    def distances(self) -> dict[str, float | None]:
        """Each model's sum of squared gaps, or None if no moment is shared."""
        shared, data = self.shared, self.targets.values
        return {
            label: sum(((found[n] or 0) - data[n]) ** 2 for n in shared) if shared else None
            for label, found in self.models.items()
        }

    def verdict(self) -> str:
        if not self.shared:
            return "No chosen moment can be compared."
        distances = ", ".join(f"{name}: {value:.4g}" for name, value in self.distances().items())
        return f"Distance from {len(self.shared)} moments ({self.targets.title}). {distances}."

    def basis(self) -> str:
        """What the models' columns hold."""
        if self.in_samples:
            return (
                f"A model's moments are its means in samples of {self.targets.quarters} quarters."
            )
        return "A model's moments are those of its long run."

    def notes(self) -> list[str]:
        by_reason: dict[str, list[str]] = {}
        for label, found in self.models.items():
            for name in self.moments:
                if name in found.reasons:
                    by_reason.setdefault(f"{label}: {found.reasons[name]}", []).append(name)
        return [f"{why} Left out of the distance: {_listed(n)}." for why, n in by_reason.items()]

    def table(self) -> pd.DataFrame:
        """A row for each moment in the data, and a column for each model."""
        shared = self.shared
        return pd.DataFrame(
            {
                "moment": name,
                "label": MOMENTS[name].title,
                "data": value,
                **{label: found[name] for label, found in self.models.items()},
                "in_distance": name in shared,
                "definition": MOMENTS[name].definition,
            }
            for name, value in self.targets.values.items()
        )


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names) if len(names) <= 4 else f"{len(names)} moments"
