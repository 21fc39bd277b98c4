"""The callbacks between a page's sliders, its jobs and assets/drag.mjs."""

from collections.abc import Mapping
from typing import Any, Literal

from dash import ClientsideFunction, Input, State, clientside_callback, dcc, html

from ..components.elements import attributes
from ..jobs.channels import Channel
from ..jobs.protocol import JobFunction, Request

VALUES = "values"
"""The form of the controls."""

_TRACK_CHANNELS = 2


class Live:
    """A page's callback on the controls sets `channel`'s request, and the store `asked_id`.

    The job's result is shown in the browser, with no further trip to the server: its `charts` by
    name, its `texts` as a frame's are, and its `query` in the address bar. `parts` maps further
    keys to the components that they fill, and `later` those that can wait for the charts. All else
    in the reply is then passed on to the page's callbacks, through `outcome`. The store `keep`
    holds that part of the last good result.

    The `track` job's request is the one given to `asked`, with the `slider`'s name, the other
    controls' `values`, and a part's `level` and `block`.
    """

    def __init__(
        self,
        name: str,
        job: JobFunction,
        track: JobFunction,
        parts: Mapping[str, str],
        later: Mapping[str, str],
        keep: str = "",
    ) -> None:
        self.channel, self.asked_id = Channel(name, job, "quick"), f"{name}-asked"
        tracks = [Channel(f"{name}-track-{n}", track, "track") for n in range(_TRACK_CHANNELS)]
        self.channels = (self.channel, *tracks)
        self.outcome = Input(f"{name}-outcome", "data")
        self._places = {
            "parts": dict(parts),
            "later": dict(later),
            "keep": keep,
            "outcome": self.outcome.component_id,
            "trackers": [channel.request_id for channel in tracks],
        }
        self.show_replies_of(self.channel)
        _in_browser("adoptAsked", Input(self.asked_id, "data"))
        for channel in tracks:
            _in_browser("adoptPart", channel.reply, State(channel.request_id, "id"))

    def show_replies_of(self, channel: Channel) -> None:
        _in_browser("showResult", channel.reply, State(self.asked_id, "data"))

    def stores(self) -> list[dcc.Store]:
        return [dcc.Store(id=self.asked_id), dcc.Store(id=str(self.outcome.component_id))]

    def asked(
        self,
        values: Mapping[str, str],
        track: Request | None,
        address: Literal["keep", "replace", "push"],
        status: str = "ready",
    ) -> dict[str, Any]:
        """`values` are the controls' texts. `address` and `status` are what the result leaves."""
        return {
            "values": values,
            "track": track,
            "address": address,
            "status": status,
            **self._places,
        }


def frame_label() -> html.P:
    """Says which value the charts show, during a drag."""
    return html.P(className="frame-label", **attributes(data_live="frame"))


def _in_browser(function: str, *heard: Input | State) -> None:
    clientside_callback(ClientsideFunction("lab", function), *heard, prevent_initial_call=True)
