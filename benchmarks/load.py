"""Sixty users on each back end, and the memory held afterwards. The users share the server's cores.

A user makes the page's requests, and draws nothing. A time ends when the exact result has arrived.
"""

import random
import shutil
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
import psutil

import inventory_models as im
from callbacks.live.positions import Scale, text_of, value_of
from callbacks.pages.explore.draft import landmarks_of
from callbacks.pages.explore.view import LIVE
from tests.support.deployments import deployed
from tests.support.servers import cache_with_kernels
from tests.support.tab import Tab

from .figures import Figure
from .users import User, UserWithoutTracks

USERS, HOVER_SECONDS = 60, 1
DRAGS, STEPS_A_SECOND = 3, 40
MOVES, PAUSE_SECONDS = 6, 5


class Release(NamedTuple):
    milliseconds: float
    is_lost: bool
    had_frame: bool


def measure(wanted, options):
    kinds = ("embedded", "cluster") if shutil.which("redis-server") else ("embedded",)
    for kind in [options.back_end] if options.back_end else kinds:
        with TemporaryDirectory() as folder:
            cache = cache_with_kernels(Path(folder), options.root)
            with deployed(kind, root=options.root, INVENTORY_LAB_CACHE=cache) as site:
                room = Room(site, im.scenario(options.model or "speculation"))
                for name in wanted:
                    for figure in {"bursts": _bursts, "crowd": _crowd, "moves": _moves}[name](room):
                        yield figure._replace(label=f"{kind}: {figure.label}")
                yield _memory(site)


class Room:
    """Users who have the page open. Another seed makes a scenario new to the server."""

    def __init__(self, site, scenario):
        self.site, self.scenario, self._tab = site, scenario, None
        self._landmarks = landmarks_of(scenario.model, scenario.preset)
        self.scales = [
            Scale(name, parameter.slider, self._landmarks)
            for name, parameter in scenario.model.parameters.items()
            if getattr(parameter, "slider", None)
        ]
        if any(LIVE.asked_id in callback["output"] for callback in site.client().callbacks()):
            self._tab = Tab(site.client())
            self._tab.change("link", "data", f"?{scenario.to_query()}")
        self.at_once(range(1, 5))

    def start_of(self, scale):
        return round((self.scenario.parameters[scale.name] - scale.slider.low) / scale.slider.step)

    def at_once(self, seeds):
        def ask(seed):
            started, scenario = time.perf_counter(), self.scenario.to_dict() | {"seed": seed}
            reply = self.site.client().ask("view", {"scenario": scenario})
            assert reply["result"]["scenario"]["seed"] == seed
            return 1000 * (time.perf_counter() - started)

        with ThreadPoolExecutor(USERS) as threads:
            return list(threads.map(ask, seeds))

    def run(self, habit, seeds):
        """Each user's releases, and what became of their tracks' parts."""
        users = [self._user(seed) for seed in seeds]
        with ThreadPoolExecutor(USERS) as threads:
            found = list(threads.map(habit, users, map(random.Random, range(USERS))))
        for user in users:
            user.leave()
        parts = sum((Counter(user.parts) for user in users), Counter())
        return [release for releases in found for release in releases], parts

    def _user(self, seed):
        if self._tab is None:
            return UserWithoutTracks(self.site.client(), self.scenario.model.scenario(seed=seed))
        values = {**self.scenario.parameters, "seed": seed}
        texts = {name: text_of(name, value, self._landmarks) for name, value in values.items()}
        return User(self._tab.duplicate(self.site.client()), texts)


def _bursts(room):
    fresh = range(100, 100 + USERS)
    for label, seeds in (("fresh", fresh), ("identical", [99] * USERS), ("cached", fresh)):
        yield _percentile(f"60 {label} requests at once", room.at_once(seeds), None)


def _crowd(room):
    """All drag one slider of one scenario, to and fro for 1 to 3 s, with rests as long."""
    scale = room.scales[0]

    def habit(user, chance):
        at, releases = room.start_of(scale), []
        time.sleep(chance.uniform(0, 2))
        user.point_at(scale, at)
        time.sleep(HOVER_SECONDS)
        for _ in range(DRAGS):
            step, started = chance.choice((-1, 1)), time.monotonic()
            for count in range(chance.randint(STEPS_A_SECOND, 3 * STEPS_A_SECOND)):
                _sleep_until(started + count / STEPS_A_SECOND)
                step = step if 0 <= at + step <= scale.last else -step
                user.slide_to(at := at + step)
            releases.append(_release(user, scale, at))
            time.sleep(chance.uniform(1, 3))
        return releases

    releases, parts = room.run(habit, [200] * USERS)
    yield from _waits("60 drag the same slider, release to the exact result", releases, parts)
    shown = 100 * np.mean([release.had_frame for release in releases])
    yield Figure("  releases whose own frame the page already had", shown, None, "%")


def _moves(room):
    """Each has its own scenario, and steps two sliders in turn, so every move needs a new track."""

    def habit(user, chance):
        due, releases = time.monotonic() + chance.uniform(0, PAUSE_SECONDS), []
        for move in range(MOVES):
            scale = room.scales[move % 2]
            at = room.start_of(scale) + move // 2
            _sleep_until(due + move * PAUSE_SECONDS)
            user.point_at(scale, at)
            time.sleep(HOVER_SECONDS)
            started = time.perf_counter()
            user.slide_to(at + 1)
            releases.append(_release(user, scale, at + 1, started))
        return releases

    yield from _waits("60 users, a fresh move every 5 s", *room.run(habit, range(300, 300 + USERS)))


def _release(user, scale, position, started=None):
    """A position with no solution is answered too, by the reason."""
    had_frame, started = user.shows_frame(), started or time.perf_counter()
    reply = user.release() or {}
    milliseconds = 1000 * (time.perf_counter() - started)
    if "result" in reply:
        value = float(value_of(scale.name, scale.text_at(position), scale.landmarks))
        is_lost = reply["result"]["scenario"]["parameters"][scale.name] != value
    else:
        is_lost = "problems" not in reply or "retry" in reply
    return Release(milliseconds, is_lost, had_frame)


def _waits(label, releases, parts):
    yield _percentile(label, [release.milliseconds for release in releases], 500)
    tracks = f" (parts of tracks: {parts['given']} given, {parts['refused']} refused)" * bool(parts)
    yield Figure(f"  lost, of {len(releases)}{tracks}", sum(one.is_lost for one in releases), 0, "")


def _percentile(label, times, target):
    label = f"{label}; median {np.median(times):,.0f}, p95"
    return Figure(label, np.percentile(times, 95), target)


def _memory(site):
    """Proportional set sizes, which count a shared page once."""
    parents = [psutil.Process(one.process.pid) for one in (*site.servers, *site.workers)]
    family = [one for parent in parents for one in (parent, *parent.children(recursive=True))]
    megabytes = sum(one.memory_full_info().pss for one in family) / 10**6
    return Figure(f"{site.kind}: server and workers after that load", megabytes, 1500, "MB")


def _sleep_until(moment):
    time.sleep(max(moment - time.monotonic(), 0))
