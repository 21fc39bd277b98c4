"""The job behind the Export dialog."""

from typing import Any

from inventory_models.analysis.formats import to_csv
from inventory_models.analysis.script import python_lines
from inventory_models.analysis.tables import named_table, plot_table
from inventory_models.charts import standalone_figure
from inventory_models.core.errors import InputError, quoted
from inventory_models.core.model import Progress

from ...jobs.protocol import Request
from ...jobs.solved import options_for, plot_of, solutions_for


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
