"""What every request passes on its way to the dashboard: prefix, health, password and headers."""

import hmac
from collections.abc import Callable, Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug import Request, Response
from werkzeug.utils import redirect

from .settings import Settings


def guarded(
    app: WSGIApplication, settings: Settings, trouble: Callable[[], str], scripts: Iterable[str]
) -> WSGIApplication:
    """`trouble()` says why jobs cannot run now. `scripts` are the inline scripts' hashes."""
    headers = _security_headers(settings, scripts)

    def destination(environ: WSGIEnvironment) -> Any:
        path, prefix = environ.get("PATH_INFO", ""), settings.prefix
        if path.startswith(prefix):  # a proxy may have taken it off already
            environ["PATH_INFO"] = path[len(prefix) - 1 :]
        if environ.get("PATH_INFO") == "/health":
            reason = trouble()
            return Response(reason or "ok", 503 if reason else 200, {"Cache-Control": "no-store"})
        if settings.password and not _knows(Request(environ), settings.password):
            challenge = {"WWW-Authenticate": 'Basic realm="Inventory Lab", charset="UTF-8"'}
            return Response("Give the password, with any user name.", 401, challenge)
        if path + "/" == prefix:  # the pages' links are relative
            return redirect(f"{prefix}?{environ.get('QUERY_STRING', '')}".rstrip("?"))
        return app

    def gateway(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        def start(status: str, own: list[tuple[str, str]], error: Any = None) -> Any:
            return start_response(status, [*own, *headers], error)

        body: Iterable[bytes] = destination(environ)(environ, start)
        return body

    return gateway


def _knows(request: Request, password: str) -> bool:
    given = request.authorization and request.authorization.password
    return hmac.compare_digest((given or "").encode(), password.encode(errors="surrogateescape"))


def _security_headers(settings: Settings, scripts: Iterable[str]) -> list[tuple[str, str]]:
    policy = (
        "default-src 'self'",
        f"script-src 'self' {' '.join(dict.fromkeys(scripts))}",
        "style-src 'self' 'unsafe-inline'",  # plotly and MathJax write their own styles
        "img-src 'self' data: blob:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'self'",
        " ".join(("frame-ancestors 'self'", *settings.embedders)),
    )
    return [
        ("Content-Security-Policy", "; ".join(policy)),
        ("X-Content-Type-Options", "nosniff"),
        ("Referrer-Policy", "same-origin"),
        *([] if settings.embedders else [("X-Frame-Options", "SAMEORIGIN")]),
    ]
