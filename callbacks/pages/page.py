"""What a page is."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ..jobs.channels import Channel


@dataclass(frozen=True, kw_only=True)
class Page:
    """`order` is its place in the navigation bar, and `actions` are its buttons there."""

    title: str
    path: str
    layout: Callable[[], Any]
    order: int = 100
    channels: Sequence[Channel] = ()
    actions: Sequence[Any] = ()

    @property
    def name(self) -> str:
        return self.path or "explore"
