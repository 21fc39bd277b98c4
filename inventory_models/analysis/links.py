"""Links to results that rest on scenarios: comparisons, sweeps and the like."""

from collections.abc import Iterable, Mapping
from urllib.parse import urlencode

from ..core.errors import InputError, unknown_name
from ..core.scenario import FORMAT
from .stored import link_fields, require_known_format

_END = "end"


def write_link(fields: Mapping[str, str]) -> str:
    """What follows the `?`. A closing field lets a link that was cut short be noticed."""
    return urlencode({"format": FORMAT, **fields, _END: 1}, safe=",:")


def read_link(link: str, allowed: Iterable[str]) -> dict[str, str]:
    """A link's fields. One with no `format` is shorthand, written by hand."""
    fields, names = link_fields(link), list(allowed)
    ended = fields.pop(_END, None) == "1"
    if "format" in fields:
        require_known_format(fields.pop("format"))
        if not ended:
            raise InputError(f"The link is incomplete, perhaps cut short: it has no {_END}=1.")
    for name in fields:
        if name not in names:
            raise InputError(unknown_name("link field", name, names))
    return fields
