"""What follows a reply: notes beside the controls, any notice, and the offer of a slow method."""

from collections.abc import Mapping
from typing import Any

from dash import ALL, Output, State, callback, ctx, html, no_update, set_props

from inventory_models import Model
from inventory_models.catalogue import find_model

from ...components.feedback import mark_invalid, notice, record, retry_button, set_status
from ...components.shell import EXPLORED
from ...live.positions import text_of
from .draft import controls_of, landmarks_of
from .long_jobs import PREPARE, mark_stale_studies, offer_slow_solve
from .view import LIVE


@callback(
    Output({"remarks": ALL}, "children"),
    LIVE.outcome,
    State(LIVE.asked_id, "data"),
    State("opened", "data"),
    State("shown", "data"),
    State("studied", "data"),
    State(PREPARE.request_id, "data"),
    State("run-at-once", "data"),
    State({"remarks": ALL}, "children"),
    prevent_initial_call=True,
)
def settle(
    outcome: Any,
    asked: Any,
    opened: Any,
    shown: Any,
    studied: Any,
    preparing: Any,
    run_at_once: bool,
    before: list[Any],
) -> list[Any]:
    if not outcome or not asked or asked["model"] != opened["model"]:
        return [no_update] * len(before)
    model, pending = find_model(opened["model"]), outcome.get("pending")
    start = landmarks_of(model, opened["preset"])
    changed = {n for n, text in asked["values"].items() if text != text_of(n, start[0][n], start)}
    problems = _by_culprit(outcome.get("problems", []), model, [*asked["edited"], *changed])
    if "scenario" in outcome:
        mark_stale_studies(studied, outcome["scenario"])
    if (query := (pending or outcome).get("query")) and asked["address"] != "keep":
        set_props(EXPLORED, {"data": query})
        set_props("to-explore", {"href": f"./?{query}"})
    offer_slow_solve(pending, preparing, run_at_once)
    if problems:
        _announce(model, problems, bool(shown), outcome.get("retry", False))
    if pending:
        record(pending["query"], replace=asked["address"] != "push")
        set_status("pending")

    inferred, unused = model.presets[opened["preset"]].inferred, shown["unused"] if shown else {}
    remarks = []
    for output, old in zip(ctx.outputs_list, before, strict=True):
        name = output["id"]["remarks"]
        texts = {
            "note unused": name in unused and f"Not used: {unused[name]}",
            "note": name in inferred.keys() - changed - unused.keys()
            and f"Inferred: {inferred[name]}",
            "problem": problems.get(name),
        }
        remarks.append(_remarks({kind: text for kind, text in texts.items() if text}, old))
    return remarks


def _by_culprit(
    problems: list[dict[str, Any]], model: Model, suspects: list[str]
) -> dict[str, str]:
    """Each message under the control that it goes beside, or under "" if there is none."""
    messages: dict[str, list[str]] = {}
    for problem in problems:
        named = [name for name in problem["parameters"] if name in controls_of(model)]
        culprit = next((name for name in (*suspects, *named) if name in named), "")
        messages.setdefault(culprit, []).append(problem["message"])
    return {name: " ".join(texts) for name, texts in messages.items()}


def _announce(model: Model, problems: Mapping[str, str], has_result: bool, retry: bool) -> None:
    marked = [name for name in problems if name]
    labels = ", ".join(controls_of(model)[name].label for name in marked)
    lines = [
        problems.get(""),
        labels and f"Not solved: see the message under {labels}.",
        has_result and "The charts show the last good result.",
    ]
    notice(
        " ".join(line for line in lines if isinstance(line, str) and line),
        *[retry_button()] * retry,
    )
    mark_invalid(marked)
    set_status("failed")


def _remarks(texts: Mapping[str, Any], old: Any) -> Any:
    if [one["props"]["children"] for one in old or ()] == list(texts.values()):
        return no_update
    return [
        html.P(text, className=kind, role="alert" if kind == "problem" else None)
        for kind, text in texts.items()
    ]
