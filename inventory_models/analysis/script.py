"""The Python lines that reproduce a result."""

from collections.abc import Mapping

from ..core.solution import Solution


def python_lines(
    solution: Solution,
    chart_options: Mapping[str, Mapping[str, str]] | None = None,
    pinned: Solution | None = None,
) -> str:
    """A script that solves the same scenario and builds its main charts."""
    lines = [
        "import inventory_models as im",
        "",
        *_solving("solution", solution),
        *(_solving("pinned", pinned) if pinned else ()),
        "print(solution.statistics())",
        "",
        "figures = {  # call .show() on one to see it",
    ]
    for name, chart in solution.model.charts.items():
        if chart.place == "main":
            options = chart.chosen((chart_options or {}).get(name, {}))
            keywords = "".join(f", {option}={value!r}" for option, value in options.items())
            keywords += ", pinned=pinned" if pinned else ""
            lines.append(f"    {name!r}: im.chart(solution, {name!r}{keywords}),")
    return "\n".join([*lines, "}", ""])


def _solving(variable: str, solution: Solution) -> list[str]:
    scenario = solution.scenario
    arguments = {
        "preset": scenario.preset,
        "method": scenario.method,
        "seed": scenario.seed,
        **{name: value for name, value in scenario.parameters.items() if value != ()},
    }
    return [
        *(f"# Warning: {warning}" for warning in solution.diagnostics.warnings),
        f"{variable} = im.solve(",
        f"    {scenario.model.id!r},",
        *(f"    {name}={value!r}," for name, value in arguments.items()),
        ")",
    ]
