"""A worker process. It reads jobs from a pipe and writes back progress and replies, as JSON."""

import importlib
import json
import logging
import os
import signal
from multiprocessing.connection import Connection

from plotly.io.json import to_json_plotly

from .protocol import SERVER_FAULT, answer, failure


def work(pipe: Connection, preload: str, niceness: int) -> None:
    importlib.import_module(preload)  # already done in a fork server; needed without one
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the web process's to handle
    if niceness and hasattr(os, "nice"):
        os.nice(niceness)

    def send(**message: object) -> None:
        pipe.send_bytes(to_json_plotly(message, engine="json").encode())

    def progress(done: float, activity: str) -> None:
        send(progress={"done": done, "activity": activity})

    try:
        send(ready=True)
        while True:
            module, name, request = json.loads(pipe.recv_bytes())
            reply = answer(getattr(importlib.import_module(module), name), progress, request)
            try:
                send(reply=reply)
            except TypeError:
                logging.getLogger(__name__).exception("The result of %s is not JSON", name)
                send(reply=failure(SERVER_FAULT))
            del request, reply  # they may hold an upload
    except (EOFError, OSError):
        pass  # the web process has gone
