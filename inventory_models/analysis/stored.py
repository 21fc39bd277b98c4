"""Reading the scenarios that users have stored, as links and as files."""

import json
import os
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

from ..catalogue import find_model
from ..core.errors import InputError, quoted, unknown_name
from ..core.scenario import FORMAT, Scenario

LARGEST_BYTES = 100_000

_FIELDS = ("format", "model", "preset", "method", "parameters", "seed")
_TRACKERS = ("utm_", "fbclid", "gclid")
_RESULT_FIELDS = ("steady_state", "statistics", "undefined", "diagnostics")  # from `solve --json`


def scenario_from_dict(stored: object) -> Scenario:
    """The scenario in canonical form, or in shorthand.

    One that states its `format` was written whole, so anything missing from it is damage.
    Shorthand has no `format`, needs only a model, and takes the rest from the preset.
    """
    if not isinstance(stored, Mapping):
        raise InputError('A scenario must be a JSON object, such as {"model": "speculation"}.')
    complete = "format" in stored
    if complete:
        require_known_format(stored["format"])
    for name in stored:
        if name not in _FIELDS + _RESULT_FIELDS:
            raise InputError(unknown_name("scenario field", name, _FIELDS))
    if missing := [n for n in (_FIELDS if complete else ("model",)) if stored.get(n) is None]:
        raise InputError(
            f"The scenario is incomplete, perhaps cut short: it has no {', '.join(missing)}."
        )
    parameters = stored.get("parameters", {})
    if not isinstance(parameters, Mapping):
        raise InputError(f"parameters must map names to values; got {quoted(parameters)}.")
    return find_model(stored["model"]).scenario(
        parameters,
        preset=stored.get("preset"),
        method=stored.get("method"),
        seed=stored.get("seed", 0),
        complete=complete,
    )


def scenario_from_link(link: str) -> Scenario:
    """The scenario in a link, or in the part after its `?`."""
    parameters = link_fields(link)
    fields = {n: parameters.pop(n) for n in _FIELDS if n in parameters and n != "parameters"}
    return scenario_from_dict({**fields, "parameters": parameters})


def scenario_from_json(content: str | bytes) -> Scenario:
    """The scenario in a file's content: UTF-8, -16 or -32, with or without a byte-order mark."""
    _require_small("scenario file", len(content))
    if isinstance(content, str):
        content = content.removeprefix("\ufeff")
    try:
        stored = json.loads(content, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"The scenario file is not valid JSON: {error.msg} ({place}).") from None
    except UnicodeError:
        raise InputError("The scenario file is not text. Save it as JSON in UTF-8.") from None
    except (ValueError, RecursionError):
        raise InputError("The scenario file holds a value too long or too deep to read.") from None
    return scenario_from_dict(stored)


def load_scenario(path: str | os.PathLike[str]) -> Scenario:
    """The scenario in a JSON file."""
    try:
        with Path(path).open("rb") as file:
            return scenario_from_json(file.read(LARGEST_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {os.fspath(path)!r}: {error.strerror}.") from None


def link_fields(link: str) -> dict[str, Any]:
    """A link's fields, less those that mail programs and social sites add to any link."""
    _require_small("link", len(link))
    query = link.strip().partition("#")[0].split("?", 1)[-1]
    pairs = parse_qsl(query, keep_blank_values=True)
    return _without_repeats([pair for pair in pairs if not pair[0].startswith(_TRACKERS)])


def require_known_format(stated: object) -> None:
    if stated not in (FORMAT, str(FORMAT)):
        raise InputError(
            f"The stored format is {quoted(stated)}, and this release reads format {FORMAT}. "
            "If it comes from a newer Inventory Lab, upgrade."
        )


def _require_small(kind: str, size: int) -> None:
    if size > LARGEST_BYTES:
        raise InputError(f"The {kind} is larger than the limit of {LARGEST_BYTES:,} bytes.")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for name, count in Counter(name for name, _ in pairs).items():
        if count > 1:
            raise InputError(f"{quoted(name)} is given {count} times; it is allowed once.")
    return dict(pairs)
