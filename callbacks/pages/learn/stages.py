"""A step's stages run from predict through try to why. The style sheet shows each in turn."""

from typing import Any

from dash import ALL, Input, Output, State, callback, ctx, no_update, set_props
from dash.exceptions import PreventUpdate

from ...components.feedback import LINK, record
from ...components.shell import TURN
from .content import CHOICE, EXPLAIN
from .opening import OPENED

_OUTPUTS = {
    "stage": Output("step", "data-stage"),
    "pressed": Output({CHOICE: ALL}, "aria-pressed"),
    "verdict": Output("verdict", "children"),
    "tone": Output("verdict", "className"),
    "focus": Output("explanation", "data-focus"),
}


@callback(
    output=_OUTPUTS,
    inputs={
        "opened": Input(OPENED, "data"),  # so that Dash drops a move made on the step before
        "way": TURN,
        "_": [Input({CHOICE: ALL}, "n_clicks"), Input(EXPLAIN, "n_clicks")],
    },
    state={"stage": State("step", "data-stage"), "pressed": State({CHOICE: ALL}, "aria-pressed")},
    prevent_initial_call=True,
)
def advance(opened: Any, way: str, stage: str, pressed: list[str], _: Any) -> dict[str, Any]:
    unchanged = dict.fromkeys(_OUTPUTS, no_update) | {"pressed": [no_update] * len(pressed)}
    fired = [ctx.triggered_prop_ids[one["prop_id"]] for one in ctx.triggered if one["value"]]
    is_turn = TURN.component_id in fired
    if is_turn and (way == "back" or stage == "why"):
        if query := opened["turns"].get(way):
            record(query)
            set_props(str(LINK.component_id), {"data": f"?{query}"})
        return unchanged
    if stage == "why":
        raise PreventUpdate
    if EXPLAIN in fired or (is_turn and stage == "try"):
        return unchanged | {"stage": "why", "focus": "why"} | _judged(pressed, opened["right"])
    if chosen := [one[CHOICE] for one in fired if isinstance(one, dict)]:
        marks = ["true" if index == chosen[-1] else "false" for index in range(len(pressed))]
        return unchanged | {"stage": "try", "pressed": marks}
    return unchanged | {"stage": "try"} if is_turn else unchanged


def _judged(pressed: list[str], right: int) -> dict[str, str]:
    """After a miss, the style sheet shows the right choice, which may hold live numbers."""
    if "true" not in pressed:
        return {}
    if pressed[right] == "true":
        return {"verdict": "Your prediction was right.", "tone": "right"}
    return {"tone": "missed"}
