"""Imported once by the fork server, so that every worker starts with its kernels compiled."""

import gc
import logging
import os
import signal

from inventory_models import catalogue
from inventory_models.numerics.compile import mark_kernels_compiled

from ..pages.explore.view import warm_up
from . import worker  # noqa: F401
from .keys import code_version

signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends a compilation, with no traceback
_server = os.getppid()

for _model in catalogue().values():
    if os.getppid() != _server:  # it was stopped, and nobody is waiting
        raise SystemExit
    try:
        warm_up(_model)
    except Exception:  # the other models can still be served
        logging.getLogger(__name__).exception("Could not warm up %s", _model.id)

code_version()  # hashed now, while the sources are those just loaded
mark_kernels_compiled()
gc.freeze()  # the collector would otherwise copy the shared pages into every worker
