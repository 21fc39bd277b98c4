"""The image's health check: exits with 0 if this container's server is ready, and otherwise 1."""

import os
import sys
from contextlib import closing
from http.client import HTTPConnection, HTTPException

_LOOPBACK_OF = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}


def trouble() -> str:
    host = os.environ.get("INVENTORY_LAB_HOST", "")
    try:
        port = int(os.environ.get("INVENTORY_LAB_PORT") or 8050)
        # Unlike urllib, this ignores any proxy that is set for the container.
        with closing(HTTPConnection(_LOOPBACK_OF.get(host, host), port, timeout=4)) as server:
            server.request("GET", "/health")
            reply = server.getresponse()
            return "" if reply.status == 200 else f"{reply.status} {reply.read().decode()}"
    except (OSError, HTTPException, ValueError) as error:
        return f"No answer: {error}"


if __name__ == "__main__":
    sys.exit(trouble() or 0)
