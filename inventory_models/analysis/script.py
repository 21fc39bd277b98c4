"""The Python lines that reproduce a result."""

from collections.abc import Mapping

from ..core.solution import Solution


def python_lines(
    solution: Solution, chart_options: Mapping[str, Mapping[str, str]] | None = None
) -> str:
    """A script that solves the same scenario and builds its main charts."""
    scenario = solution.scenario
    arguments = {
        "preset": scenario.preset,
        "method": scenario.method,
        "seed": scenario.seed,
        **{name: value for name, value in scenario.parameters.items() if value != ()},
    }
    lines = [
        "import inventory_models as im",
        "",
        *(f"# Warning: {warning}" for warning in solution.diagnostics.warnings),
        "solution = im.solve(",
        f"    {scenario.model.id!r},",
        *(f"    {name}={value!r}," for name, value in arguments.items()),
        ")",
        "print(solution.statistics())",
        "",
        "figures = {  # call .show() on one to see it",
    ]
    for name, chart in scenario.model.charts.items():
        if chart.place == "main":
            options = chart.chosen((chart_options or {}).get(name, {}))
            keywords = "".join(f", {option}={value!r}" for option, value in options.items())
            lines.append(f"    {name!r}: im.chart(solution, {name!r}{keywords}),")
    return "\n".join([*lines, "}", ""])
