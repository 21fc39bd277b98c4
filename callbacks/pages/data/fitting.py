"""Setting a model against moments. The link holds the whole question, and the form follows it."""

from typing import Any
from urllib.parse import parse_qsl, urlencode

from dash import ALL, Input, Output, State, callback, ctx, set_props
from dash.exceptions import PreventUpdate

from inventory_models.analysis.estimation.questions import fit_question_from_link

from ...components.elements import clicked
from ...components.feedback import LINK, RETRY, notice, record, report_failure, set_status
from ...components.forms import TICKED, changes_to, enter_in, fields_of, state_of
from ...components.job_panel import on_run
from ...components.pickers import ticked_ranges
from ...components.shell import EXPLORED, MOMENTS
from ...jobs.channels import Channel, message_of
from ...jobs.protocol import Reply
from .estimating import FIT, SLOW_FIT
from .fit_content import FIT_FORM, SEARCH_FORM, fit_form, ticks_of
from .layout import ESTIMATING, ONCE_SHOWN
from .searching import start_search, stop_search
from .stores import ASKED, COVARIANCE, FIT_FILES, FIT_SEEN, MEASURED, SHOWN, values_in

_PLACE = "fit-notice"
_TAB = {
    "own": State(MOMENTS, "data"),
    "covariance": State(COVARIANCE, "data"),
    "asked": State(ASKED, "data"),
    "model": State(SHOWN, "data"),
    "search": State(ESTIMATING, "data-status"),
    "slow": State(SLOW_FIT.request_id, "data"),
}


@callback(
    output=Output(ASKED, "data"),
    inputs={"link": LINK, "mounted": ONCE_SHOWN, "_": RETRY},
    state={"tab": _TAB},
)
def open_link(link: str, mounted: int | None, tab: Any, **_: Any) -> Any:
    if not mounted:
        raise PreventUpdate
    if ctx.triggered_id == RETRY.component_id and (asked := tab["asked"]):
        return _ask(asked["request"]["link"], tab, asked["address"])
    return _ask(link.removeprefix("?") or tab["own"] or "", tab, "replace")


@callback(
    inputs={"_": [changes_to(FIT_FORM), state_of(SEARCH_FORM)]},
    state={"tab": _TAB, "seen": State(FIT_SEEN, "data")},
    prevent_initial_call=True,
)
def follow_form(tab: Any, seen: Any, **_: Any) -> None:
    fields = fields_of(FIT_FORM)
    changed = {name for name, text in fields.items() if seen and text != seen.get(name, text)}
    if changed:
        set_props(FIT_SEEN, {"data": fields})
        _ask_for_form(tab, fields["yardstick"] if "yardstick" in changed else None)


@callback(
    inputs={
        "_": [on_run(ESTIMATING), enter_in(SEARCH_FORM), Input({"data-rival": ALL}, "n_clicks")]
    },
    state={
        "tab": _TAB,
        "estimated": State({"data-rival": ALL}, "value"),
        "__": [state_of(FIT_FORM), state_of(SEARCH_FORM)],
    },
    prevent_initial_call=True,
)
def estimate_or_keep(tab: Any, estimated: list[str], **_: Any) -> None:
    if len(ctx.triggered) != 1 or not ctx.triggered[0]["value"] or not tab["model"]:
        raise PreventUpdate
    if "data-rival" in (clicked() or {}):
        _ask_for_form(tab, rival=estimated[0])
    else:
        _ask_for_form(tab, run="1")


@callback(
    inputs={"_": Input(MEASURED, "data")},
    state={"tab": _TAB, "__": [state_of(FIT_FORM), state_of(SEARCH_FORM)]},
    prevent_initial_call=True,
)
def follow_data(tab: Any, **_: Any) -> None:
    _ask_for_form(tab, tab["own"] or "")


def _ask_for_form(tab: Any, data: str | None = None, **changes: str) -> None:
    """New `data` bring their own choice of moments, and a new model its own parameters."""
    fields = fields_of(FIT_FORM) | fields_of(SEARCH_FORM)
    link = dict(parse_qsl(fields["yardstick"] if data is None else data))
    link |= {n: fields[n] for n in ("scenario", "rival", "starts", "weighting") if n in fields}
    if data is None:
        ticked = (name for name, text in fields_of(FIT_FORM).items() if text == TICKED)
        link["fit"] = ",".join(name.removeprefix("fit-") for name in ticked)
    is_same_model = dict(parse_qsl(link.get("scenario", ""))).get("model") == tab["model"]
    if is_same_model and ((free := ticked_ranges(fields)) or "run" in changes):
        link["free"] = free
    set_props(ASKED, {"data": _ask(urlencode(link | changes), tab, "push")})


def _ask(link: str, tab: Any, address: str) -> dict[str, Any]:
    """The sampling errors belong to the moments measured in this tab, and to no others."""
    own, wanted = (dict(parse_qsl(query)).get("moments") for query in (tab["own"] or "", link))
    request = {"link": link, "covariance": tab["covariance"] if own and own == wanted else None}
    if tab["search"] == "running":
        stop_search()
    if tab["slow"]:
        SLOW_FIT.cancel()
    for place in (_PLACE, "job-notice", "link-notice"):
        notice("", place=place)
    set_status("solving")
    FIT.ask(request)
    return {"request": request, "address": address}


def _listen_to(channel: Channel) -> None:
    @callback(
        Output("data-form", "children", allow_duplicate=True),
        Output("report", "children", allow_duplicate=True),
        *(Output(name, "data", allow_duplicate=True) for name in (FIT_SEEN, SHOWN, FIT_FILES)),
        channel.reply,
        *(State(name, "data") for name in (ASKED, EXPLORED, MOMENTS)),
        prevent_initial_call=True,
    )
    def show_fit(reply: Reply | None, asked: Any, explored: Any, own: Any) -> tuple[Any, ...]:
        if not reply or not (result := reply.get("result")):
            _explain(reply or {}, asked)
            raise PreventUpdate
        question = fit_question_from_link(result["query"])
        form = fit_form(question, explored, own)
        if asked["address"] != "keep":
            record(result["query"], replace=asked["address"] == "replace")
        if result["starts"]:
            start_search(asked["request"] | {"link": result["query"]}, result["starts"])
        else:
            set_status("ready")
        seen = values_in(form, FIT_FORM) | ticks_of(question.estimation)
        return form, result["content"], seen, question.estimation.scenario.model.id, result["files"]


def _explain(reply: Reply, asked: Any) -> None:
    """A slow method is asked for again in the long lane. A bad link stays in the address bar."""
    if "pending" in reply:
        SLOW_FIT.ask(asked["request"])
    elif "problems" not in reply:
        return
    elif asked["address"] == "replace" and asked["request"]["link"] and not reply.get("retry"):
        why = f"This link could not be opened. {message_of(reply)} The default is shown."
        notice(why, place="link-notice")
        default = {"link": "", "covariance": None}
        set_props(ASKED, {"data": {"request": default, "address": "keep"}})
        FIT.ask(default)
    else:
        report_failure(reply, _PLACE)


_listen_to(FIT)
_listen_to(SLOW_FIT)
