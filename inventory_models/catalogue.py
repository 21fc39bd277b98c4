"""The models there are: the built-in ones, and those that other packages add."""

import inspect
import logging
from collections.abc import Mapping
from functools import cache
from importlib.metadata import entry_points
from types import MappingProxyType

from .core.errors import look_up
from .core.folders import LIBRARY, fingerprint, source_of
from .core.model import Model
from .models.distorted_growth import CASH_IN_ADVANCE, TAXED_GROWTH
from .models.fixed_cost import FIXED_COST, FIXED_COST_DSGE
from .models.in_motion import IN_MOTION
from .models.in_motion.three_period import IN_MOTION_3
from .models.speculation import SPECULATION

BUILT_IN = (
    SPECULATION,
    FIXED_COST,
    FIXED_COST_DSGE,
    IN_MOTION,
    IN_MOTION_3,
    TAXED_GROWTH,
    CASH_IN_ADVANCE,
)
ENTRY_POINT_GROUP = "inventory_lab.models"

_log = logging.getLogger(__name__)


@cache
def catalogue() -> Mapping[str, Model]:
    """The models by id, each with its presets, methods and parameters."""
    models = {model.id: model for model in BUILT_IN}
    for entry in entry_points(group=ENTRY_POINT_GROUP):
        try:
            model = entry.load()
            if not isinstance(model, Model):
                raise TypeError("it is not a Model")
            if model.id in models:
                raise ValueError(f"the id {model.id} is taken")
        except Exception as error:  # one broken package must not take the other models down
            _log.warning("Skipped the added model %s: %s", entry.value, error)
        else:
            models[model.id] = model
    return MappingProxyType(models)


def find_model(model: object) -> Model:
    """The model with this id. A Model stands for itself, listed or not."""
    return model if isinstance(model, Model) else look_up("model", model, catalogue())


def sources_fingerprint() -> str:
    """A hash that changes with the source of the library or of any added model."""
    added = [model for model in catalogue().values() if model not in BUILT_IN]
    return fingerprint(LIBRARY, *(source_of(inspect.getfile(m.calibration_type)) for m in added))
