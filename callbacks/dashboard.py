"""The one place that creates the Dash app."""

import secrets
from collections.abc import Callable
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

import flask
from dash import Dash

from . import plotly_script
from .components.feedback import on_error
from .components.shell import INDEX, THEME_SCRIPT_HASH, shell
from .gateway import guarded
from .jobs.backend import Backend
from .jobs.dash_internals import FAILURE_HOOK
from .pages import PAGES
from .routing import page_at
from .settings import Settings

_FOR_GOOD = "private, max-age=31536000, immutable"


# Modules and plotly.js are deferred, and Dash must not call them before they have run.
_RENDERER = f"""addEventListener("DOMContentLoaded", () => new DashRenderer({{
  {FAILURE_HOOK}: dash_clientside.lab.callbackEnded
}}));"""


class _Dashboard(Dash):
    backend_message: Callable[[], str]

    def interpolate_index(self, *args: Any, **parts: Any) -> Any:
        """Name the page, and say if the solvers are compiling, before any script has loaded."""
        if message := self.backend_message():
            parts["app_entry"] = parts["app_entry"].replace("Loading...", f"{message}…")
        if (page := page_at(flask.request.path[1:])) and page.path:
            parts["title"] = escape(f"{page.title} · {parts['title']}")
        return super().interpolate_index(*args, **parts)  # type: ignore[no-untyped-call]


def create_app(backend: Backend, settings: Settings) -> Dash:
    here = Path(__file__).resolve().parent
    installed = here / "assets"
    server = flask.Flask(__name__, static_folder=None)
    server.secret_key = secrets.token_hex(32)  # signs job tickets
    server.add_url_rule(f"/{plotly_script.NAME}", view_func=_plotly_script)
    app = _Dashboard(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="Inventory Lab",
        update_title="",
        index_string=INDEX,
        assets_folder=str(installed if installed.is_dir() else here.parent / "assets"),
        assets_ignore=r"^(?!lab\.).*\.mjs$",  # lab.mjs imports the other modules
        external_scripts=[{"src": plotly_script.NAME, "defer": "defer"}],
        compress=True,
        requests_pathname_prefix=settings.prefix,
        routes_pathname_prefix="/",
        suppress_callback_exceptions=True,  # most components are on a page that is not showing
        background_callback_manager=backend.managers["long"],  # where it holds up no slider
        on_error=on_error,
    )
    app.backend_message, app.renderer = backend.trouble, _RENDERER
    app.layout = partial(shell, PAGES)
    for page in PAGES:
        for channel in page.channels:
            channel.connect(app, backend)
    server.after_request(_keep_assets)
    server.before_request(_refuse_unknown_pages)
    scripts = (*app.csp_hashes(), THEME_SCRIPT_HASH)
    server.wsgi_app = guarded(server.wsgi_app, settings, backend.trouble, scripts)  # type: ignore[assignment]
    return app


def _refuse_unknown_pages() -> None:
    """Dash would answer any path with the front page."""
    is_page = str(flask.request.endpoint).endswith("/<path:path>")
    if is_page and not page_at(flask.request.path[1:]):
        flask.abort(404)


def _keep_assets(response: flask.Response) -> flask.Response:
    """Dash puts each file's time in its address, so a browser need never ask again."""
    if (
        "/assets/" in flask.request.path
        and "m" in flask.request.args
        and response.status_code == 200
    ):
        response.headers["Cache-Control"] = _FOR_GOOD
    return response


def _plotly_script() -> flask.Response:
    zipped = flask.request.accept_encodings.quality("gzip") > 0
    response = flask.Response(plotly_script.source(zipped), mimetype="text/javascript")
    response.headers["Cache-Control"] = _FOR_GOOD
    if zipped:
        response.content_encoding = "gzip"
    return response
