"""What surrounds every page."""

from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from typing import TYPE_CHECKING

from dash import dcc, html

from inventory_models.charts.theme import template

from ..lessons.course import offered_course
from .elements import attributes, button

if TYPE_CHECKING:
    from ..pages.page import Page

# The theme is set before the first paint, so that a dark page never flashes white.
_THEME_SCRIPT = """
let saved = null;
try { saved = localStorage.getItem("theme"); } catch {}
document.documentElement.dataset.theme =
  saved || (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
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
<input type="file" id="scenario-file" accept=".json,application/json" hidden>
<div id="term-tip" role="tooltip" hidden></div>
<nav id="presenting" aria-label="Presentation">
<button data-action="turn" data-target="back">‹ Back</button>
<button data-action="turn" data-target="next">Next ›</button>
<button data-action="present">End</button>
</nav>
<dialog id="chart-table" aria-labelledby="chart-table-title">
<div class="dialog-title">
<h2 id="chart-table-title"></h2><button data-action="closeDialog">Close</button>
</div>
<div id="chart-table-body" role="region" aria-label="The chart's data" tabindex="0"></div>
</dialog>
<footer>{%config%}{%scripts%}{%renderer%}</footer>
</body>
</html>""".replace("{%theme%}", _THEME_SCRIPT)


def shell(pages: Sequence["Page"], starting: str) -> html.Div:
    """Every page's fixed parts come along, since Dash asks for a layout without saying whose."""
    links = [
        html.A(page.title, href=page.path or "./", **attributes(data_page=page.name))
        for page in pages
    ]
    actions = [html.Div(id="page-actions", disable_n_clicks=True), button("Theme", "theme")]
    site = {
        "themes": {"light": template("light"), "dark": template("dark")},
        "starting": starting,
        "glossary": [
            {"spellings": spellings, "meaning": meaning}
            for spellings, meaning in offered_course().glossary.items()
        ],
        "pages": [
            {
                "name": page.name,
                "path": page.path,
                "title": page.title,
                "layout": page.layout(),
                "actions": page.actions,
            }
            for page in pages
        ],
    }
    return html.Div(
        [
            html.Header(
                [
                    html.H1(html.A("Inventory Lab", href="./")),
                    html.Nav(links, **attributes(aria_label="Pages")),
                    html.Div(actions, className="actions"),
                ],
                className="masthead",
            ),
            html.Div(id="page", disable_n_clicks=True),
            html.Div(id="toast", role="status"),
            html.Div(id="formula-loader", hidden=True),
            dcc.Store(id="site", data=site),
        ]
    )
