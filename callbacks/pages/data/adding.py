"""Adding series, from files or from FRED, and clearing them."""

from typing import Any

from dash import ALL, Input, Output, Patch, State, callback, ctx, no_update, set_props
from dash.exceptions import PreventUpdate

from inventory_models.data.reading import LARGEST_BYTES

from ...components.elements import button, clicked
from ...components.feedback import RETRY, notice, retry_button
from ...components.job_panel import on_cancel, on_run, show_job
from ...jobs.channels import Channel, message_of
from ...jobs.protocol import Reply, Request
from .layout import FILES, READING
from .measuring import DOWNLOAD, READ
from .stores import CHOICES, CHOSEN, IN_MEMORY, IN_TAB, keep

# What the reader may ask about, with each answer's value.
_QUESTIONS = {
    "day_first": {"day": "The day comes first", "month": "The month comes first"},
    "decimal": {".": "The decimal mark is a point", ",": "The decimal mark is a comma"},
}
_LOADED = (State(IN_MEMORY, "data"), State(IN_TAB, "data"))
_PANEL = Output(READING, "data-status")
_PLACE = "reading-notice"


@callback(
    Output(CHOSEN, "data"),
    Input(FILES, "last_modified"),
    running=[(_PANEL, "running", "running")],
    prevent_initial_call=True,
)
def announce_files(_: Any) -> bool:
    """The browser applies `running` at once, so Cancel is there while the files travel."""
    _begin("Sending…")
    return True


@callback(
    Output(READ.request_id, "data"),
    Output(FILES, "contents"),
    Input(FILES, "contents"),
    Input(CHOSEN, "data"),
    RETRY,
    State(FILES, "filename"),
    *_LOADED,
    prevent_initial_call=True,
)
def read_uploads(
    contents: list[str] | None, _: Any, __: Any, names: list[str], in_memory: Any, in_tab: Any
) -> tuple[Any, None]:
    """The contents are emptied, so that the same file can be chosen again."""
    if not contents:
        if ctx.triggered_id != RETRY.component_id:
            show_job(READING, "idle")
        raise PreventUpdate
    texts = [content.partition("base64,")[2] for content in contents]
    if sum(len(text.rstrip("=")) * 3 // 4 for text in texts) > LARGEST_BYTES:
        limit = LARGEST_BYTES // 10**6
        notice(f"The files hold more than {limit} MB. Keep only the series you need.", place=_PLACE)
        show_job(READING, "idle")
        return no_update, None
    _begin()
    files = list(zip(names, texts, strict=True))
    return {"files": files, "kept": (in_memory or in_tab or {}).get("data")}, None


@callback(on_run(READING), *_LOADED, prevent_initial_call=True)
def get_us_data(_: Any, in_memory: Any, in_tab: Any) -> None:
    if clicked():
        loaded = in_memory or in_tab or {"data": None, "us": True}
        _begin()
        DOWNLOAD.ask({"kept": loaded["data"], "us": loaded["us"]})


@callback(
    on_cancel(READING),
    running=[(_PANEL, "idle", "idle"), (Output(FILES, "contents"), None, None)],
    prevent_initial_call=True,
)
def cancel_reading(_: Any) -> None:
    """Emptying the contents supersedes `read_uploads`, if the files are still on their way."""
    READ.cancel()
    DOWNLOAD.cancel()
    show_job(READING, "idle")


@callback(Input({"data-question": ALL, "answer": ALL}, "n_clicks"), prevent_initial_call=True)
def answer_question(_: Any) -> None:
    if pressed := clicked():
        asked, request = pressed["data-question"], Patch()
        request[asked] = list(_QUESTIONS[asked])[pressed["answer"]]
        _begin()
        set_props(READ.request_id, {"data": request})


@callback(Input("data-clear", "n_clicks"), prevent_initial_call=True)
def clear_data(_: Any) -> None:
    if clicked():
        set_props(CHOICES, {"data": None})
        keep(None)


def _begin(activity: str = "Starting…") -> None:
    notice("", place=_PLACE)
    show_job(READING, "running", activity)


def _listen_to(channel: Channel) -> None:
    @callback(channel.reply, prevent_initial_call=True)
    def receive(reply: Reply) -> None:
        if "cancelled" in reply:
            return
        show_job(READING, "idle")
        if result := reply.get("result"):
            keep({"data": result["data"], "us": result["us"]})
            channel.cancel()  # its stores let go of the files
            return
        asked = next(iter(reply["problems"][0]["parameters"]), "")
        buttons = [
            button(label, {"data-question": asked, "answer": index})
            for index, label in enumerate(_QUESTIONS.get(asked, {}).values())
        ]
        notice(
            message_of(reply), *buttons, *[retry_button()] * bool(reply.get("retry")), place=_PLACE
        )

    @callback(
        Output(channel.request_id, "data", allow_duplicate=True),
        RETRY,
        State(channel.request_id, "data"),
        prevent_initial_call=True,
    )
    def try_again(_: Any, unfinished: Request | None) -> Request:
        if not unfinished or ctx.triggered_id != RETRY.component_id:
            raise PreventUpdate
        _begin()
        return unfinished


_listen_to(READ)
_listen_to(DOWNLOAD)
