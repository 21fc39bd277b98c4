import logging
import re

import pytest
from click.testing import CliRunner
from werkzeug import Response
from werkzeug.test import Client

import inventory_models as im
from callbacks.cli import main
from callbacks.gateway import guarded
from callbacks.server import warn_if_open
from callbacks.settings import Settings
from tests.support.servers import ROOT


@pytest.fixture
def settings(monkeypatch):
    def read(**named):
        for name, value in named.items():
            monkeypatch.setenv(f"INVENTORY_LAB_{name}", value)
        return Settings.from_environment()

    return read


def client(settings, trouble=""):
    def echo(environ, start):
        return Response(environ["PATH_INFO"])(environ, start)

    return Client(guarded(echo, settings, lambda: trouble, ["'sha256-x'"]))


@pytest.mark.parametrize(
    "path",
    ["/", "/lab", "/lab/assets/base.css", "/lab/_dash-layout", "/lab/health/..", "/x/health"],
)
def test_the_password_guards_every_route(settings, path):
    site = client(settings(PASSWORD="pässword", PREFIX="lab"))
    for auth in (None, ("any", "wrong"), ("pässword", "")):
        assert (
            site.get(path, auth=auth).status_code == site.post(path, auth=auth).status_code == 401
        )
    assert site.get(path, headers={"Authorization": "Basic ???"}).status_code == 401
    assert site.get(path, auth=("any", "pässword")).status_code in (200, 302)


def test_health_needs_no_password_and_reports_trouble(settings):
    chosen = settings(PASSWORD="x", PREFIX="/lab/")
    assert [client(chosen).get(path).text for path in ("/health", "/lab/health")] == ["ok", "ok"]
    troubled = client(chosen, "Compiling").get("/health")
    assert (troubled.status_code, troubled.text) == (503, "Compiling")


def test_a_proxy_may_keep_the_prefix_or_take_it_off(settings):
    site = client(settings(PREFIX="course/lab"))
    assert site.get("/course/lab/data").text == site.get("/data").text == "/data"
    assert site.get("/course/lab?model=x").location == "/course/lab/?model=x"


def test_only_named_sites_may_embed_the_pages(settings):
    closed = client(settings()).get("/").headers
    assert closed["Content-Security-Policy"].endswith("frame-ancestors 'self'")
    assert (closed["X-Frame-Options"], closed["X-Content-Type-Options"]) == (
        "SAMEORIGIN",
        "nosniff",
    )
    opened = client(settings(EMBED="https://a.example/, https://*.b.example:8443")).get("/").headers
    origins = "frame-ancestors 'self' https://a.example https://*.b.example:8443"
    assert opened["Content-Security-Policy"].endswith(origins)
    assert "X-Frame-Options" not in opened


@pytest.mark.parametrize(
    ("address", "password", "warns"),
    [("0.0.0.0", "", True), ("::", "", True), ("0.0.0.0", "x", False), ("127.0.0.1", "", False)],
)
def test_serving_beyond_loopback_with_no_password_warns(settings, caplog, address, password, warns):
    with caplog.at_level(logging.WARNING):
        warn_if_open(address, settings(PASSWORD=password))
    assert ("no password" in caplog.text) == warns


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PORT", "eighty"),
        ("PREFIX", "/a b"),
        ("PREFIX", "//elsewhere"),
        ("PREFIX", "/a/../b"),
        ("WORKERS", "0"),
        ("LONG_SECONDS", "-1"),
        ("EMBED", "https://a.example; script-src *"),
        ("REDIS_URL", "amqp://:secret@queue"),
    ],
)
def test_a_bad_setting_is_named(settings, name, value):
    with pytest.raises(im.InputError, match=f"INVENTORY_LAB_{name}") as caught:
        settings(**{name: value})
    assert "secret" not in str(caught.value)


def test_a_worker_needs_redis():
    result = CliRunner().invoke(main, ["worker"])
    assert (result.exit_code, "INVENTORY_LAB_REDIS_URL" in result.output) == (2, True)


def test_the_manual_lists_every_setting():
    def named_in(*files):
        return {name for f in files for name in re.findall(r"INVENTORY_LAB_[A-Z_]+", f.read_text())}

    sources = [*(ROOT / "callbacks").rglob("*.py"), *(ROOT / "inventory_models").rglob("*.py")]
    assert named_in(*sources) == named_in(ROOT / "docs" / "deployment.md")
