"""Numbers that are reported: how they are declared, printed, and left undefined."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Published:
    """A figure typed in from a paper, with where it stands."""

    value: float
    source: str
    remark: str = ""


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """A statistic or steady-state value. `style` is a format spec; `observed` is US data."""

    label: str
    unit: str = ""
    style: str = ".4g"
    group: str = ""
    observed: Published | None = None

    @property
    def name(self) -> str:
        return f"{self.label}, {self.unit}" if self.unit else self.label

    @property
    def title(self) -> str:
        """A name that stands alone, outside its group's table."""
        return f"{self.name} · {self.group}" if self.group else self.name

    def text(self, value: float | None) -> str:
        return "n/a" if value is None else format(value, "z" + self.style).replace("-", "−")

    def printed(self, figure: Published) -> str:
        """A published figure, with no digits that the paper does not give."""
        if self.style.endswith("%"):
            return self.text(figure.value)
        return np.format_float_positional(figure.value, trim="-").replace("-", "−")


@dataclass(frozen=True)
class Undefined:
    """Stands in for a statistic that has no meaning in this economy."""

    reason: str


class Statistics(dict[str, float | None]):
    """Statistics by name. One with no meaning is None, and `reasons` says why."""

    def __init__(self, values: Mapping[str, float | Undefined]) -> None:
        super().__init__(
            (name, None if isinstance(value, Undefined) else float(value))
            for name, value in values.items()
        )
        self.reasons = {n: v.reason for n, v in values.items() if isinstance(v, Undefined)}

    def explained(self) -> dict[str, float | Undefined]:
        """The values, with its reason in place of each None."""
        return {n: Undefined(self.reasons[n]) if v is None else v for n, v in self.items()}
