"""Many requests of one job, a few at a time, so that a long question fills in as it is solved."""

import secrets
from collections.abc import Callable, Sequence
from typing import Any

from dash import Input, Patch, State, callback, dcc, set_props

from .channels import Channel
from .protocol import CANCELLED, PLACE, JobFunction, Reply, Request

WIDTH = 4  # browsers open six connections to a host


class Batch:
    """Each of WIDTH channels takes every WIDTH-th request. The first failure stops them all.

    A page listens to `changed`, and reads what it gets with `results_of`. Where results are large,
    it listens to `counted`, which has True in place of each, and takes `results` when it needs
    them. `keep(index, result)` may show a result at once, and returns the part of it to be
    stored, which is never None.

    A step of one run may reach the browser after the next run has begun. So each writes only
    under its run's name, and a channel that finds itself outside the plan starts again.
    """

    def __init__(
        self,
        name: str,
        function: JobFunction,
        keep: Callable[[int, dict[str, Any]], Any] = lambda index, result: result,
    ) -> None:
        self._plan, self._results, self._tally = f"{name}-plan", f"{name}-results", f"{name}-tally"
        self._keep = keep
        names = [name, *(f"{name}-{slot}" for slot in range(1, WIDTH))]
        self.channels = tuple(Channel(one, function, "long") for one in names)
        self.changed, self.counted = Input(self._results, "data"), Input(self._tally, "data")
        self.results = State(self._results, "data")
        for slot in range(WIDTH):
            self._connect(slot)

    def stores(self) -> list[dcc.Store]:
        return [dcc.Store(id=name) for name in (self._plan, self._results, self._tally)]

    def start(self, requests: Sequence[Request], context: Any = None) -> None:
        """From within a callback. `context` is stored beside the results.

        With no requests, it stops the last run and forgets its results.
        """
        run = secrets.token_hex(4)
        plan = {run: _packed(requests)} if requests else {}
        empty = {"run": run, "count": len(requests), run: {}}
        set_props(self._plan, {"data": plan})
        set_props(self._results, {"data": empty | {"context": context}})
        set_props(self._tally, {"data": empty})
        for slot, channel in enumerate(self.channels):
            channel.ask(_request_at(plan, slot))

    def cancel(self) -> None:
        """The results so far stay. An unfinished run then reports `{"cancelled": True}`."""
        set_props(self._plan, {"data": {}})
        for channel in self.channels:
            channel.cancel()

    def _connect(self, slot: int) -> None:
        channel = self.channels[slot]

        @callback(
            channel.reply,
            State(channel.request_id, "data"),
            State(self._plan, "data"),
            State(self._tally, "data"),
            prevent_initial_call=True,
        )
        def advance(reply: Reply | None, request: Request | None, plan: Any, tally: Any) -> None:
            if not reply or not tally:
                return
            if request and request[PLACE][0] in plan:
                self._take(reply, request[PLACE], plan)
            elif first := _request_at(plan, slot):
                channel.ask(first)
            elif not plan and _is_under_way(tally):
                self._store(tally["run"], "failure", CANCELLED, CANCELLED)

    def _take(self, reply: Reply, place: tuple[str, int], plan: dict[str, Any]) -> None:
        run, index = place
        if "result" in reply:
            self._store(run, str(index), self._keep(index, reply["result"]), True)
            if following := _request_at(plan, index + WIDTH):
                self.channels[index % WIDTH].ask(following)
            return
        self._store(run, "failure", reply, reply)
        without_run = Patch()
        del without_run[run]
        set_props(self._plan, {"data": without_run})
        for channel in self.channels:
            channel.cancel()

    def _store(self, run: str, key: str, result: Any, counted: Any) -> None:
        for store, value in ((self._results, result), (self._tally, counted)):
            patch = Patch()
            patch[run][key] = value
            set_props(store, {"data": patch})


def results_of(stored: dict[str, Any]) -> tuple[list[Any], Reply | None]:
    """Each request's result so far, or None; and the reply that stopped the batch, if one did."""
    found = stored[stored["run"]]
    results = [found.get(str(index)) for index in range(stored["count"])]
    return results, found.get("failure") if None in results else None


def _is_under_way(tally: dict[str, Any]) -> bool:
    results, failure = results_of(tally)
    return None in results and not failure


def _packed(requests: Sequence[Request]) -> dict[str, Any]:
    """The plan travels with every step, so what all its requests share is written once."""
    shared = {
        name: value
        for name, value in requests[0].items()
        if all(name in other and other[name] == value for other in requests)
    }
    own = [{name: one[name] for name in one if name not in shared} for one in requests]
    return {"shared": shared, "own": own}


def _request_at(plan: dict[str, Any], index: int) -> Request | None:
    for run, packed in plan.items():
        if index < len(packed["own"]):
            return {**packed["shared"], **packed["own"][index], PLACE: [run, index]}
    return None
