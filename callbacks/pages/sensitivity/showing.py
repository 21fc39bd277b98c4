"""Progress, the result as it arrives, and the ways out of it: a file, or a point in Explore."""

from typing import Any
from urllib.parse import parse_qsl, urlencode

from dash import Input, Output, State, callback, no_update, set_props
from dash.exceptions import PreventUpdate

from inventory_models import InventoryLabError
from inventory_models.analysis.formats import to_csv
from inventory_models.analysis.sensitivity.results import Result
from inventory_models.analysis.sensitivity.sweeps import Sweep
from inventory_models.charts.sensitivity import sensitivity_figure

from ...components import reports
from ...components.elements import clicked
from ...components.feedback import go_to, notice, save_text, set_status, toast
from ...components.glossary import Terms, with_terms
from ...components.job_panel import show_job
from ...components.tables import frame_table
from ...jobs.batch import results_of
from ...jobs.channels import message_of
from ...jobs.protocol import Reply
from .jobs import CALIBRATION, CHUNKS, result_of, start_chunks
from .parts import ASKED, CARD, CHART, DRAWN_FROM, ENDED, JOB, REPORT, SAVE, TIMER

_FILE = "sensitivity.csv"


@callback(
    Output(JOB, "data-status"),
    Output(f"{JOB}-activity", "children"),
    Output(f"{JOB}-bar", "value"),
    CHUNKS.counted,
    prevent_initial_call=True,
)
def show_progress(tally: Any) -> tuple[str, str, str]:
    if not tally or not tally["count"]:
        raise PreventUpdate
    chunks, failure = results_of(tally)
    done, count = chunks.count(True), len(chunks)
    if done < count and not failure:
        activity = f"{done} of {count} parts done…" if done else "Starting…"
        return "running", activity, str(done / count)
    set_props(ENDED, {"data": tally["run"]})
    if failure:
        set_status("stopped")
    return "idle", message_of(failure) if failure else "", "0"


@callback(
    output={
        "chart": Output({"drawn": CHART}, "data"),
        "report": Output(REPORT, "children", allow_duplicate=True),
        "refused": Output(CARD, "hidden", allow_duplicate=True),
        "source": Output(DRAWN_FROM, "data"),
        "ticks": Output(TIMER, "max_intervals"),
    },
    inputs={
        "asked": Input(ASKED, "data"),
        "ticks": Input(TIMER, "n_intervals"),
        "_": Input(ENDED, "data"),
    },
    state={"stored": CHUNKS.results, "shown": State(DRAWN_FROM, "data")},
    prevent_initial_call=True,
)
def draw(asked: Any, ticks: int | None, stored: Any, shown: Any, _: Any) -> dict[str, Any]:
    """Each drawing allows the timer one more tick, so a slow one is not overtaken by the next."""
    if not asked or not asked["chunks"] or not stored:
        raise PreventUpdate
    chunks, failure = results_of(stored)
    missing = chunks.count(None)
    source = [stored["run"], len(chunks) - missing]
    outputs: dict[str, Any] = dict.fromkeys(("chart", "report", "refused"), no_update)
    outputs |= {"source": source, "ticks": (ticks or 0) + 1 if missing and not failure else 0}
    if stored["context"] != asked["query"]:  # the start of an earlier question arrived late
        start_chunks(asked["query"], asked["chunks"])
        return outputs | {"ticks": (ticks or 0) + 1}
    if source == shown or missing == len(chunks):
        return outputs
    try:
        result = result_of(asked["query"], chunks)
        figure, reading = sensitivity_figure(result)
        outputs["chart"] = {"figure": figure, "reading": Terms().mark(reading, is_prose=True)}
        if not missing:
            outputs["report"] = with_terms(_report(result))
            set_status("ready")
    except InventoryLabError as error:
        CHUNKS.cancel()
        notice(str(error))
        set_status("stopped")
        return outputs | {"refused": True, "ticks": 0}
    return outputs


def _report(result: Result[Any]) -> list[Any]:
    content = list[Any](reports.warnings(result.notes()))
    if not isinstance(result, Sweep):
        table = result.table()
        hidden = ["parameter", "warning" if "warning" in table else "remark"]
        shown = table.drop(columns=hidden).rename(columns={"label": "parameter"})
        content.append(reports.scrolling(frame_table(shown, digits=4), "The result"))
    return content


@callback(
    Output(REPORT, "children", allow_duplicate=True),
    CALIBRATION.reply,
    Input(ASKED, "data"),
    prevent_initial_call=True,
)
def show_calibration(reply: Reply | None, asked: Any) -> Any:
    if not reply or not asked or not asked["calibrates"]:
        raise PreventUpdate
    result = reply.get("result")
    show_job(JOB, "idle", "" if result else message_of(reply))
    set_status("ready" if result else "stopped")
    return result["content"] if result else []


@callback(
    Input(SAVE, "n_clicks"),
    CHUNKS.results,
    State(CALIBRATION.reply.component_id, "data"),
    State(REPORT, "children"),
    prevent_initial_call=True,
)
def save(_: int, stored: Any, calibrated: Reply | None, report: Any) -> None:
    if not clicked():
        return
    chunks = results_of(stored)[0] if stored else []
    if chunks and None not in chunks:
        save_text(_FILE, to_csv(result_of(stored["context"], chunks).table()))
    elif report and calibrated and "result" in calibrated:  # a new question empties the report
        save_text(_FILE, calibrated["result"]["csv"])
    else:
        toast("There is no result to save yet.")


@callback(
    Input({"graph": CHART}, "clickData"), State({"drawn": CHART}, "data"), prevent_initial_call=True
)
def open_point(click: Any, chart: Any) -> None:
    if not click or not chart or not (opens := chart["figure"]["layout"]["meta"]["opens"]):
        return
    point = click["points"][0]
    if chart["figure"]["data"][point["curveNumber"]].get("marker", {}).get("symbol") == "star":
        return
    places = zip(opens["axes"], "xy", strict=False)
    values = {name: point[letter] for names, letter in places for name in names}
    go_to(f"./?{urlencode(dict(parse_qsl(opens['query'])) | values)}")
