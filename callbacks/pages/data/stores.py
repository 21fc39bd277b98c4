"""What the page remembers. None of it is kept on the server."""

import json
from typing import Any

from dash import dcc, set_props

IN_TAB = "data-in-tab"
"""The series, as {"data", "us"}, if the tab's storage has room for them. They survive a reload."""

IN_MEMORY = "data-in-memory"
"""The series if it has not, or else {}. It is None until the user adds or clears data."""

CHOICES = "data-choices"
"""The fields of the roles form that the user has set. The rest follow the latest guess."""

COVARIANCE = "data-covariance"
"""The sampling errors of the shell's MOMENTS."""

CHOSEN = "data-files-chosen"
"""Set when files are picked or dropped, before their contents are sent."""

ROLES_SEEN, FIT_SEEN = "data-roles-seen", "data-fit-seen"
"""A form's last known fields, which tell a user's change from Dash's news that fields appeared."""

GUESSES = "data-guesses"
"""The series that was guessed for each role."""

MEASURED = "data-measured"
"""Set when the user's own action has changed MOMENTS."""

ASKED = "data-asked"
"""The last request for a fit, and what to do with the address when it is answered."""

SHOWN = "data-shown"
"""The model of the form on show."""

FIT_FILES = "data-fit-files"
"""The texts of the fit's and the estimate's files, by name."""

# Browsers allow 5 MB, and some count two bytes a character. A dcc.Store fails beyond that.
_MOST_CHARACTERS = 2_400_000


def stores() -> list[dcc.Store]:
    lasting = (IN_TAB, CHOICES, COVARIANCE)
    brief = (IN_MEMORY, CHOSEN, ROLES_SEEN, FIT_SEEN, GUESSES, MEASURED, ASKED, SHOWN, FIT_FILES)
    return [
        *(dcc.Store(id=name, storage_type="session") for name in lasting),
        *(dcc.Store(id=name) for name in brief),
    ]


def keep(loaded: dict[str, Any] | None) -> None:
    """From within a callback. Read it back as `in_memory or in_tab`."""
    fits = len(json.dumps(loaded, separators=(",", ":"))) <= _MOST_CHARACTERS
    set_props(IN_TAB, {"data": loaded if fits else None})
    set_props(IN_MEMORY, {"data": {} if fits else loaded})


def values_in(content: Any, form: str) -> dict[str, str]:
    """What `fields_of(form)` will give once these components are on the page."""
    if isinstance(content, list | tuple):
        return {name: text for part in content for name, text in values_in(part, form).items()}
    if isinstance(key := getattr(content, "id", None), dict) and key.get("form") == form:
        return {key["name"]: content.value}
    return values_in(content.children, form) if hasattr(content, "children") else {}
