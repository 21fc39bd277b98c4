"""Puts the page that the address names into the shell."""

from typing import Any

from dash import Input, Output, State, callback, dcc, set_props
from dash.exceptions import PreventUpdate

from .components.glossary import with_terms
from .components.shell import EXPLORED
from .pages import PAGES
from .pages.page import Page


def page_at(path: str) -> Page | None:
    return next((page for page in PAGES if page.path == path), None)


@callback(
    Output("page", "children"),
    Output("page-actions", "children"),
    Input("address", "pathname"),
    State("address", "search"),
    State(EXPLORED, "data"),
)
def open_page(pathname: str | None, search: str | None, explored: str | None) -> tuple[Any, Any]:
    """Links between pages load the document afresh, so this runs once for each."""
    if pathname is None:
        raise PreventUpdate
    page = page_at(pathname.rpartition("/")[2]) or PAGES[0]
    set_props(f"to-{page.name}", {"aria-current": "page"})
    if explored:
        set_props("to-explore", {"href": f"./?{explored}"})
    stores = [store for channel in page.channels for store in channel.stores()]
    link = dcc.Store(id="link", data=search or "")
    return [with_terms(page.layout()), link, *stores], list(page.actions)
