"""A scenario, and its one canonical form for links, files and cache keys."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any
from urllib.parse import urlencode

from .parameters import Calibration, Integer, Value, as_text

if TYPE_CHECKING:
    from .model import Model

FORMAT = 1

# Links and `solve()` use these names beside the parameters.
RESERVED_NAMES = frozenset({"format", "model", "preset", "method", "seed", "progress"})

SEED = Integer(
    label="Seed",
    meaning="Picks the random draws behind simulated paths and sample statistics. "
    "The same seed gives the same draws at every slider position.",
    group="Random draws",
    bounds=(0, 2**32 - 1),
)


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """All that determines a result. The preset only says which calibration to compare with."""

    model: Model
    preset: str
    method: str
    calibration: Calibration
    seed: int

    @property
    def parameters(self) -> dict[str, Value]:
        return dict(vars(self.calibration))

    @property
    def changes(self) -> dict[str, Value]:
        """The parameters that differ from the preset."""
        base = vars(self.model.presets[self.preset].calibration)
        return {name: value for name, value in self.calibration if value != base[name]}

    def unused(self) -> dict[str, str]:
        """The parameters that have no effect here, each with the reason."""
        methods = self.model.methods
        others = {
            name: f"it belongs to another method, {method.title}."
            for method in methods.values()
            for name in method.parameters
            if name not in methods[self.method].parameters
        }
        return self.calibration.unused() | others

    def describe(self) -> str:
        """The scenario in a line: the model, the preset, and what differs from it."""
        changes = [f"{name} = {as_text(value)}" for name, value in self.changes.items()]
        if self.method != next(iter(self.model.methods)):
            changes.append(f"method {self.method}")
        if self.seed:
            changes.append(f"seed {self.seed}")
        start = f"{self.model.title}, {self.model.presets[self.preset].title}"
        return f"{start}; {', '.join(changes)}" if changes else start

    def to_dict(self) -> dict[str, Any]:
        """The canonical form. It lists every parameter, so it outlives a change to a preset."""
        return {
            "format": FORMAT,
            "model": self.model.id,
            "preset": self.preset,
            "method": self.method,
            "parameters": {
                name: list(value) if isinstance(value, tuple) else value
                for name, value in self.calibration
            },
            "seed": self.seed,
        }

    def to_json(self) -> str:
        """The text of a scenario file."""
        return json.dumps(self.to_dict(), indent=2) + "\n"

    def to_query(self) -> str:
        """What follows the `?` of a link. The seed is last, so a link cut short is noticed."""
        fields: dict[str, Value] = {
            "format": FORMAT,
            "model": self.model.id,
            "preset": self.preset,
            "method": self.method,
            **{name: value for name, value in self.calibration if value != ()},
            "seed": self.seed,
        }
        return urlencode({name: as_text(value) for name, value in fields.items()}, safe=",")
