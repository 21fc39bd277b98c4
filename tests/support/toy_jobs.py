"""Jobs that misbehave on request."""

import os
import time
from pathlib import Path


def toy(progress, request):
    """Notes each run in the file `tally`, then waits until the file `gate` exists."""
    if "tally" in request:
        with Path(request["tally"]).open("a") as tally:
            tally.write("x")
    if request.get("crash"):
        os._exit(1)
    if request.get("bug"):
        raise KeyError("a secret")
    progress(0.5, "Halfway")
    while "gate" in request and not Path(request["gate"]).exists():
        time.sleep(0.01)
    return {"echo": request.get("value"), "process": os.getpid()}
