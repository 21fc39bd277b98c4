"""Many requests of one job, a few at a time, so that a long question fills in as it is solved."""

import secrets
from collections.abc import Callable, Sequence
from typing import Any

from dash import Input, Patch, State, callback, dcc, set_props

from .channels import Channel
from .protocol import PLACE, JobFunction, Reply, Request

WIDTH = 4  # browsers open six connections to a host


class Batch:
    """Each of WIDTH channels takes every WIDTH-th request. The first failure stops them all.

    A page listens to `changed`, and reads what it gets with `results_of`. `keep(index, result)`
    may show a result at once, and returns the part of it to be stored, which is never None.
    """

    def __init__(
        self,
        name: str,
        function: JobFunction,
        keep: Callable[[int, dict[str, Any]], Any] = lambda index, result: result,
    ) -> None:
        self._plan, self._results, self._keep = f"{name}-plan", f"{name}-results", keep
        names = [name, *(f"{name}-{slot}" for slot in range(1, WIDTH))]
        self.channels = tuple(Channel(one, function, "long") for one in names)
        self.changed = Input(self._results, "data")
        for slot in range(WIDTH):
            self._connect(slot)

    def stores(self) -> list[dcc.Store]:
        return [dcc.Store(id=self._plan), dcc.Store(id=self._results)]

    def start(self, requests: Sequence[Request], context: Any = None) -> None:
        """From within a callback. `context` is stored beside the results."""
        run = secrets.token_hex(4)
        plan = [{**request, PLACE: [run, index]} for index, request in enumerate(requests)]
        results = {"run": run, "context": context, "count": len(plan), run: {}}
        set_props(self._plan, {"data": plan})
        set_props(self._results, {"data": results})
        for slot, channel in enumerate(self.channels):
            channel.ask(plan[slot] if slot < len(plan) else None)

    def cancel(self) -> None:
        set_props(self._plan, {"data": []})
        for channel in self.channels:
            channel.cancel()

    def _connect(self, slot: int) -> None:
        channel = self.channels[slot]

        @callback(
            channel.reply,
            State(channel.request_id, "data"),
            State(self._plan, "data"),
            prevent_initial_call=True,
        )
        def advance(reply: Reply, request: Request | None, plan: list[Request]) -> None:
            if request is None:
                return None
            if request not in plan:  # it was sent for the last plan, just as this one began
                return channel.ask(plan[slot] if slot < len(plan) else None)
            (run, index), stored = request[PLACE], Patch()
            if "result" in reply:
                stored[run][str(index)] = self._keep(index, reply["result"])
                if index + WIDTH < len(plan):
                    channel.ask(plan[index + WIDTH])
            else:
                stored[run]["failure"] = reply
                self.cancel()
            return set_props(self._results, {"data": stored})


def results_of(stored: dict[str, Any]) -> tuple[list[Any], Reply | None]:
    """Each request's result so far, or None; and the reply that stopped the batch, if one did."""
    found = stored[stored["run"]]
    return [found.get(str(index)) for index in range(stored["count"])], found.get("failure")
