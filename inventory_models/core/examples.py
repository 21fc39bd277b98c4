"""Ready-made questions that a model offers on the Sensitivity page."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class Example:
    """A sweep of `statistic` over `vary`; or, with a `target` for it, a calibration of `free`."""

    title: str
    preset: str
    statistic: str
    changes: Mapping[str, object] = field(default_factory=dict)
    vary: Mapping[str, tuple[float, float, int]] = field(default_factory=dict)
    target: float | None = None
    free: str = ""
