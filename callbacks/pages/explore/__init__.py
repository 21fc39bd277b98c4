"""The Explore page: one scenario, solved again at every move."""

from ...components.elements import browser_button
from ..page import Page
from . import asking, opening, settling  # noqa: F401  (they declare callbacks)
from .exports import EXPORT
from .layout import layout
from .long_jobs import PREPARE, STUDY
from .view import LIVE

PAGE = Page(
    title="Explore",
    path="",
    order=10,
    layout=layout,
    channels=(*LIVE.channels, EXPORT, STUDY, PREPARE),
    actions=(
        browser_button("Share", "share"),
        browser_button("Export", "open", "export-dialog", id="export"),
        browser_button("Present", "present"),
    ),
)
