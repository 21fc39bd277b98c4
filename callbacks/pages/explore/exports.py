"""The Export dialog and its job. They act on the result that is on show."""

from typing import Any

from dash import (
    ALL,
    ClientsideFunction,
    Input,
    Output,
    State,
    callback,
    clientside_callback,
    dcc,
    html,
    set_props,
)

from inventory_models import Model
from inventory_models.analysis.formats import to_csv
from inventory_models.analysis.script import python_lines
from inventory_models.analysis.tables import exportable_tables, named_table, plot_table
from inventory_models.catalogue import find_model
from inventory_models.charts import standalone_figure
from inventory_models.core.errors import InputError, quoted
from inventory_models.core.model import Progress

from ...components.elements import attributes, browser_button, button, clicked, dialog, slot
from ...components.feedback import save_text
from ...jobs.channels import Channel, message_of
from ...jobs.protocol import Reply, Request
from ...jobs.solved import options_for, plot_of, solutions_for
from .view import LIVE


def export(progress: Progress, request: Request) -> dict[str, Any]:
    """A file's name, with its `text` or with the `figure` that the browser turns into an image."""
    solution, pinned = solutions_for(request)
    kind, form, name = (str(request.get(field, "scenario")) for field in ("kind", "form", "name"))
    warnings = solution.diagnostics.warnings
    content: dict[str, Any]
    match kind, form:
        case "chart", "svg" | "png":
            options = options_for(request, solution, name)
            content = {"figure": standalone_figure(solution, name, options, pinned)}
        case "chart", "csv":
            options = options_for(request, solution, name)
            title = solution.model.charts[name].describe(options)
            behind = plot_of(pinned, name, options) if pinned else None
            points = plot_table(plot_of(solution, name, options), title, behind)
            content = {"text": to_csv(points, warnings)}
        case "table", "csv":
            content = {"text": to_csv(named_table(solution, name), warnings)}
        case "file", _ if name in solution.model.files:
            form = solution.model.files[name].extension
            content = {"text": solution.export(name)}
        case "scenario", "json":
            content = {"text": solution.scenario.to_json()}
        case "scenario", "py":
            chosen = {n: options_for(request, solution, n) for n in solution.model.charts}
            content = {"text": python_lines(solution, chosen, pinned)}
        case _:
            raise InputError(f"There is no export of {quoted(kind)} as {quoted(form)}.")
    stem = f"{solution.model.id}-{name}"
    if kind == "file":  # Dynare, for one, makes a function of the name
        stem = stem.replace("-", "_")
    return {"filename": f"{stem}.{form}", **content}


EXPORT = Channel("export", export, "quick")


def export_dialog() -> html.Dialog:
    load = dcc.Upload(
        browser_button("Load…", "chooseFile"),
        id="scenario-file",
        accept=".json,application/json",
        disable_click=True,
    )
    save, script = (
        button("Save as JSON", _id("scenario", "json")),
        button("Save as .py", _id("scenario", "py")),
    )
    scenario = [
        html.H3("Scenario"),
        html.P("A small file with the model and every parameter, to load again later."),
        html.Div([save, load], className="button-row"),
        html.H3("Python"),
        html.Pre(id="python-lines", tabIndex=0),
        html.Div([browser_button("Copy", "copy", "python-lines"), script], className="button-row"),
    ]
    columns = html.Div([slot("export-list"), html.Div(scenario)], className="dialog-columns")
    note = html.P(id="export-note", role="status")
    return dialog("export-dialog", "Export", note, columns, dcc.Store(id="image"))


@callback(
    Output("export-list", "children"),
    Output("python-lines", "children"),
    Output("export-note", "children"),
    Input("export", "n_clicks"),
    State("shown", "data"),
    State(LIVE.outcome.component_id, "data"),
    prevent_initial_call=True,
)
def fill_dialog(_: int, shown: Any, outcome: Any) -> tuple[list[Any], str, str]:
    if not shown:
        return [], "", "No result yet."
    note = "" if not outcome or "scenario" in outcome else "These are of the last good result."
    return _export_list(find_model(shown["scenario"]["model"])), shown["python"], note


@callback(
    Input({"export": ALL}, "n_clicks"),
    State("shown", "data"),
    State(LIVE.channel.request_id, "data"),
    prevent_initial_call=True,
)
def ask_for_file(_: Any, shown: Any, view: Any) -> None:
    if (pressed := clicked()) and shown:
        wanted = dict(zip(("kind", "form", "name"), pressed["export"].split(":", 2), strict=True))
        EXPORT.ask({**view, "scenario": shown["scenario"], **wanted})


@callback(EXPORT.reply, prevent_initial_call=True)
def hand_over_file(reply: Reply) -> None:
    if not (result := reply.get("result")):
        set_props("export-note", {"children": message_of(reply)})
    elif "figure" in result:
        set_props("image", {"data": result})
    else:
        save_text(result["filename"], result["text"])


clientside_callback(
    ClientsideFunction("lab", "saveImage"), Input("image", "data"), prevent_initial_call=True
)


def _id(kind: str, form: str, name: str = "scenario") -> dict[str, str]:
    return {"export": f"{kind}:{form}:{name}"}


def _export_list(model: Model) -> list[Any]:
    def row(title: str, kind: str, name: str, *formats: str) -> html.Div:
        buttons = [
            button(
                form.upper(),
                _id(kind, form, name),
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
