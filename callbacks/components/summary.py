"""The sentence and key figures above the charts."""

from dash import html
from dash.development.base_component import Component

from inventory_models import Solution

from .elements import button


def summary(solution: Solution, pinned: Solution | None) -> list[Component]:
    figures = [_key_figure(name, solution, pinned) for name in solution.model.key_figures]
    return [
        html.P(solution.headline(), className="headline"),
        html.Div([*figures, _accuracy(solution)], className="key-figures"),
        *_warnings(solution),
    ]


def _warnings(solution: Solution) -> list[html.P]:
    """The last one holds the button for the suggested method, if there is one."""
    lines: list[list[str | Component]] = [[text] for text in solution.diagnostics.warnings]
    if lines and (method := solution.diagnostics.suggested_method):
        title = solution.model.methods[method].title
        lines[-1].append(button(f"Solve by {title}", "solveBy", method))
    return [html.P(line, className="warning") for line in lines]


def _key_figure(name: str, solution: Solution, pinned: Solution | None) -> html.Div:
    quantity, scenario = solution.model.statistics[name], solution.scenario
    statistics = solution.statistics()
    beside = []
    if pinned:
        beside.append(f"pinned (grey) {quantity.text(pinned.statistics()[name])}")
    if published := solution.model.presets[scenario.preset].published.get(name):
        source = "paper's preset" if scenario.changes else "paper"
        beside.append(f"{source} {quantity.printed(published)}")
    if quantity.observed and not pinned:
        beside.append(
            f"US data {quantity.printed(quantity.observed)}".replace(" ", "\N{NO-BREAK SPACE}")
        )
    if name in statistics.reasons:
        beside = [statistics.reasons[name]]
    return html.Div(
        [
            html.Span(quantity.name, className="label"),
            html.Strong(quantity.text(statistics[name])),
            html.Span(" · ".join(beside), className="beside"),
        ],
        className="key-figure",
    )


def _accuracy(solution: Solution) -> html.P:
    diagnostics = solution.diagnostics
    seconds = diagnostics.seconds
    facts = [f"solved in {seconds:.1f} s" if seconds >= 1 else f"solved in {seconds * 1e3:.0f} ms"]
    if diagnostics.euler_error_max is not None:
        facts.append(f"Euler error {diagnostics.euler_error_max:.0e}".replace("e-0", "e-"))
    return html.P(
        [html.Span(fact) for fact in facts],
        className="accuracy",
        title="The Accuracy tab explains these.",
    )
