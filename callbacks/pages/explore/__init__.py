"""The Explore page: one scenario, solved again at every move. assets/explore.js holds its state."""

from ...components.elements import button
from ...jobs.channels import Channel
from ..page import Page
from .exports import export
from .layout import layout
from .opening import open_scenario
from .view import prepare, study, view

PAGE = Page(
    name="explore",
    path="",
    title="Explore",
    layout=layout,
    channels={
        "open": Channel(open_scenario, "direct"),
        "view": Channel(view, "quick"),
        "export": Channel(export, "quick"),
        "study": Channel(study, "long"),
        "prepare": Channel(prepare, "long"),
    },
    actions=(
        button("Share", "share"),
        button("Export", "showExport"),
        button("Present", "present"),
    ),
)
