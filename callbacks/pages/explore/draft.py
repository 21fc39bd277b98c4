"""The scenario that the controls describe, valid or not."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from inventory_models import Model
from inventory_models.core.parameters import Parameter
from inventory_models.core.scenario import SEED

from ...live.positions import Landmarks, value_of


def controls_of(model: Model) -> dict[str, Parameter]:
    return {**model.parameters, "seed": SEED}


@lru_cache(maxsize=64)
def landmarks_of(model: Model, preset: str) -> Landmarks:
    """Every preset's values, with this one's first."""
    names = dict.fromkeys([preset, *model.presets])
    return [{**model.scenario(preset=name).parameters, "seed": 0} for name in names]


def draft(model: Model, preset: str, method: str, texts: Mapping[str, Any]) -> dict[str, Any]:
    """In the form that `scenario_from_dict` reads."""
    landmarks = landmarks_of(model, preset)
    values = {name: value_of(name, str(text), landmarks) for name, text in texts.items()}
    seed = values.pop("seed", 0)
    return {
        "model": model.id,
        "preset": preset,
        "method": method,
        "parameters": values,
        "seed": seed,
    }
