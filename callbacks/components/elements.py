"""Small HTML helpers."""

from typing import Any

from dash import html


def attributes(**named: object) -> dict[str, Any]:
    """`aria_label=...` as `aria-label`, which Python cannot spell as a keyword."""
    return {name.replace("_", "-"): value for name, value in named.items()}


def button(label: Any, action: str, target: str = "", **properties: Any) -> html.Button:
    """A button that calls `lab.actions[action](target)` in the page's script."""
    return html.Button(
        label,
        type="button",
        **attributes(data_action=action, data_target=target),
        **properties,
    )
