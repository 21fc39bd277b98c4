"""The sentence and key figures above the charts."""

from dash import html
from dash.development.base_component import Component

from inventory_models import Solution

from .elements import attributes, button


def summary(solution: Solution, pinned: Solution | None) -> list[Component]:
    texts = summary_texts(solution, pinned)

    def live(kind: type[Component], key: str, **more: str) -> Component:
        return kind(children=texts[key], **more, **attributes(data_live=key))

    figures = [
        html.Div(
            [
                html.Span(solution.model.statistics[name].name, className="label"),
                live(html.Strong, f"figure-{name}"),
                live(html.Span, f"beside-{name}", className="beside"),
            ],
            className="key-figure",
        )
        for name in solution.model.key_figures
    ]
    return [
        live(html.P, "headline", className="headline"),
        html.Div([*figures, _accuracy(solution)], className="key-figures"),
        *_warnings(solution),
    ]


def summary_texts(solution: Solution, pinned: Solution | None) -> dict[str, str]:
    """All in the summary that follows a drag."""
    figures, texts = solution.key_figures(), {"headline": solution.headline()}
    for name, value in figures.items():
        texts[f"figure-{name}"] = solution.model.statistics[name].text(value)
        texts[f"beside-{name}"] = figures.reasons.get(name) or _beside(name, solution, pinned)
    return texts


def _beside(name: str, solution: Solution, pinned: Solution | None) -> str:
    quantity, scenario = solution.model.statistics[name], solution.scenario
    beside = []
    if pinned:
        beside.append(f"pinned (grey) {quantity.text(pinned.key_figures()[name])}")
    if published := solution.model.presets[scenario.preset].published.get(name):
        source = "paper's preset" if scenario.changes else "paper"
        beside.append(f"{source} {quantity.printed(published)}")
    if quantity.observed and not pinned:
        beside.append(
            f"US data {quantity.printed(quantity.observed)}".replace(" ", "\N{NO-BREAK SPACE}")
        )
    return " · ".join(beside)


def _warnings(solution: Solution) -> list[html.P]:
    """The last one holds the button for the suggested method, if there is one."""
    lines: list[list[str | Component]] = [[text] for text in solution.diagnostics.warnings]
    if lines and (method := solution.diagnostics.suggested_method):
        title = solution.model.methods[method].title
        lines[-1].append(button(f"Solve by {title}", {"solve-by": method}))
    return [html.P(line, className="warning") for line in lines]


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
