"""Cache keys: equal for requests that mean the same, and new whenever any source changes."""

from contextlib import suppress
from functools import cache
from pathlib import Path

from inventory_models import InputError, Scenario
from inventory_models.analysis import cache as results
from inventory_models.analysis.stored import scenario_from_dict
from inventory_models.catalogue import sources_fingerprint
from inventory_models.core.folders import fingerprint

from .protocol import PLACE, JobFunction, name_of

_SCENARIO_FIELDS = ("scenario", "pinned")


def key_of(function: JobFunction, request: object) -> str:
    if isinstance(request, dict):
        request = {name: value for name, value in request.items() if name != PLACE}
        for name in _SCENARIO_FIELDS:
            with suppress(InputError):  # the job itself will report it
                request[name] = scenario_from_dict(request.get(name)).to_dict()
    return _digest(name_of(function), request)


def key_of_scenario(scenario: Scenario) -> str:
    """For what depends on a scenario's numbers, whichever preset it is compared with."""
    return _digest(scenario.to_dict() | {"preset": None})


def _digest(*parts: object) -> str:
    return results.key_of(code_version(), *parts)


@cache
def code_version() -> str:
    return sources_fingerprint() + fingerprint(Path(__file__).resolve().parent.parent)
