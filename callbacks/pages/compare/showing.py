"""What follows a reply: the form and the report, or the reason why not; and their files."""

from typing import Any

from dash import ALL, Input, Output, State, callback, html, no_update

from ...components.elements import button, clicked
from ...components.feedback import notice, record, report_failure, save_text, set_status, toast
from ...components.shell import EXPLORED, MOMENTS
from ...jobs.channels import message_of
from ...jobs.protocol import Reply
from .asking import ASKED, SHOWN, ask, form
from .jobs import QUICKLY, SLOWLY


def save_buttons() -> list[html.Button]:
    return [button("CSV", {"compare-save": "csv"}), button("LaTeX", {"compare-save": "tex"})]


def show(
    reply: Reply, asked: dict[str, Any], search: str, explored: str | None, own_moments: str | None
) -> tuple[Any, Any, Any]:
    if not (result := reply.get("result")):
        _follow_up(reply, asked)
        return no_update, no_update, no_update
    if damage := asked["damage"]:  # the link stays in the address bar, where it can be mended
        notice(f"This link could not be opened. {damage} The default is shown.")
    else:
        record(result["query"], replace=asked["from_address"])
        search = f"?{result['query']}"
    shown = {"asked": asked, "files": result["files"], "search": search}
    return form(result["query"], explored, own_moments), result["content"], shown


def _follow_up(reply: Reply, asked: dict[str, Any]) -> None:
    if "pending" in reply:
        SLOWLY.ask({"link": asked["link"]})
    elif "problems" in reply and asked["from_address"] and asked["link"] and "retry" not in reply:
        ask("", damage=message_of(reply))
    else:
        report_failure(reply)


# One callback each, or the news that one channel was cancelled could displace the other's result.
for _channel in (QUICKLY, SLOWLY):
    callback(
        Output("compare-form", "children", allow_duplicate=True),
        Output("report", "children", allow_duplicate=True),
        Output(SHOWN, "data", allow_duplicate=True),
        _channel.reply,
        State(ASKED, "data"),
        State("address", "search"),
        State(EXPLORED, "data"),
        State(MOMENTS, "data"),
        prevent_initial_call=True,
    )(show)


@callback(Input(SHOWN, "data"), State(ASKED, "data"), prevent_initial_call=True)
def settle(shown: dict[str, Any], asked: dict[str, Any]) -> None:
    """A newer comparison may have been asked for while this one was on its way."""
    if shown["asked"] == asked:
        set_status("ready")


@callback(Input({"compare-save": ALL}, "n_clicks"), State(SHOWN, "data"), prevent_initial_call=True)
def save(_: list[int], shown: Any) -> None:
    if (pressed := clicked()) and shown:
        kind = pressed["compare-save"]
        save_text(f"comparison.{kind}", shown["files"][kind])
    elif pressed:
        toast("There is no result to save yet.")
