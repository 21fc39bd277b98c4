"""Runs the dashboard: one threaded web process in front of the worker pool."""

import logging
import signal
import socket
import sys
from contextlib import closing

import click
from dash import Dash
from waitress.server import create_server

from inventory_models import InputError
from inventory_models.data.reading import LARGEST_BYTES

from .dashboard import create_app
from .jobs.backend import PoolBackend
from .settings import Settings

LARGEST_REQUEST = 3 * LARGEST_BYTES  # files in base64, and the series that they are added to


def run(host: str, port: int) -> None:
    """Serve until interrupted."""
    logging.basicConfig(level=logging.WARNING, format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of any brief wait
    settings = Settings.from_environment()
    with closing(listen(host, port)) as listener, closing(PoolBackend(settings)) as backend:
        backend.start()
        serve_app(create_app(backend), listener)


def listen(host: str, port: int) -> socket.socket:
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        return socket.create_server(address, family=family, backlog=1024)
    except (OSError, UnicodeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(
            f"Cannot listen on {host!r}, port {port}: {reason}. Choose another --host or --port."
        ) from None


def serve_app(app: Dash, listener: socket.socket) -> None:
    server = create_server(
        app.server,
        sockets=[listener],
        threads=96,  # a poll that waits for its job holds a thread
        connection_limit=900,
        max_request_body_size=LARGEST_REQUEST,
        inbuf_overflow=LARGEST_REQUEST,  # an upload is never spooled to disk
    )
    host, port = listener.getsockname()[:2]
    address = f"[{host}]" if ":" in host else host
    click.echo(f"Inventory Lab is at http://{address}:{port}/  (Ctrl-C stops it)", err=True)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    server.run()
