"""What a page is."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from dash.development.base_component import Component

from ..jobs.channels import Channel


@dataclass(frozen=True, kw_only=True)
class Page:
    """`lab.pages[name]()` in the page's script starts it, once its layout is in place."""

    name: str
    path: str
    title: str
    layout: Callable[[], Component]
    channels: Mapping[str, Channel]
    actions: Sequence[Component] = ()
