"""Runs the dashboard: a threaded web process, in front of its own workers or a cluster's."""

import ipaddress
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
from .jobs.backend import Backend
from .jobs.embedded import EmbeddedBackend
from .lessons.course import offered_course
from .settings import Settings

LARGEST_REQUEST = 3 * LARGEST_BYTES  # files in base64, and the series that they are added to
_log = logging.getLogger(__name__)


def run(settings: Settings) -> None:
    """Serve until interrupted."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with closing(listen(settings)) as listener, closing(_backend(settings)) as backend:
        for mistake in offered_course().mistakes:
            _log.warning("A lesson is left out. %s", mistake)
        app = create_app(backend, settings)
        backend.start(app)
        serve_app(app, listener, settings)


def listen(settings: Settings) -> socket.socket:
    host, port = settings.host, settings.port
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family, backlog=1024)
    except (OSError, UnicodeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(
            f"Cannot listen on {host!r}, port {port}: {reason}. Choose another --host or --port."
        ) from None
    warn_if_open(listener.getsockname()[0], settings)
    return listener


def warn_if_open(address: str, settings: Settings) -> None:
    if not settings.password and not ipaddress.ip_address(address).is_loopback:
        _log.warning(
            "Serving on %s with no password: whoever can reach it can use it. "
            "INVENTORY_LAB_PASSWORD sets one.",
            address,
        )


def serve_app(app: Dash, listener: socket.socket, settings: Settings) -> None:
    server = create_server(
        app.server,
        sockets=[listener],
        threads=96,  # a poll that waits for its job holds a thread
        connection_limit=900,
        asyncore_use_poll=True,  # select() fails once a descriptor's number passes 1023
        max_request_body_size=LARGEST_REQUEST,
        inbuf_overflow=LARGEST_REQUEST,  # an upload is never spooled to disk
        outbuf_overflow=LARGEST_REQUEST,  # nor is a reply, so a full disk stops nothing
    )
    host, port = listener.getsockname()[:2]
    address = f"http://{f'[{host}]' if ':' in host else host}:{port}{settings.prefix}"
    click.echo(f"Inventory Lab is at {address}  (Ctrl-C stops it)", err=True)
    server.run()


def _backend(settings: Settings) -> Backend:
    if not settings.redis_url:
        return EmbeddedBackend(settings)
    from .jobs.cluster.web import ClusterBackend

    return ClusterBackend(settings)
