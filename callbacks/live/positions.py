"""What a control's text stands for, and the positions of a slider.

A landmark is a value that a slider must reach exactly, such as a preset's. It seldom lies on a
step, so it takes the place of the nearest one. Its long decimals are shortened to fit the box.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from inventory_models.core.parameters import Slider, as_text

PART = 16
"""The most positions in a part of a track. assets/tracks.mjs has the same figure."""

Landmarks = Sequence[Mapping[str, Any]]
"""Sets of values by name. The first set is where the sliders start, and is marked on them."""


def text_of(name: str, value: Any, landmarks: Landmarks) -> str:
    """What the control shows. A user's own decimals are never shortened."""
    if isinstance(value, tuple | list):
        return ", ".join(map(as_text, value))
    text = as_text(value)
    if isinstance(value, float) and value_of(name, _short(value), landmarks) == value:
        return _short(value)
    is_ambiguous = value_of(name, text, landmarks) not in (text, value)
    return f"+{text}" if is_ambiguous and value > 0 else f" {text}" if is_ambiguous else text


def value_of(name: str, text: str, landmarks: Landmarks) -> Any:
    """The landmark that this text stands for, or else the text, which may not be valid."""
    values = (values.get(name) for values in landmarks)
    return next((v for v in values if isinstance(v, float) and _short(v) == text), text)


def _short(value: float) -> str:
    return as_text(float(f"{value:.7g}"))


@dataclass(frozen=True)
class Scale:
    """A slider's positions, numbered from 0 at its low end."""

    name: str
    slider: Slider
    landmarks: Landmarks

    @property
    def last(self) -> int:
        return int((self.slider.high - self.slider.low) / self.slider.step + 1e-6)

    @cached_property
    def landmark_texts(self) -> dict[int, str]:
        low, high, step = self.slider
        values = [values[self.name] for values in reversed(self.landmarks) if self.name in values]
        return {
            min(round((value - low) / step), self.last): text_of(self.name, value, self.landmarks)
            for value in values
            if low <= value <= high
        }

    def text_at(self, position: int) -> str:
        low, _, step = self.slider
        return self.landmark_texts.get(position) or as_text(round(low + position * step, 12) + 0.0)

    def part(self, level: int, block: int) -> list[int]:
        """The positions in one part of a track. Together, the parts cover each position once.

        The top level spans the slider, with both ends. Each level below lies halfway between the
        positions of those above it, and is cut into blocks.
        """
        stride, top = 2**level, max((self.last - 1) // PART, 0).bit_length()
        if level >= top:
            return [*range(0, self.last, 2**top), self.last] if (level, block) == (top, 0) else []
        return list(range(stride, self.last, 2 * stride)[block * PART : (block + 1) * PART])
