"""The page's fixed parts, and those that depend on the model."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from inventory_models import Model, catalogue
from inventory_models.analysis.tables import exportable_tables
from inventory_models.core.model import Study
from inventory_models.core.scenario import SEED

from ...components.cards import chart_card
from ...components.controls import control_groups
from ...components.elements import attributes, button
from ...components.forms import job_controls, select
from ...components.markdown import markdown
from .tabs import Tab, charts_in, tabs_of

_RUN = "primary when-idle"


def layout() -> html.Div:
    models = {model.id: model.title for model in catalogue().values()}
    sidebar = [
        _choice("Model", models),
        html.Div(id="model-controls"),
        html.Div(
            [
                button("Reset", "reset", title="Return every parameter to the preset"),
                button("Pin", "pin", id="pin", title="Keep this result in grey, to compare with"),
            ],
            className="sidebar-buttons",
        ),
    ]
    overview = [
        html.Div(id="notice", role="alert"),
        html.Div(id="activity", role="status"),
        _slow_solve(),
        html.Div(id="summary"),
        html.Div(id="main-charts"),
    ]
    return html.Div(
        [
            html.Aside(sidebar, className="sidebar", **attributes(aria_label="Scenario")),
            html.Main(
                [html.Div(overview, className="overview"), html.Div(id="tabs")],
                id="results",
            ),
            _export_dialog(),
        ],
        className="explore",
    )


def model_parts(model: Model) -> dict[str, Any]:
    """The children of each container that is filled when the model changes."""
    tabs = tabs_of(model)
    methods = {name: method.title for name, method in model.methods.items()}
    presets = {name: preset.title for name, preset in model.presets.items()}
    return {
        "model-controls": [
            _choice("Preset", presets),
            html.P(id="preset-note", className="note"),
            html.Div(_choice("Method", methods), hidden=len(methods) == 1),
            *control_groups({**model.parameters, "seed": SEED}),
        ],
        "main-charts": [chart_card(n, model.charts[n]) for n in charts_in(model, "main")],
        "tabs": [
            html.Div(
                [_tab_button(name, tab) for name, tab in tabs.items()],
                role="tablist",
                **attributes(aria_label="More results"),
            ),
            *(_tab_panel(model, name, tab) for name, tab in tabs.items()),
        ],
        "export-list": _export_list(model),
    }


def _choice(label: str, choices: dict[str, str]) -> html.Label:
    return select(label, label.lower(), choices, id=f"{label.lower()}-choice")


def _equations(model: Model) -> html.Div:
    text = f"### {model.title}\n\n{model.summary} From {model.paper}.\n\n{model.equations}"
    return html.Div(
        markdown(text),
        className="prose equations",
        role="region",
        tabIndex=0,  # it scrolls sideways on a phone
        **attributes(aria_label="The model's equations"),
    )


def _tab_button(name: str, tab: Tab) -> html.Button:
    links = attributes(aria_controls=f"panel-{name}")
    return button(tab.title, "showTab", name, id=f"tab-{name}", role="tab", **links)


def _tab_panel(model: Model, name: str, tab: Tab) -> html.Div:
    cards = [chart_card(chart, model.charts[chart]) for chart in tab.charts]
    content = _equations(model) if name == "equations" else None
    studies = model.studies.items() if name == "accuracy" else ()
    return html.Div(
        [
            html.Div(cards, className="tab-charts"),
            html.Div(content, id=f"content-{name}", className="tab-content"),
            *(_study(key, study) for key, study in studies),
        ],
        id=f"panel-{name}",
        role="tabpanel",
        hidden=True,
        **attributes(aria_labelledby=f"tab-{name}"),
    )


def _study(name: str, study: Study) -> html.Section:
    save = button("Download CSV", "saveStudy", name, className="when-done")
    return html.Section(
        [
            html.H3(study.title),
            html.P(study.description, className="prose"),
            job_controls(button("Run", "runStudy", name, className=_RUN), "study", save),
            html.Div(id=f"study-result-{name}", className="study-result"),
        ],
        className="study job",
        **attributes(data_study=name),
    )


def _slow_solve() -> html.Section:
    run = button("Solve", "runSlowSolve", className=_RUN)
    children = [html.P(className="prose"), job_controls(run, "prepare")]
    return html.Section(children, id="slow-solve", className="job", hidden=True)


def _export_dialog() -> html.Dialog:
    scenario = [
        html.H3("Scenario"),
        html.P("A small file with the model and every parameter, to load again later."),
        html.Div(
            [
                button("Save as JSON", "exportFile", "scenario:json"),
                button("Load…", "loadScenario"),
            ],
            className="button-row",
        ),
        html.H3("Python"),
        html.Pre(id="python-lines", tabIndex=0),
        html.Div(
            [button("Copy", "copyPython"), button("Save as .py", "exportFile", "scenario:py")],
            className="button-row",
        ),
    ]
    return html.Dialog(
        [
            html.Div([html.H2("Export"), button("Close", "closeDialog")], className="dialog-title"),
            html.P(id="export-note", role="status"),
            html.Div([html.Div(id="export-list"), html.Div(scenario)], className="dialog-columns"),
        ],
        id="export-dialog",
        **attributes(aria_label="Export"),
    )


def _export_list(model: Model) -> list[Component]:
    def row(title: str, kind: str, name: str, *formats: str) -> html.Div:
        buttons = [
            button(
                form.upper(),
                "exportFile",
                f"{kind}:{form}:{name}",
                **attributes(aria_label=f"{title} as {form.upper()}"),
            )
            for form in formats
        ]
        return html.Div([html.Span(title), *buttons], className="export-row")

    return [
        html.H3("Charts"),
        *(row(c.title, "chart", name, "svg", "png", "csv") for name, c in model.charts.items()),
        html.H3("Tables"),
        *(row(t.title, "table", name, "csv") for name, t in exportable_tables(model).items()),
        *([html.H3("For other programs")] if model.files else []),
        *(row(f.title, "file", name, f.extension) for name, f in model.files.items()),
    ]
