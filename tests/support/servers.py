"""A real server and a real browser, both on loopback."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace

ROOT = Path(__file__).resolve().parents[2]
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
QUIET = ("--disable-background-networking", "--disable-component-update", "--disable-quic")


def find_browser():
    return next(filter(None, map(shutil.which, BROWSERS)), None)


@contextmanager
def open_browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser(), args=QUIET)
        yield browser
        browser.close()


@contextmanager
def running(command, announcement, cwd=ROOT, **environment):
    """Starts a program and awaits a pattern in its log. Yields `found`, `process` and `log()`."""
    with TemporaryDirectory() as folder, (Path(folder) / "log").open("w") as log:
        process = subprocess.Popen(
            command,
            cwd=cwd,
            env={**os.environ, **{name: str(value) for name, value in environment.items()}},
            stdout=log,
            stderr=log,
        )
        read_log = Path(log.name).read_text
        try:
            deadline = time.monotonic() + 60
            while not (found := re.search(announcement, read_log())):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"{command} did not start:\n{read_log()}")
                time.sleep(0.02)
            yield SimpleNamespace(found=found[0], process=process, log=read_log)
        finally:
            process.terminate()
            process.wait(30)


@contextmanager
def running_server(command=(sys.executable, str(ROOT / "app.py")), cwd=ROOT, port=0, **environment):
    """Also has the server's `url`."""
    with running([*command, "--port", str(port)], r"http://\S+", cwd, **environment) as server:
        server.url = server.found
        yield server


def running_worker(cwd=ROOT, **environment):
    script = "from callbacks.cli import main; main()"
    return running([sys.executable, "-c", script, "worker"], "Taking", cwd, **environment)


def serving(root, **environment):
    """The server of the checkout in that folder."""
    return running_server((sys.executable, str(root / "app.py")), root, **environment)


def running_redis(port, password):
    options = ["--bind", "127.0.0.1", "--port", str(port), "--requirepass", password, "--save", ""]
    return running(["redis-server", *options], "Ready to accept")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(check, seconds=240):
    """The first true value of `check()`."""
    deadline = time.monotonic() + seconds
    while not (found := check()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return found


def cache_with_kernels(folder, root=ROOT):
    """An empty result cache that shares a checkout's compiled kernels."""
    from inventory_models.core.folders import cache_folder, private_folder

    cache = cache_folder() if root == ROOT else root / "cache"
    (folder / "kernels").symlink_to(private_folder(cache / "kernels"))
    return folder


def checkout_with_pages(folder, **sources):
    """A copy of the dashboard, with these modules among its pages. The library is not copied."""
    folder.mkdir(exist_ok=True)
    shutil.copy(ROOT / "app.py", folder)
    for name in ("callbacks", "assets"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name, source in sources.items():
        (folder / "callbacks" / "pages" / f"{name}.py").write_text(source, encoding="utf-8")
    return folder
