"""Sixty users on each back end, and the embedded server's memory. The users share its cores."""

import random
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import psutil

from tests.support.deployments import deployed
from tests.support.servers import cache_with_kernels

USERS, PAUSE_SECONDS, MOVES, REQUESTS = 60, 5, 6, 5000


def measure():
    for kind in ("embedded", "cluster") if shutil.which("redis-server") else ("embedded",):
        with TemporaryDirectory() as folder:
            cache = cache_with_kernels(Path(folder))
            with deployed(kind, INVENTORY_LAB_CACHE=cache) as site:
                yield from _latencies(site)
                if kind == "embedded":
                    yield _memory(site)


def _move(site, shock, model="speculation", name="growth_sd"):
    started = time.perf_counter()
    reply = site.client().ask("view", {"scenario": {"model": model, "parameters": {name: shock}}})
    assert reply["result"]["scenario"]["parameters"][name] == round(shock, 12), reply
    return 1000 * (time.perf_counter() - started)


def _guess(site, shocks):
    """As the page does after a move. False once the server has no time to spare."""
    scenarios = ({"model": "speculation", "parameters": {"growth_sd": s}} for s in shocks)
    asked = (site.client().ask("view", {"scenario": one, "spare": True}) for one in scenarios)
    return all("result" in reply for reply in asked)


def _latencies(site):
    shocks = np.linspace(0.01, 0.03, USERS).round(6).tolist()

    def student(user):
        times, due = [], time.monotonic() + random.Random(user).uniform(0, PAUSE_SECONDS)
        guessing = True
        for move in range(MOVES):
            time.sleep(max(due + move * PAUSE_SECONDS - time.monotonic(), 0))
            shock = round(shocks[user] + 1e-6 * (move + 1), 6)
            times.append(_move(site, shock))
            guessing = guessing and _guess(site, (shock + 1e-7, shock - 1e-7))
        return times

    with ThreadPoolExecutor(USERS) as threads:
        list(threads.map(lambda n: _move(site, 0.005 + n / 1000), range(4)))
        for label, inputs in (("fresh", shocks), ("identical", [0.04] * USERS), ("cached", shocks)):
            times = list(threads.map(lambda shock: _move(site, shock), inputs))
            yield _row(f"{site.kind}: 60 {label} at once", times, None)
        times = list(threads.map(student, range(USERS)))
        yield _row(f"{site.kind}: 60 users, a fresh move every 5 s", times, 500)


def _row(label, times, target):
    return f"{label}; median {np.median(times):,.0f} ms, p95", np.percentile(times, 95), target


def _memory(site):
    server, sizes = psutil.Process(site.servers[0].process.pid), []
    shocks = np.linspace(0.005, 0.03, REQUESTS).round(9).reshape(5, -1).tolist()
    with ThreadPoolExecutor(8) as threads:
        for batch in shocks:
            times = list(threads.map(lambda s: _move(site, s, "fixed-cost", "tfp_sd"), batch))
            family = (server, *server.children(recursive=True))
            sizes.append(sum(one.memory_full_info().pss for one in family) // 10**6)
    return f"MB after each 1,000 fresh requests: {sizes}; median", np.median(times), None
