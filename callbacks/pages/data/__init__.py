"""The Data page. The series live in the browser's tab, which sends them with each job."""

from ...components.elements import browser_button
from ..page import Page
from . import adding, assigning, fitting, saving, searching  # noqa: F401  (they declare callbacks)
from .estimating import DESCENTS, ESTIMATE, FIT, SLOW_FIT
from .layout import layout
from .measuring import DOWNLOAD, MEASURE, READ

PAGE = Page(
    title="Data",
    path="data",
    order=40,
    layout=layout,
    channels=(READ, DOWNLOAD, MEASURE, FIT, SLOW_FIT, *DESCENTS.channels, ESTIMATE),
    actions=(browser_button("Share", "share"),),
)
