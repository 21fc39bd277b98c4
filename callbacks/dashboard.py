"""The one place that creates the Dash app."""

import re
import secrets
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import flask
from dash import Dash, Input, html

from . import plotly_script
from .components.shell import INDEX, THEME_SCRIPT_HASH, shell
from .gateway import guarded
from .jobs.backend import Backend
from .jobs.channels import connect_directly, stores
from .pages import PAGES
from .settings import Settings

# The polyfill replaces the browser's own string methods with slower ones, which plotly then uses.
_UNUSED_SCRIPTS = re.compile(r'<script src="[^"]*/(deps/polyfill@|dash_table/)[^"]*"></script>')
_FOR_GOOD = "private, max-age=31536000, immutable"


class _Dashboard(Dash):
    backend_message: Callable[[], str]

    def interpolate_index(self, *args: Any, **parts: Any) -> Any:
        """Say that the solvers are compiling before any script has loaded, and load fewer."""
        if message := self.backend_message():
            parts["app_entry"] = parts["app_entry"].replace("Loading...", f"{message}…")
        parts["scripts"] = _UNUSED_SCRIPTS.sub("", parts["scripts"])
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
        external_scripts=[{"src": plotly_script.NAME, "id": "plotly-script", "async": "async"}],
        compress=True,
        requests_pathname_prefix=settings.prefix,
        routes_pathname_prefix="/",
    )
    app.backend_message = backend.trouble
    channels = {name: channel for page in PAGES for name, channel in page.channels.items()}
    layout = cache(partial(shell, PAGES))
    app.layout = lambda: layout(backend.trouble())
    declared: Any = html.Div([app.validation_layout, *stores(*channels)])
    app.validation_layout = declared
    for name, (function, lane) in channels.items():
        if lane == "direct":
            connect_directly(app, name, function)
        else:
            backend.connect(app, name, function, lane)
    start = "site => { window.lab.start(site); }"
    app.clientside_callback(start, Input("site", "data"))  # type: ignore[no-untyped-call]
    server.after_request(_keep_assets)
    server.before_request(_refuse_unknown_pages)
    scripts = (*app.csp_hashes(), THEME_SCRIPT_HASH)
    server.wsgi_app = guarded(server.wsgi_app, settings, backend.trouble, scripts)  # type: ignore[assignment]
    return app


def _refuse_unknown_pages() -> None:
    """Dash would answer any path with the front page."""
    if str(flask.request.endpoint).endswith("/<path:path>"):
        path = (flask.request.view_args or {}).get("path")
        if path not in [page.path for page in PAGES]:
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
