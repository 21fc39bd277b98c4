"""A dataset as a preview and a form, and its facts as tables."""

from collections.abc import Mapping
from typing import Any

from dash import html

from inventory_models.data.facts import QUANTITIES, Facts
from inventory_models.data.roles import ROLES
from inventory_models.data.sample import FLOWS
from inventory_models.data.series import Dataset, Series, quarter_label
from inventory_models.data.shares import SHARES

from ...components import reports
from ...components.forms import Choices, box, select
from .saving import downloads

ROLES_FORM = "data-roles"

_DERIVED = ("output", "sales", "inventory_investment", "inventory_contribution")
_LISTED = 100
_MOST_OPTIONS = 60  # each is a component in every role's list, and many slow the whole page
_TOO_MANY_TO_KEEP = (
    "These series are too many for the tab to store. They will be gone if you reload or leave "
    "this page; their moments will stay."
)


def preview(data: Dataset, *, survives_reload: bool) -> list[Any]:
    headings = ("Series", "Read as", "From", "First value", "To", "Last value", "Quarters")
    rows = [_series_row(series) for series in data.series[:_LISTED]]
    table = html.Table([reports.heading_row(*headings, text=(0, 1)), html.Tbody(rows)])
    remarks = [*data.remarks]
    if len(data.series) > _LISTED:
        remarks.append(f"The first {_LISTED} series are listed. The CSV file has them all.")
    listing = html.Details(
        [
            html.Summary(f"What was read: {len(data.series):,} series"),
            reports.scrolling(table, "The series", *reports.remarks(remarks)),
            downloads("series", {"series.csv": "The series as CSV"}),
        ],
        open=True,
    )
    return [listing, *reports.warnings([] if survives_reload else [_TOO_MANY_TO_KEEP])]


def roles_form(data: Dataset, values: Mapping[str, str]) -> list[Any]:
    """Among very many series, a name is typed and completed from one list that all roles share."""
    is_typed, names = len(data.names) > _MOST_OPTIONS, {name: name for name in data.names}

    def typed(label: str, name: str, **more: Any) -> html.Label:
        return box(label, ROLES_FORM, name, values.get(name, ""), **more)

    def listed(label: str, name: str, empty: str, choices: Choices) -> html.Label:
        return select(label, ROLES_FORM, name, {"": empty, **choices}, values.get(name, ""))

    rows: list[Any] = []
    for name, role in ROLES.items():
        empty = "From the others, if possible" if name in _DERIVED else "None"
        if is_typed:
            choice = typed(role.title, name, placeholder=empty, list="series-names")
        else:
            choice = listed(role.title, name, empty, names)
        scale = typed(f"{role.title}: scale", f"scale-{name}", placeholder="× 1")
        rows.append(html.Div([choice, scale], className="target role"))
    window = [
        typed("From", "first", placeholder="earliest"),
        typed("To", "last", placeholder="latest"),
        typed("Split at", "split", placeholder="1984Q1"),
    ]
    share = listed(SHARES.label, "share", "The best that the series allow", SHARES.choices)
    flows = listed(FLOWS.label, "flows", "Work it out", FLOWS.choices)
    form = [html.Div(window, className="boxes"), share, *rows, flows]
    if is_typed:
        form.append(html.Datalist([html.Option(value=name) for name in names], id="series-names"))
    return form


def facts_content(facts: Facts, charts: html.Div) -> list[Any]:
    head, *rows = facts.text_rows()
    definitions = [QUANTITIES[name].definition for name in facts.columns()[facts.sample.label]]
    body = [
        reports.group_row(label, len(head))
        if not cells
        else html.Tr([html.Th(label, scope="row", title=definitions.pop(0)), *map(html.Td, cells)])
        for label, *cells in rows
    ]
    table = html.Table([reports.heading_row("Moment", *head[1:]), html.Tbody(body)])
    how = (
        "Each window is cut first, then HP-filtered (1600). Series are logged, but for the ratios "
        "that do not say so. Inventories are the closing stock. Nothing is per head."
    )
    return [
        html.P(facts.headline(), className="headline"),
        *reports.warnings(facts.sample.warnings),
        *reports.remarks(facts.sample.remarks),
        charts,
        html.Details(
            [
                html.Summary("Every moment"),
                reports.scrolling(table, "Every moment", *reports.remarks([how])),
            ],
            open=facts.split is not None,
        ),
        downloads("facts", {"facts.csv": "The facts as CSV", "facts.tex": "As LaTeX"}),
    ]


def _series_row(series: Series) -> html.Tr:
    values = series.quarterly()
    ends = [
        text
        for quarter in ([values.index[0], values.index[-1]] if len(values) else [])
        for text in (quarter_label(quarter), reports.number(values[quarter], 7))
    ]
    notes = [html.Small(text) for text in (series.description, *series.remarks) if text]
    return html.Tr(
        [
            html.Th([series.name, *notes], scope="row"),
            html.Td([series.frequency, html.Small(series.source)], className="text"),
            *map(html.Td, ends or [""] * 4),
            html.Td(str(values.count())),
        ]
    )
