"""A model against moments, as a form and tables."""

from itertools import groupby
from typing import Any

import pandas as pd
from dash import html

from inventory_models.analysis.estimation.estimate import Estimate
from inventory_models.analysis.estimation.fit import Fits
from inventory_models.analysis.estimation.questions import FitQuestion
from inventory_models.analysis.estimation.search import Estimation
from inventory_models.analysis.estimation.weighting import WEIGHTING
from inventory_models.core.moments import MOMENTS

from ...components import reports
from ...components.elements import button
from ...components.forms import TICKED, UNTICKED, box, select, tick_box
from ...components.pickers import range_rows, scenario_picker, yardstick
from .saving import downloads

FIT_FORM, SEARCH_FORM = "data-fit", "data-search"
"""A change to the first is followed at once. The second waits for Estimate."""


def fit_form(question: FitQuestion, explored: str | None, own: str | None) -> list[Any]:
    asked = question.estimation
    return [
        yardstick("Data", FIT_FORM, asked.targets, own),
        scenario_picker("Model", FIT_FORM, "scenario", asked.scenario, explored),
        scenario_picker("Rival", FIT_FORM, "rival", question.rival, explored, optional=True),
        range_rows("Parameters to estimate", SEARCH_FORM, asked.scenario, asked.free),
        select(WEIGHTING.label, FIT_FORM, "weighting", WEIGHTING.choices, asked.weighting),
        box("Starting points of the search", SEARCH_FORM, "starts", str(asked.starts)),
    ]


def ticks_of(asked: Estimation) -> dict[str, str]:
    """The fields of FIT_FORM that stand in the table of moments."""
    return {f"fit-{n}": TICKED if n in asked.moments else UNTICKED for n in asked.targets.values}


def fit_content(fits: Fits, charts: html.Div) -> list[Any]:
    notes, width = reports.Footnotes(), len(fits.models) + 2
    bodies = [
        html.Tbody([reports.group_row(title, width), *(_row(fits, n, notes) for n in names)])
        for title, names in groupby(fits.targets.values, lambda name: MOMENTS[name].group)
    ]
    distances = [html.Td(reports.number(value)) for value in fits.distances().values()]
    total = html.Tr([html.Th("Distance", scope="row", colSpan=2), *distances], className="group")
    head = reports.heading_row("Moment, ticked if it is to be fitted", "Data", *fits.models)
    table = html.Table([head, *bodies, html.Tfoot(total)], id="fit", disable_n_clicks=True)
    how = [
        "The distance is the sum of squared gaps, over the ticked moments that every model has.",
        fits.basis(),
    ]
    if fits.targets.covariance is not None:
        how.append("In brackets are rough standard errors, from a block bootstrap; they err low.")
    return [
        html.P(fits.verdict(), className="lead"),
        *reports.warnings(fits.notes()),
        charts,
        reports.scrolling(table, "The moments", *reports.remarks(how), *notes.listed()),
        downloads("fit", {"fit.csv": "The moments as CSV"}),
    ]


def estimate_content(result: Estimate) -> list[Any]:
    frame, query = result.table(), result.scenario.to_query()
    has_errors = bool(frame["standard_error"].notna().any())
    rows = [
        html.Tr(
            [
                html.Th(row["label"], scope="row"),
                html.Td(reports.number(row["start"])),
                html.Td(html.Strong(reports.number(row["estimate"]))),
                html.Td(
                    "" if pd.isna(error := row["standard_error"]) else reports.number(error, 2)
                ),
                html.Td(_flags(row), className="text"),
            ]
        )
        for _, row in frame.iterrows()
    ]
    headings = ("Parameter", "Start", "Estimate", "Standard error" * has_errors, "Caution")
    table = html.Table(
        [reports.heading_row(*headings, text=(0, 4)), html.Tbody(rows)],
        id="estimate",
        disable_n_clicks=True,
    )
    remarks = result.notes()
    if frame["weakly_identified"].any():
        remarks.append("The moments say little about a weakly identified parameter.")
    return [
        html.P(result.verdict(), className="headline"),
        *reports.warnings(result.warnings()),
        reports.scrolling(table, "The estimate", *reports.remarks(remarks)),
        downloads(
            "fit",
            {"estimate.csv": "The estimate as CSV"},
            button("Keep as the rival", {"data-rival": "estimate"}, value=query),
            reports.explore_link("Open the estimate in Explore", query),
        ),
    ]


def _flags(row: Any) -> list[html.Span]:
    flags = [f"on its {row['on_bound']} bound"] * bool(row["on_bound"])
    flags += ["weakly identified"] * bool(row["weakly_identified"])
    return [html.Span(flag, className="badge caution") for flag in flags]


def _row(fits: Fits, name: str, notes: reports.Footnotes) -> html.Tr:
    moment, variance = MOMENTS[name], fits.targets.covariance_of([name])
    observed = moment.text(fits.targets.values[name])
    if variance is not None:
        observed += f" ({moment.text(abs(variance.item()) ** 0.5)})"
    cells = [
        html.Td(
            [
                moment.text(found[name]),
                (name in found.reasons and notes.mark(found.reasons[name])) or "",
            ]
        )
        for found in fits.models.values()
    ]
    tick = tick_box(moment.name, FIT_FORM, f"fit-{name}", name in fits.moments)
    return html.Tr([html.Th(tick, scope="row", title=moment.definition), html.Td(observed), *cells])
