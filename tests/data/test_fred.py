"""The download, against a local server that answers in FRED's form."""

import socket
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qs, urlsplit

import pytest

from inventory_models.data import fred
from inventory_models.data.roles import ROLES, guess_roles


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        series_id = parse_qs(urlsplit(self.path).query)["id"][0]
        server.asked.append(series_id)
        server.awake.wait(5)
        body = server.body.format(series_id).encode()
        self.send_response(server.status)
        self.send_header("Content-Length", str(len(body) + server.withheld))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class Fred(ThreadingHTTPServer):
    request_queue_size = 32
    status, withheld = 200, 0
    body = "observation_date,{}\n1947-01-01,\n1947-04-01,2.125\n1947-07-01,3.250\n"

    def handle_error(self, *_):
        """The client hangs up on purpose in several tests."""


@pytest.fixture(autouse=True)
def server(monkeypatch):
    with Fred(("127.0.0.1", 0), Handler) as server:
        server.asked, server.awake = [], threading.Event()
        server.awake.set()
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("INVENTORY_LAB_FRED_URL", f"http://127.0.0.1:{server.server_port}/csv")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.awake.set()
        server.shutdown()


@pytest.fixture
def store():
    kept = {}
    return SimpleNamespace(get_bytes=kept.get, put_bytes=kept.__setitem__, kept=kept)


def test_every_role_is_filled_and_the_result_is_kept(server, store):
    dataset = fred.download_us_data(store=store)
    assert guess_roles(dataset) == dict(zip(ROLES, fred.US_SERIES, strict=True))
    assert dataset["GDPC1"].quarterly().to_dict() == {4 * 1947 + 1: 2.125, 4 * 1947 + 2: 3.25}
    assert fred.download_us_data(store=store) == dataset
    assert sorted(server.asked) == sorted(fred.US_SERIES)


def test_an_old_copy_serves_when_the_download_fails(server, store, monkeypatch):
    fresh = fred.download_us_data(store=store)
    monkeypatch.setattr(fred, "_FRESH_SECONDS", 0)
    server.status = 503
    old = fred.download_us_data(store=store)
    assert old.series == fresh.series
    assert "download failed" in old.remarks[0]


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"status": 404}, "HTTP error 404"),
        ({"body": "<!DOCTYPE html><p>Down for maintenance"}, "a web page"),
        ({"body": "DATE,OTHER\n1947-01-01,1\n1947-04-01,2\n"}, "something else"),
        ({"body": "1" * 1_100_000}, "too large"),
        ({"withheld": 10}, "cut short"),
    ],
)
def test_bad_replies_are_named_and_not_kept(server, store, fault, message):
    vars(server).update(fault)
    with pytest.raises(fred.DownloadError, match=message):
        fred.download_us_data(store=store)
    assert not store.kept


def test_time_limit(server, store):
    server.awake.clear()
    start = time.monotonic()
    with pytest.raises(fred.DownloadError, match="time limit"):
        fred.download_us_data(seconds=0.2, store=store)
    assert time.monotonic() - start < 3  # the server would answer after 5


def test_offline(store, monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        port = closed.getsockname()[1]
    monkeypatch.setenv("INVENTORY_LAB_FRED_URL", f"http://127.0.0.1:{port}/csv")
    with pytest.raises(fred.DownloadError, match="offline"):
        fred.download_us_data(store=store)
