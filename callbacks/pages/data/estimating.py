"""Jobs that set a model against moments. Each reads its question from the request's link."""

from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any

from pydantic import TypeAdapter, ValidationError

from inventory_models import InputError, Scenario, Solution
from inventory_models.analysis.estimation.estimate import Estimate
from inventory_models.analysis.estimation.fit import Fits
from inventory_models.analysis.estimation.plots import fit_plots
from inventory_models.analysis.estimation.questions import FitQuestion, fit_question_from_link
from inventory_models.analysis.estimation.search import Descent
from inventory_models.analysis.formats import to_csv
from inventory_models.core.model import Progress
from inventory_models.core.parameters import Integer

from ...components import reports
from ...components.glossary import with_terms
from ...jobs.batch import Batch
from ...jobs.channels import Channel
from ...jobs.protocol import VOLATILE, Request
from ...jobs.solved import solve_at_length, solve_quickly
from .fit_content import estimate_content, fit_content

_GATHERED = TypeAdapter(list[Descent | None])


def fit(progress: Progress, request: Request) -> dict[str, Any]:
    return _comparison(request, solve_quickly)


def slow_fit(progress: Progress, request: Request) -> dict[str, Any]:
    return _comparison(request, lambda scenario: solve_at_length(scenario, progress))


def descent(progress: Progress, request: Request) -> dict[str, Any]:
    asked = _question(request).estimation
    index = Integer(label="The start", bounds=(0, asked.starts - 1))
    found = asked.descend(index.check("start", request.get("start")), progress)
    return {"descent": found and asdict(found)}


def estimate(progress: Progress, request: Request) -> dict[str, Any]:
    """The result of the descents that the page has gathered."""
    question = _question(request)
    try:
        result = Estimate(question.estimation, _GATHERED.validate_python(request.get("descents")))
    except ValidationError:
        raise InputError("The searches arrived damaged. Run the estimation again.") from None
    progress(0, "Refining the estimate")
    rivals = {"Rival": solve_at_length(question.rival, progress)} if question.rival else {}
    report = _report(result.beside(rivals) if rivals else result.fits, estimate_content(result))
    report["files"]["estimate.csv"] = result.to_csv()
    return report


FIT, SLOW_FIT = Channel("fit", fit, "quick"), Channel("fit-slowly", slow_fit, "long")
DESCENTS, ESTIMATE = Batch("descent", descent), Channel("estimate", estimate, "long")


def _comparison(request: Request, solve: Callable[[Scenario], Solution]) -> dict[str, Any]:
    question = _question(request)
    asked = question.estimation
    scenarios = {"Model": asked.scenario, "Rival": question.rival}
    solved = {label: solve(one) for label, one in scenarios.items() if one}
    fits = Fits(asked.targets, asked.moments, {n: one.moments() for n, one in solved.items()})
    flagged = [f"{n}: {text}" for n, one in solved.items() for text in one.diagnostics.warnings]
    return _report(fits, reports.warnings(flagged)) | {
        "query": question.to_query(),
        "starts": asked.starts if question.run else 0,
    }


def _report(fits: Fits, above: list[Any]) -> dict[str, Any]:
    charts = reports.chart_cards(fit_plots(fits))
    return {
        "content": with_terms([*above, *fit_content(fits, charts)]),
        "files": {"fit.csv": to_csv(fits.table())},
        **({} if fits.targets.covariance is None else {VOLATILE: True}),
    }


def _question(request: Request) -> FitQuestion:
    """The data's own errors come beside the link, from the tab that holds the series."""
    question = fit_question_from_link(str(request.get("link", "")))
    asked = question.estimation
    targets = replace(asked.targets, covariance=request.get("covariance"))
    if targets.quarters is None:  # an estimate would then rest on them, and they are too small
        return question
    return replace(question, estimation=replace(asked, targets=targets))
