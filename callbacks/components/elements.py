"""Small HTML helpers."""

from typing import Any

from dash import ctx, html


def attributes(**named: object) -> dict[str, Any]:
    """`aria_label=...` as `aria-label`, which Python cannot spell as a keyword."""
    return {name.replace("_", "-"): value for name, value in named.items()}


def button(label: Any, id: str | dict[str, Any], **properties: Any) -> html.Button:
    return html.Button(label, id=id, type="button", **properties)


def browser_button(label: Any, action: str, target: str = "", **properties: Any) -> html.Button:
    """For what only the browser can do. `action` is one of those in assets/actions.mjs."""
    named = attributes(data_action=action, data_target=target)
    return html.Button(label, type="button", **named, **properties)


def clicked() -> Any:
    """The id of the button that fired this callback. Dash also fires it when buttons appear."""
    fired = [one for one in ctx.triggered if one["prop_id"].endswith(".n_clicks")]
    return ctx.triggered_id if len(fired) == len(ctx.triggered) == 1 and fired[0]["value"] else None


def dialog(name: str, title: Any, *parts: Any) -> html.Dialog:
    heading = html.H2(title, id=f"{name}-title", disable_n_clicks=True)
    top = html.Div([heading, browser_button("Close", "close")], className="dialog-title")
    labelled = attributes(aria_labelledby=f"{name}-title")
    return html.Dialog([top, *parts], id=name, disable_n_clicks=True, **labelled)


def slot(name: str | dict[str, Any], *children: Any, **properties: Any) -> html.Div:
    """A part that callbacks fill. It counts no clicks, each of which would cost Dash an update."""
    return html.Div(list(children), id=name, disable_n_clicks=True, **properties)
