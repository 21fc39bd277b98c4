"""A measured figure beside its target."""

from typing import NamedTuple


class Figure(NamedTuple):
    label: str
    value: float
    target: float | None = None
    unit: str = "ms"
    at_least: bool = False

    def __str__(self):
        measured = f"{self.label:<84}{self.value:>10,.1f} {self.unit:<3}"
        if self.target is None:
            return measured.rstrip()
        is_met = self.value >= self.target if self.at_least else self.value <= self.target
        goal = f"target {'at least ' * self.at_least}{self.target:,} {self.unit}"
        return f"{measured} {goal:<22}{'met' if is_met else 'MISSED'}"
