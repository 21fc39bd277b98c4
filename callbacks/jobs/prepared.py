"""What slow methods have computed, shared among workers through the result cache."""

import io
import zipfile

import numpy as np

from inventory_models import Scenario, SolveError
from inventory_models.core.model import Arrays

from .keys import key_of_scenario
from .store import shared_store


def store(scenario: Scenario, arrays: Arrays) -> None:
    buffer = io.BytesIO()
    np.savez(buffer, allow_pickle=False, **arrays)
    shared_store().put_bytes(key_of_scenario(scenario), buffer.getvalue())
    if load(scenario) is None:
        raise SolveError(
            "The solution could not be stored: the server's cache is full or read-only."
        )


def load(scenario: Scenario) -> Arrays | None:
    stored = shared_store().get_bytes(key_of_scenario(scenario))
    try:
        return None if stored is None else dict(np.load(io.BytesIO(stored), allow_pickle=False))
    except (ValueError, EOFError, zipfile.BadZipFile):
        return None
