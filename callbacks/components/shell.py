"""What surrounds every page."""

from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from typing import TYPE_CHECKING

from dash import ALL, ClientsideFunction, Input, Output, clientside_callback, dcc, html

from inventory_models.charts.theme import template

from .chart_table import chart_table_dialog
from .elements import attributes, browser_button, slot
from .forms import changes_to
from .glossary import meanings

if TYPE_CHECKING:
    from ..pages.page import Page

# The theme is set before the first paint, so that a dark page never flashes white. Storage may
# be blocked, as in a frame on another site, and dcc.Store would then fail.
_THEME_SCRIPT = """
for (const name of ["localStorage", "sessionStorage"]) {
  const kept = new Map(), getItem = (key) => kept.get(key) ?? null;
  const value = { getItem, setItem: kept.set.bind(kept), removeItem: kept.delete.bind(kept) };
  try { window[name].length; } catch { Object.defineProperty(window, name, { value }); }
}
document.documentElement.dataset.theme = localStorage.getItem("theme") ||
  (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
"""
THEME_SCRIPT_HASH = f"'sha256-{b64encode(sha256(_THEME_SCRIPT.encode()).digest()).decode()}'"

INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}
<title>{%title%}</title>
<link rel="icon" type="image/svg+xml" href="assets/icon.svg">
<script>{%theme%}</script>
{%css%}
</head>
<body>
<noscript>Inventory Lab needs JavaScript.</noscript>
{%app_entry%}
<div id="term-tip" role="tooltip" hidden></div>
<nav id="presenting" aria-label="Presentation">
<button data-action="turn" data-target="back">‹ Back</button>
<button data-action="turn" data-target="next">Next ›</button>
<button data-action="present">End</button>
</nav>
<footer>{%config%}{%scripts%}{%renderer%}</footer>
</body>
</html>""".replace("{%theme%}", _THEME_SCRIPT)

EXPLORED, MOMENTS = "explored", "moments"
"""Stores that outlast a page, in this tab: the queries of Explore's scenario and of own data."""

TURN = Input("turn", "data")
"""Fires with "next" or "back" when a presenter turns the page."""

_SIGNALS = ("status", "record", "invalid", "retry", "turn", "broken-chart", "fields-heard")


def shell(pages: Sequence["Page"]) -> html.Div:
    links = [html.A(page.title, href=page.path or "./", id=f"to-{page.name}") for page in pages]
    actions = [slot("page-actions"), browser_button("Theme", "theme")]
    masthead = [
        html.H1(html.A("Inventory Lab", href="./")),
        html.Nav(links, **attributes(aria_label="Pages")),
        html.Div(actions, className="actions"),
    ]
    site = {"themes": {mode: template(mode) for mode in ("light", "dark")}, "terms": meanings()}
    return html.Div(
        [
            html.Header(masthead, className="masthead"),
            slot("page"),
            slot("toast", role="status"),
            chart_table_dialog(),
            dcc.Store(id="charts-heard"),
            dcc.Location(id="address", refresh=False),
            dcc.Download(id="download"),
            dcc.Store(id="site", data=site),
            *(dcc.Store(id=name, storage_type="session") for name in (EXPLORED, MOMENTS)),
            *(dcc.Store(id=name) for name in _SIGNALS),
        ]
    )


for _function, _heard in {
    "adoptSite": Input("site", "data"),
    "arrive": Input("address", "search"),
    "record": Input("record", "data"),
    "showStatus": Input("status", "data"),
    "markInvalid": Input("invalid", "data"),
    "fadeToast": Input("toast", "children"),
}.items():
    _later = _function != "adoptSite"
    clientside_callback(ClientsideFunction("lab", _function), _heard, prevent_initial_call=_later)

# Dash tells a callback that fields have come or gone only if it has an Output.
clientside_callback(
    ClientsideFunction("lab", "fieldsChanged"),
    Output("fields-heard", "data"),
    changes_to(ALL),  # type: ignore[arg-type]
)
