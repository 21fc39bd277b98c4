"""Opening a scenario from a link, a file or the model selector."""

import base64
import binascii
from typing import Any

from inventory_models import InputError, Model, Scenario, catalogue
from inventory_models.analysis import stored
from inventory_models.catalogue import find_model
from inventory_models.core.model import Progress
from inventory_models.core.scenario import SEED

from ...jobs.protocol import Request
from .layout import model_parts
from .tabs import tabs_of


def open_scenario(progress: Progress, request: Request) -> dict[str, Any]:
    """The scenario, and its model's part of the page unless that is `showing` already."""
    scenario = _read(request)
    model = scenario.model
    page = None if model.id == request.get("showing") else _describe(model)
    return {"scenario": scenario.to_dict(), "page": page}


def _read(request: Request) -> Scenario:
    if "file" in request:
        try:
            content = base64.b64decode(str(request["file"]), validate=True)
        except (binascii.Error, ValueError):
            raise InputError("The file did not arrive whole. Load it again.") from None
        return stored.scenario_from_json(content)
    if stored.link_fields(link := str(request.get("link", ""))):
        return stored.scenario_from_link(link)
    return find_model(request.get("model", next(iter(catalogue())))).scenario()


def _describe(model: Model) -> dict[str, Any]:
    controls = {**model.parameters, "seed": SEED}
    return {
        "parts": model_parts(model),
        "tabs": list(tabs_of(model)),
        "labels": {name: parameter.label for name, parameter in controls.items()},
        "presets": {
            name: {
                "parameters": model.scenario(preset=name).to_dict()["parameters"],
                "description": preset.description,
                "inferred": dict(preset.inferred),
            }
            for name, preset in model.presets.items()
        },
    }
