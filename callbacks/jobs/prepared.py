"""What slow methods have computed, shared among workers through the result cache."""

import io
import zipfile
from functools import cache

import numpy as np

from inventory_models import Scenario, SolveError
from inventory_models.core.model import Arrays

from ..settings import Settings
from .keys import key_of_scenario
from .results import ResultCache


def store(scenario: Scenario, arrays: Arrays) -> None:
    buffer = io.BytesIO()
    np.savez(buffer, allow_pickle=False, **arrays)
    _results().put_bytes(key_of_scenario(scenario), buffer.getvalue())
    if load(scenario) is None:
        raise SolveError(
            "The solution could not be stored: the server's cache is full or read-only."
        )


def load(scenario: Scenario) -> Arrays | None:
    stored = _results().get_bytes(key_of_scenario(scenario))
    try:
        return None if stored is None else dict(np.load(io.BytesIO(stored), allow_pickle=False))
    except (ValueError, EOFError, zipfile.BadZipFile):
        return None


@cache
def _results() -> ResultCache:
    """Opened on first use, in the worker: an SQLite connection must not cross a fork."""
    return Settings.from_environment().open_results()
