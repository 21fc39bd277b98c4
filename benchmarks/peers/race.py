"""Running a peer in a process of its own, and timing it in turn with us."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from .workers.serving import REPLY, encode

ROOT = Path(__file__).parents[2]
WORKERS = Path(__file__).parent / "workers"
_OUR_RUNS = 9  # in each round


class PeerError(Exception):
    """A peer is not installed, or it stopped."""


class Accuracy(NamedTuple):
    """One error, measured alike on both sides. Errors below `floor` count as equal."""

    label: str
    peer: float
    ours: float
    floor: float = 0.0

    @property
    def holds(self):
        return self.ours <= max(self.peer, self.floor)


class Agreement(NamedTuple):
    label: str
    gap: float
    tolerance: float
    reason: str

    @property
    def holds(self):
        return self.gap <= self.tolerance


class Result(NamedTuple):
    peer: str
    peer_ms: float
    our_ms: float
    accuracies: list[Accuracy]
    agreements: list[Agreement]
    notes: tuple[str, ...] = ()


def race(peer_run, our_run, rounds):
    """Median CPU milliseconds of each. They take turns, so a busy spell slows both.

    `peer_run` returns the seconds that the peer measured inside its own process.
    """
    peer_run()
    our_run()
    theirs, ours = [], []
    for _ in range(rounds):
        theirs.append(peer_run())
        for _ in range(_OUR_RUNS):
            started = time.process_time()
            our_run()
            ours.append(time.process_time() - started)
    return 1000 * statistics.median(theirs), 1000 * statistics.median(ours)


def python_worker(name):
    python = Path(os.environ.get("PEERS_VENV", ROOT / ".venv" / "peers")) / "bin" / "python"
    if not python.exists():
        raise PeerError(f"There is no {python}. `make bench-peers` installs the peers there.")
    return worker([python.absolute(), "-m", f"benchmarks.peers.workers.{name}"], ROOT)


@contextmanager
def worker(command, folder):
    """Gives `ask(call, **arguments)`, which sends one line of JSON and waits for the reply."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with (
        tempfile.TemporaryFile("w+") as errors,
        subprocess.Popen(command, cwd=folder, stderr=errors, **pipes) as process,
    ):

        def ask(call, **arguments):
            print(encode({"call": call, **arguments}), file=process.stdin, flush=True)
            printed = ""
            for line in process.stdout:
                if line.startswith(REPLY):
                    return json.loads(line.removeprefix(REPLY))
                printed += line
            errors.seek(0)
            raise PeerError(f"The peer stopped in `{call}`:\n{(printed + errors.read())[-2000:]}")

        try:
            yield ask
        finally:
            process.kill()
