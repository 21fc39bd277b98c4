"""The form, and what asks for a comparison: the address, a choice, or a pasted link."""

from itertools import zip_longest
from typing import Any
from urllib.parse import parse_qsl, urlencode

from dash import ALL, Input, Output, State, callback, ctx, html, no_update, set_props

from inventory_models.analysis.comparison import LETTERS, read_comparison_link

from ...components.elements import button
from ...components.feedback import LINK, RETRY, notice, set_status
from ...components.forms import box, changes_to, enter_in, fields_of, state_of
from ...components.pickers import scenario_picker, yardstick
from .jobs import QUICKLY, SLOWLY

ASKED = "compare-asked"
"""A store: the latest `link`, whether it is `from_address`, and the `damage` of one it replaces."""

SHOWN = "compare-shown"
"""A store: what was `asked` for the comparison on show, its `files`, and the address's `search`."""

_CHOICES, _PASTED = "compare-choices", "compare-pasted"
_ADD = {"compare-add": "pasted"}


def form(link: str, explored: str | None, own_moments: str | None) -> list[html.Div]:
    scenarios, targets = read_comparison_link(link)
    slots = [
        scenario_picker(
            f"Scenario {letter}", _CHOICES, letter.lower(), scenario, explored, optional=True
        )
        for letter, scenario in zip_longest(LETTERS, scenarios)
    ]
    hint = "Paste a link from Explore"
    more = [
        yardstick("Judged against", _CHOICES, targets, own_moments),
        box("Add a scenario from its link", _PASTED, "pasted", placeholder=hint),
        button("Add", _ADD),
    ]
    return [html.Div(slots, className="slots"), html.Div(more, className="form-row")]


def ask(link: str, *, from_address: bool = False, damage: str = "") -> None:
    set_props(ASKED, {"data": {"link": link, "from_address": from_address, "damage": damage}})
    SLOWLY.cancel()
    QUICKLY.ask({"link": link})
    notice("")
    set_status("solving")


@callback(
    Output(ASKED, "data"),  # with no Output here, RETRY would fire this on every page
    LINK,
    RETRY,
    State("address", "search"),
    State(SHOWN, "data"),
    state_of(_CHOICES),
    state_of(_PASTED),
)
def follow_address(link: str, _retry: Any, search: str, shown: Any, *_: Any) -> Any:
    """The address and the form outlast a lost connection, so another try starts from them."""
    if ctx.triggered_id != "retry":
        ask(link, from_address=True)
    elif not shown or shown["search"] != search:
        ask(search, from_address=True)
    else:
        _compare(_pasted())
    return no_update


@callback(changes_to(_CHOICES), prevent_initial_call=True)
def choose(values: list[str]) -> None:
    if 0 < len(ctx.triggered_prop_ids) < len(values):  # a form that appears fires all or none
        _compare()


@callback(
    Input({"compare-add": ALL}, "n_clicks"),
    enter_in(_PASTED),
    state_of(_PASTED),
    state_of(_CHOICES),
    prevent_initial_call=True,
)
def add(*_: Any) -> None:
    if len(ctx.triggered) != 1 or not ctx.triggered[0]["value"]:
        return  # the form has only appeared
    if pasted := _pasted():
        _compare(pasted)
    else:
        notice("Paste a scenario's link into the box first.")


def _pasted() -> str:
    return fields_of(_PASTED)["pasted"].strip()


def _compare(added: str = "") -> None:
    fields = fields_of(_CHOICES)
    scenarios = list(filter(None, [*(fields[name] for name in LETTERS.lower()), added]))
    if not scenarios:
        notice("Choose at least one scenario.")
    elif len(scenarios) > len(LETTERS):
        notice("All four places are taken. Set one to None, then add the link.")
    else:
        places = zip(LETTERS.lower(), scenarios, strict=False)
        ask(urlencode([*parse_qsl(fields["yardstick"], keep_blank_values=True), *places]))
