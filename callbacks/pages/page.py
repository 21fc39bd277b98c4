"""What a page is."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from dash import Dash
from dash.development.base_component import Component

from ..jobs.channels import Channel


@dataclass(frozen=True, kw_only=True)
class Page:
    """`lab.pages[name]()` in the page's script starts it, once its layout is in place.

    A page with `wire` has Dash controls and adds their callbacks there. Other layouts are plain
    HTML, which never passes through Dash's renderer.
    """

    name: str
    path: str
    title: str
    layout: Callable[[], Component]
    channels: Mapping[str, Channel]
    actions: Sequence[Component] = ()
    wire: Callable[[Dash], None] | None = None
