"""Jobs that hold a user's series. Their results are VOLATILE, so that no cache keeps them."""

import base64
from typing import Any

from inventory_models import InputError
from inventory_models.analysis.formats import to_csv
from inventory_models.core.model import Progress
from inventory_models.data.facts import facts
from inventory_models.data.fred import download_us_data
from inventory_models.data.plots import fact_plots
from inventory_models.data.reading import read_files
from inventory_models.data.roles import ROLES
from inventory_models.data.series import Dataset

from ...components import reports
from ...components.glossary import with_terms
from ...components.pickers import yardstick_value
from ...jobs.channels import Channel
from ...jobs.protocol import VOLATILE, Request, mapping
from ...jobs.store import shared_store
from .series_content import facts_content

SETTINGS = ("first", "last", "split", "flows", "share")
_ORDERS = {"": None, "day": True, "month": False}


def read(progress: Progress, request: Request) -> dict[str, Any]:
    """`files` are [name, base64] pairs, to be added to the series that the page has `kept`.

    A file that is sent again replaces its series.
    """
    progress(0, "Reading")
    try:
        files = [(str(name), base64.b64decode(text)) for name, text in request["files"]]
        day_first = _ORDERS[request.get("day_first", "")]
    except (KeyError, TypeError, ValueError):
        raise InputError("The upload arrived damaged. Try it again.") from None
    found = read_files(files, day_first=day_first, decimal=_text(request, "decimal"))
    return _added(request, found)


def download(progress: Progress, request: Request) -> dict[str, Any]:
    progress(0, "Asking FRED")
    return _added(request, download_us_data(store=shared_store()))


def measure(progress: Progress, request: Request) -> dict[str, Any]:
    """The request's `roles` replace guesses. The reply's are all those in force, for the form."""
    found = facts(
        Dataset.from_dict(request.get("data")),
        mapping("roles", request.get("roles")),
        scales=mapping("scales", request.get("scales", {})),
        **{name: _text(request, name) for name in SETTINGS},
    )
    targets = found.targets("US data from FRED" if request.get("us") else "Uploaded data")
    return {
        "content": with_terms(facts_content(found, reports.chart_cards(fact_plots(found)))),
        "files": {"facts.csv": to_csv(found.table()), "facts.tex": found.to_latex()},
        "roles": {role: found.sample.roles.get(role, "") for role in ROLES},
        "moments": yardstick_value(targets),
        "covariance": targets.covariance,
        VOLATILE: True,
    }


READ, DOWNLOAD = Channel("reading", read, "long"), Channel("download", download, "long")
MEASURE = Channel("measure", measure, "quick")


def _added(request: Request, found: Dataset) -> dict[str, Any]:
    if request.get("kept") is not None:
        kept, renewed = (
            Dataset.from_dict(request["kept"]),
            {(s.source, s.name) for s in found.series},
        )
        others = tuple(one for one in kept.series if (one.source, one.name) not in renewed)
        found = Dataset.merged(Dataset(others, kept.remarks), found)
    return {"data": found.to_dict(), "us": bool(request.get("us")), VOLATILE: True}


def _text(request: Request, name: str) -> str | None:
    return str(request.get(name) or "").strip() or None
