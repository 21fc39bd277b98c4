"""Run, Cancel and progress for a long job. The panel's status says which of them show."""

from collections.abc import Iterable
from typing import Any, Literal

from dash import Input, html, set_props

from .elements import attributes, button

PanelStatus = Literal["idle", "running", "done", "stale"]


def job_panel(
    name: str, channels: Iterable[str], *parts: Any, className: str = "", **more: Any
) -> html.Div:
    """It shows the progress of the channels with these names. `parts` include `job_controls`."""
    more |= attributes(data_status="idle", data_channels=" ".join(channels))
    return html.Div(parts, id=name, className=f"job {className}", disable_n_clicks=True, **more)


def job_controls(name: str, run: str, *more: Any, kind: str = "job") -> html.Div:
    """Among `more`, a button with the class `when-done` shows once the job is done."""
    controls = [
        button(run, {f"run-{kind}": name}, className="primary when-idle"),
        button("Cancel", {f"cancel-{kind}": name}, className="when-running"),
        *more,
        html.Progress(id=f"{name}-bar", max="1", **attributes(aria_label="Progress")),
        html.Span(id=f"{name}-activity", className="job-activity", role="status"),
    ]
    return html.Div(controls, className="job-controls")


def on_run(name: Any, kind: str = "job") -> Input:
    return Input({f"run-{kind}": name}, "n_clicks")


def on_cancel(name: Any, kind: str = "job") -> Input:
    return Input({f"cancel-{kind}": name}, "n_clicks")


def show_job(name: str, status: PanelStatus, activity: str = "", done: float = 0) -> None:
    set_props(name, attributes(data_status=status))
    set_props(f"{name}-activity", {"children": activity})
    set_props(f"{name}-bar", {"value": str(done)})
