"""The choice of data moments to set models against."""

from urllib.parse import urlencode

from dash import html

from inventory_models import Targets
from inventory_models.analysis.targets import published_targets, targets_to_fields

from .forms import select


def yardstick(label: str, chosen: Targets) -> html.Label:
    """Each option's value is its part of a link. assets/report.js adds the user's own moments."""

    def part(targets: Targets) -> str:
        return urlencode(targets_to_fields(targets))

    choices = {part(targets): targets.title for targets in (*published_targets().values(), chosen)}
    return select(label, "yardstick", choices, part(chosen))
