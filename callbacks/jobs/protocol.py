"""What a job is: a module-level function from a JSON request to a JSON result.

A reply holds one of `result`, `problems`, `pending` and `cancelled`. Only a result is cached, and
not if it has the key VOLATILE. A request's PLACE in a batch is no part of its meaning.
"""

import logging
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from inventory_models import InputError, InventoryLabError
from inventory_models.core.model import Progress

Request = dict[str, Any]
Reply = dict[str, Any]
JobFunction = Callable[[Progress, Request], dict[str, Any]]

SERVER_FAULT = "Something went wrong in the server. Its log has the details."
VOLATILE = "volatile"
PLACE = "place"
CANCELLED: Reply = {"cancelled": True}

JOBS: dict[str, JobFunction] = {}
"""The channels' jobs by name. A cluster's message can choose only among these."""

_log = logging.getLogger(__name__)


class Pending(Exception):
    """The job needs the result of a long job that has not been run."""

    def __init__(self, **details: object) -> None:
        self.details = details


def answer(function: JobFunction, progress: Progress, request: object) -> Reply:
    """Run a job. Whatever goes wrong becomes a message; a traceback goes only to the log."""
    try:
        return {"result": function(progress, mapping("request", request))}
    except Pending as pending:
        return {"pending": pending.details}
    except InventoryLabError as error:
        return {"problems": [asdict(problem) for problem in error.problems]}
    except Exception:
        _log.exception("The job %s failed", function.__name__)
        return failure(SERVER_FAULT)


def failure(message: str) -> Reply:
    """The reply for a fault that is not the request's, so that asking again may work."""
    return {"problems": [{"message": message, "parameters": []}], "retry": True}


BUSY = failure("The server is busy. Try again in a moment.")
FORGOTTEN = failure("The server no longer has this request.")


def is_cacheable(reply: Reply) -> bool:
    return "result" in reply and VOLATILE not in reply["result"]


def name_of(function: Callable[..., Any]) -> str:
    """The same in a checkout and an installation, where the package has another name."""
    return f"{function.__module__.partition('.')[2]}.{function.__name__}"


def mapping(name: str, value: object) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"The {name} must be a JSON object.")
    return value
