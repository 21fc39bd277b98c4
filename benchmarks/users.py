"""What Explore asks of the server as a hand moves its sliders, without the browser."""

import math
import re
import threading
import time
from concurrent.futures import Future

from callbacks.components.forms import field_id
from callbacks.live.positions import PART, value_of
from callbacks.live.wiring import VALUES
from callbacks.pages.explore.view import LIVE


def _in_thread(work, *arguments):
    future = Future()

    def run():
        try:
            future.set_result(work(*arguments))
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


class User:
    """As assets/drag.mjs and tracks.mjs, with every server callback that the page would fire."""

    MOST_FRAMES, REST_SECONDS = 1100, 2

    def __init__(self, tab, texts):
        self._tab, self._values = tab, dict(texts)
        for name, text in texts.items():
            tab.put(field_id(VALUES, name), "value", text)
        self._tracks, self._under_way, self._lock = {}, set(), threading.RLock()
        self._scale, self._at, self._move = None, 0, 0
        self._rest_until, self._flight, self._others = 0, None, []
        self.parts = {"given": 0, "refused": 0}

    def point_at(self, scale, position, move=0):
        with self._lock:
            self._scale, self._at, self._move = scale, position, move
            self._fetch_parts()

    def slide_to(self, position):
        self.point_at(self._scale, position, position - self._at)
        if not self._track()["frames"] and (not self._flight or self._flight.done()):
            self._send()

    def shows_frame(self):
        return self._at in self._track()["frames"]

    def release(self):
        """The reply for the value under the hand."""
        return self._send().result()

    def leave(self):
        self._rest_until = math.inf
        for request in self._others:
            request.result()

    def _send(self):
        self._values[self._scale.name] = text = self._scale.text_at(self._at)
        follow = self._tab.changing(field_id(VALUES, self._scale.name), "value", text)
        self._flight = _in_thread(self._reply, follow, self._scale.name, text)
        return self._flight

    def _reply(self, follow, name, text):
        reply = follow().get((LIVE.channel.reply.component_id, "data"))
        if reply and self._values[name] == text:
            self._others.append(_in_thread(self._settle, reply))
        return reply

    def _settle(self, reply):
        """The page passes on what it has not drawn."""
        asked, outcome = self._asked(), reply.get("result", reply)
        drawn = {"charts", "texts", *asked["parts"], *asked["later"]}
        self._tab.change(asked["outcome"], "data", {n: outcome[n] for n in outcome.keys() - drawn})

    def _asked(self):
        return self._tab.get(LIVE.asked_id, "data")

    def _track(self):
        others = {name: text for name, text in self._values.items() if name != self._scale.name}
        new = {"others": others, "frames": set(), "taken": set()}
        return self._tracks.setdefault((self._scale.name, *others.values()), new)

    def _fetch_parts(self):
        track, asked = self._track(), self._asked()
        if time.monotonic() < self._rest_until or len(track["frames"]) >= self.MOST_FRAMES:
            return
        for channel in set(asked["trackers"]) - self._under_way:
            if part := self._next_part(track["taken"]):
                track["taken"].add(part)
                self._under_way.add(channel)
                request = asked["track"] | {"slider": self._scale.name, "values": track["others"]}
                request |= {"level": part[0], "block": part[1]}
                self._others.append(_in_thread(self._fetch, channel, request, track, part))

    def _next_part(self, taken):
        last, move = self._scale.last, self._move
        top = ((last - 1) // PART).bit_length()
        costs = {(top, 0): -1}
        for level in range(top):
            span = 2 * PART * 2**level
            here = (self._at + ((move > 0) - (move < 0)) * PART) / span
            skipped = 2**level * 2 <= abs(move)
            for block in range(math.ceil((last - 2**level) / span)):
                costs[level, block] = max(abs(block + 0.5 - here) - 0.5, 0) + skipped - level / 50
        wanted = [part for part, cost in costs.items() if cost < 2.5 and part not in taken]
        return min(wanted, key=costs.get, default=None)

    def _fetch(self, channel, request, track, part):
        updates = self._tab.change(channel, "data", request)
        reply = updates[channel.replace("-request", "-reply"), "data"]
        assert "result" in reply or reply.get("retry"), reply
        with self._lock:
            self._under_way.remove(channel)
            self.parts["given" if "result" in reply else "refused"] += 1
            if "result" in reply:
                found = re.findall(r'"position":(\d+)', reply["result"]["part"])
                track["frames"].update(map(int, found))
            else:
                track["taken"].remove(part)
                self._rest_until = max(self._rest_until, time.monotonic() + self.REST_SECONDS)
            self._fetch_parts()


class UserWithoutTracks:
    """As the page of commit 289bbcf, less its memory of replies: one request in flight during a
    drag, and afterwards a guess at each neighbouring step."""

    PATIENCE_SECONDS, REST_SECONDS = 0.3, 30

    def __init__(self, client, scenario):
        self._client, self._scenario = client, scenario.to_dict()
        self._scale, self._at, self._rest_until = None, 0, 0
        self._flight, self._sent_at, self._sent, self._ticket = None, 0, None, None
        self.parts = {}

    def point_at(self, scale, position):
        self._scale, self._at = scale, position

    def slide_to(self, position):
        self._at = position
        self._scenario = self._scenario_at(position)
        if not self._patience():
            self._send()

    def shows_frame(self):
        return False

    def release(self):
        if self._sent is not self._scenario:
            while self._patience():
                time.sleep(0.005)
            self._send()
        reply = self._flight.result()
        _in_thread(self._guess, [self._scenario_at(self._at + step) for step in (1, -1)])
        return reply

    def leave(self):
        self._rest_until = math.inf

    def _scenario_at(self, position):
        name, text = self._scale.name, self._scale.text_at(position)
        value = float(value_of(name, text, self._scale.landmarks))
        return self._scenario | {"parameters": self._scenario["parameters"] | {name: value}}

    def _patience(self):
        is_waiting = self._flight and not self._flight.done()
        return is_waiting and time.monotonic() - self._sent_at < self.PATIENCE_SECONDS

    def _send(self):
        old = self._ticket if self._flight and not self._flight.done() else None
        self._sent, self._sent_at = self._scenario, time.monotonic()
        self._flight = _in_thread(self._ask, self._scenario, old)

    def _ask(self, scenario, old):
        ticket = self._client.begin("view", {"scenario": scenario, "tab": "moments"}, old)
        if scenario is not self._sent:
            return self._client.begin("view", None, ticket)
        self._ticket = ticket
        return self._client.wait(ticket)

    def _guess(self, scenarios):
        for scenario in scenarios:
            request = {"scenario": scenario, "tab": "moments", "spare": True}
            if time.monotonic() > self._rest_until and self._client.ask("view", request).get(
                "retry"
            ):
                self._rest_until = time.monotonic() + self.REST_SECONDS
