"""The plotly.js that ships with the plotly package, so that no outside host is asked."""

import gzip
import re
from functools import cache
from importlib.metadata import version
from importlib.resources import files

NAME = f"plotly-{version('plotly')}.min.js"

_FACTORY = re.compile(rb"\A(.{0,500}?: this, )(\(\) => \{.*\})(\)\);\s*)\Z", re.DOTALL)


@cache
def source(zipped: bool) -> bytes:
    script = parsed_once((files("plotly") / "package_data" / "plotly.min.js").read_bytes())
    return gzip.compress(script, compresslevel=5) if zipped else script


def parsed_once(script: bytes) -> bytes:
    """Put the function that holds the bundle in parentheses, which changes no meaning.

    Chromium then compiles it as it arrives. Otherwise it reads all five megabytes again, while
    the page waits. A bundle of another form is left as it is.
    """
    return _FACTORY.sub(rb"\1(\2)\3", script)
