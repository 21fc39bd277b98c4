"""The page's fixed parts, and those that depend on the scenario's model."""

from collections.abc import Mapping
from typing import Any

from dash import dcc, html

from inventory_models import Model, Scenario, catalogue

from ...components.cards import card
from ...components.controls import control_groups
from ...components.elements import attributes, button, slot
from ...components.feedback import notices
from ...components.forms import bare_select, select
from ...components.markdown import markdown
from ...live.wiring import frame_label
from .draft import controls_of, landmarks_of
from .exports import export_dialog
from .long_jobs import slow_solve, studies
from .tabs import charts_in, tabs_of
from .view import LIVE

CHOICES, METHOD, OPTIONS = "choices", "method", "options"
"""The forms: the model and its preset; the method; and the charts' options, as CHART.OPTION."""

Options = Mapping[str, Mapping[str, str]]


def layout() -> html.Div:
    buttons = [
        button("Reset", "reset", title="Return every parameter to the preset"),
        button("Pin", "pin", title="Keep this result in grey, to compare with"),
    ]
    sidebar = [slot("controls"), html.Div(buttons, className="sidebar-buttons")]
    charts = html.Div([frame_label(), slot("main-charts")], className="framed")
    overview = html.Div([*notices(), slow_solve(), slot("summary"), charts], className="overview")
    tabs = [
        slot("tab-list", role="tablist", **attributes(aria_label="More results")),
        slot(
            "tab-panel",
            slot("tab-fixed"),
            slot("tab-tables", className="tab-content"),
            slot("studies"),
            role="tabpanel",
        ),
    ]
    stores = ("opened", "tab", "pinned", "shown", "studied", "run-at-once")
    return html.Div(
        [
            html.Aside(sidebar, className="sidebar", **attributes(aria_label="Scenario")),
            html.Main([overview, slot("tabs", *tabs)], id="results", disable_n_clicks=True),
            export_dialog(),
            *LIVE.stores(),
            *(dcc.Store(id=name) for name in stores),
        ],
        className="explore",
    )


def controls(scenario: Scenario) -> list[Any]:
    model = scenario.model
    models = {one.id: one.title for one in catalogue().values()}
    presets = {name: preset.title for name, preset in model.presets.items()}
    methods = {name: method.title for name, method in model.methods.items()}
    values = {**scenario.parameters, "seed": scenario.seed}
    groups = control_groups(controls_of(model), values, landmarks_of(model, scenario.preset))
    return [
        select("Model", CHOICES, "model", models, model.id),
        select("Preset", CHOICES, "preset", presets, scenario.preset),
        html.P(model.presets[scenario.preset].description, id="preset-note", className="note"),
        html.Div(
            select("Method", METHOD, "method", methods, scenario.method), hidden=len(methods) == 1
        ),
        slot(f"controls-of-{model.id}", *groups),  # another id starts the groups afresh
    ]


def main_charts(model: Model) -> list[html.Figure]:
    return [_chart_card(model, name, {}) for name in charts_in(model, "main")]


def tab_buttons(model: Model, chosen: str) -> list[html.Button]:
    return [
        button(
            tab.title,
            {"tab": name},
            role="tab",
            tabIndex=0 if name == chosen else -1,
            **attributes(aria_controls="tab-panel", aria_selected=str(name == chosen).lower()),
        )
        for name, tab in tabs_of(model).items()
    ]


def fixed_in_tab(model: Model, name: str, options: Options) -> html.Div:
    """The part of a tab that stays as the sliders move."""
    if name == "equations":
        text = f"### {model.title}\n\n{model.summary} From {model.paper}.\n\n{model.equations}"
        named = attributes(aria_label="The model's equations")
        # It scrolls sideways on a phone.
        more: Any = {"className": "prose equations", "role": "region", "tabIndex": 0, **named}
        return slot(f"equations-of-{model.id}", *markdown(text), **more)
    cards = [_chart_card(model, chart, options) for chart in tabs_of(model)[name].charts]
    return slot(f"charts-of-{model.id}-{name}", *cards, className="tab-charts")


def model_parts(model: Model, tab: str) -> dict[str, Any]:
    """The children of each slot that is filled when the model changes."""
    return {
        "main-charts": main_charts(model),
        "tab-list": tab_buttons(model, tab),
        "tab-fixed": fixed_in_tab(model, tab, {}),
        "studies": studies(model),
        "summary": [],
        "tab-tables": [],
    }


def _chart_card(model: Model, name: str, options: Options) -> html.Figure:
    chart, chosen = model.charts[name], options.get(name, {})
    lists = [
        part
        for key, option in chart.options.items()
        for part in bare_select(
            OPTIONS,
            f"{name}.{key}",
            option.choices,
            chosen.get(key, ""),
            **attributes(aria_label=f"{chart.title}: {option.label}"),
        )
    ]
    return card(name, chart.title, None, *lists)
