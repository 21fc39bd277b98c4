"""What surrounds every page."""

from collections.abc import Sequence

from dash import dcc, html
from dash.development.base_component import Component

from inventory_models.charts.theme import template

from .elements import button

# The theme is set before the first paint, so that a dark page never flashes white.
INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}
<title>{%title%}</title>
<link rel="icon" type="image/svg+xml" href="assets/icon.svg">
<script>
let saved = null;
try { saved = localStorage.getItem("theme"); } catch {}
document.documentElement.dataset.theme =
  saved || (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
</script>
{%css%}
</head>
<body>
<noscript>Inventory Lab needs JavaScript.</noscript>
{%app_entry%}
<input type="file" id="scenario-file" accept=".json,application/json" hidden>
<footer>{%config%}{%scripts%}{%renderer%}</footer>
</body>
</html>"""


def shell(page: Component, actions: Sequence[Component]) -> html.Div:
    return html.Div(
        [
            html.Header(
                [
                    html.H1(html.A("Inventory Lab", href="./")),
                    html.P("Why do economies hold inventories?", className="tagline"),
                    html.Div([*actions, button("Theme", "theme")], className="actions"),
                ],
                className="masthead",
            ),
            page,
            html.Div(id="toast", role="status"),
            dcc.Store(
                id="chart-themes", data={"light": template("light"), "dark": template("dark")}
            ),
        ]
    )
