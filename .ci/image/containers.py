"""Starts an image's entry point without a Docker engine."""

import json
import os
import re
import signal
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

# `buildah run` has no read-only root, and under chroot isolation no process numbered 1.
_LOCK_DOWN = """
root=$1 volume=$2 user=$3; shift 3
mount --bind "$root" "$root"
mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
mount --bind "$volume" "$root/cache"
mount -o remount,bind,ro "$root"
exec setpriv --no-new-privs chroot --userspec "$user:0" "$root" "$@"
"""
_open = build_opener(ProxyHandler({})).open


def buildah(*arguments: str) -> str:
    return subprocess.check_output(["buildah", *arguments], text=True).strip()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition: Callable[[], object], seconds: float, wanted: str) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f"Waited {seconds} s for {wanted}"
        time.sleep(0.2)


def descendants(pid: int) -> list[int]:
    children = []
    for listing in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError):
            children += map(int, listing.read_text().split())
    return [one for child in children for one in (child, *descendants(child))]


def status_of(pid: int, field: str) -> str:
    """The first word of a line of a process's status, or nothing if the process has gone."""
    with suppress(OSError):
        return re.findall(rf"^{field}:\s+(\S+)", Path(f"/proc/{pid}/status").read_text(), re.M)[0]
    return ""


class Image:
    def __init__(self, name: str) -> None:
        self.config = json.loads(buildah("inspect", "--type", "image", name))["Docker"]["config"]
        self.container = buildah("from", "--pull-never", name)
        self.root = Path(buildah("mount", self.container))

    def close(self) -> None:
        buildah("rm", self.container)

    def command(
        self, words: list[str], volume: Path, user: int | None, settings: dict[str, str]
    ) -> list[str]:
        """With a `user`, the root is read-only. Without, the image's own user and defaults."""
        variables = [f"{name}={value}" for name, value in settings.items()]
        if user is None:
            options = [f"--volume={volume}:/cache", *(f"--env={one}" for one in variables)]
            return ["buildah", "run", *options, self.container, "--", *words]
        return [
            *("unshare", "--mount", "--pid", "--kill-child", "sh", "-ec", _LOCK_DOWN, "sh"),
            *(str(self.root), str(volume), str(user)),
            *("env", "-i", *self.config["Env"], *variables, *words),
        ]

    @contextmanager
    def start(
        self, volume: Path, *arguments: str, user: int | None = None, **settings: str
    ) -> Iterator["Running"]:
        running = Running(self, volume, list(arguments) or self.config["Cmd"], user, settings)
        try:
            yield running
        except BaseException:
            print(running.log()[-3000:])
            raise
        finally:
            running.kill()


class Running:
    def __init__(
        self,
        image: Image,
        volume: Path,
        arguments: list[str],
        user: int | None,
        settings: dict[str, str],
    ) -> None:
        port = free_port()
        self._url = f"http://127.0.0.1:{port}/"
        settings = {
            "INVENTORY_LAB_HOST": "127.0.0.1",  # the network is the host's
            "INVENTORY_LAB_PORT": str(port),
            "NUMBA_DEBUG_CACHE": "1",
            **settings,
        }
        health_check = image.config["Healthcheck"]["Test"][1:]
        self._health_check = image.command(health_check, volume, user or 10001, settings)
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._started = time.monotonic()
        self.process = subprocess.Popen(
            image.command([*image.config["Entrypoint"], *arguments], volume, user, settings),
            stdin=subprocess.DEVNULL,
            stdout=self._log,
            stderr=self._log,
        )

    def log(self) -> str:
        return os.pread(self._log.fileno(), 10**8, 0).decode()

    def kernels(self, action: str) -> int:
        """How many kernels numba has "loaded", or compiled and "saved"."""
        return self.log().count(f"[cache] data {action}")

    def health(self) -> int:
        assert self.process.poll() is None, "The container has stopped"
        return subprocess.run(self._health_check, capture_output=True).returncode

    def seconds_until_healthy(self) -> float:
        wait_until(lambda: self.health() == 0, 300, "a healthy server")
        return time.monotonic() - self._started

    def processes(self) -> list[int]:
        """The container's own processes, the entry point first."""
        for pid in descendants(self.process.pid):
            if status_of(pid, "Name") == "tini":
                return [pid, *descendants(pid)]
        return []

    def ask(self, channel: str, request: object) -> dict:
        """The result of a background callback, asked for as a page does."""
        page = _open(self._url, timeout=30).read().decode()
        query = {"endId": re.findall(r'"end_id":\s*"([^"]+)"', page)[0]}
        body = {
            "output": f"{channel}-reply.data",
            "outputs": {"id": f"{channel}-reply", "property": "data"},
            "inputs": [{"id": f"{channel}-request", "property": "data", "value": request}],
            "changedPropIds": [f"{channel}-request.data"],
        }
        answer: dict = {}

        def poll() -> bool:
            url = f"{self._url}_dash-update-component?{urlencode(query)}"
            post = Request(url, json.dumps(body).encode(), {"Content-Type": "application/json"})
            answer.update(json.loads(_open(post, timeout=30).read() or "{}"))
            query.update({name: answer[name] for name in ("cacheKey", "job")})
            return "response" in answer

        wait_until(poll, 120, f"a reply on {channel}")
        reply = answer["response"][f"{channel}-reply"]["data"]
        assert "result" in reply, reply
        return reply["result"]

    def get(self, path: str) -> bytes:
        return _open(self._url + path, timeout=30).read()

    def stop(self) -> float:
        """Do as `docker stop` does, and require a clean end. Returns the seconds it took."""
        processes, asked = self.processes(), time.monotonic()
        os.kill(processes[0], signal.SIGTERM)
        assert self.process.wait(5) == 0, f"Exit status {self.process.returncode} after SIGTERM"
        seconds = time.monotonic() - asked
        wait_until(
            lambda: all(status_of(pid, "State") in ("", "Z") for pid in processes),
            3,
            "every process to end",
        )
        assert "Traceback" not in self.log()
        return seconds

    def kill(self) -> None:
        if self.process.poll() is None:
            for pid in descendants(self.process.pid):
                with suppress(ProcessLookupError):
                    os.kill(pid, signal.SIGKILL)
            self.process.kill()
            self.process.wait()
        self._log.close()
