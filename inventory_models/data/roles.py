"""The parts that series play in the business-cycle facts, and a guess at which plays which."""

from collections.abc import Mapping
from dataclasses import dataclass

from .meanings import Meaning, is_nominal_twin, meaning_of, prices_of
from .series import Dataset


@dataclass(frozen=True)
class Role:
    """A stock is taken at the quarter's end; anything else is averaged over its months."""

    title: str
    stock: bool = False


ROLES = {
    "output": Role("Output"),
    "sales": Role("Sales"),
    "consumption": Role("Consumption"),
    "investment": Role("Investment"),
    "inventories": Role("Inventories", stock=True),
    "inventory_investment": Role("Inventory investment"),
    "hours": Role("Hours"),
    "inventory_contribution": Role("Inventories' contribution to growth"),
    "nominal_gdp": Role("Output in current prices"),
    "nominal_inventory_investment": Role("Inventory investment in current prices"),
}
# Each current-price role, and its real counterpart.
NOMINAL = {"nominal_gdp": "output", "nominal_inventory_investment": "inventory_investment"}
# A guess for one of these roles is of the same sector as the guesses for those beside it.
_GOES_WITH = {
    **dict.fromkeys(NOMINAL, ("output", "sales", "inventory_investment")),
    "inventory_contribution": ("output",),
}


def guess_roles(dataset: Dataset) -> dict[str, str]:
    """The likeliest series for each role. A role is left out if none fits, or if several tie.

    The current-price roles are filled together or not at all, since only their ratio is used.
    """
    meanings = {s.name: m for s in dataset.series if (m := meaning_of(s.name, s.description))}
    guesses = {role: name for role in ROLES if (name := _best(dataset, meanings, role))}
    current = _in_current_prices(dataset, meanings, guesses)
    pair = {role: name for role, real in NOMINAL.items() if (name := _best(dataset, current, real))}
    if len(pair) < len(NOMINAL):
        return guesses
    if guesses.get("output") not in current and guesses.get("inventory_investment") in current:
        del guesses["inventory_investment"]  # it cannot stand beside real output
    return guesses | pair


def assign_roles(
    dataset: Dataset, chosen: Mapping[str, str | None]
) -> tuple[dict[str, str], list[str]]:
    """The guesses as changed by what was `chosen`, and a remark on those that this drops."""
    guessed = guess_roles(dataset)
    changed = {role for role, name in guessed.items() if chosen.get(role, name) != name}
    dropped = [
        guessed.pop(role)
        for role, others in _GOES_WITH.items()
        if role in guessed and role not in chosen and changed.intersection(others)
    ]
    remark = (
        f"Left out, so as not to mix sectors: {', '.join(dropped)}. "
        "Choose any that covers the same sector as your series."
    )
    roles = {role: name for role, name in (guessed | {**chosen}).items() if name}
    return roles, [remark] if dropped else []


def _best(dataset: Dataset, meanings: Mapping[str, Meaning], role: str) -> str | None:
    ranks = {name: meaning.rank for name, meaning in meanings.items() if meaning.role == role}
    highest = max(ranks.values(), default=None)
    best = [name for name, rank in ranks.items() if rank == highest]
    # A table may print the same line twice, which is no tie.
    alike = len({(dataset[name].first, dataset[name].values) for name in best}) == 1
    return best[0] if alike else None


def _in_current_prices(
    dataset: Dataset, meanings: Mapping[str, Meaning], guesses: Mapping[str, str]
) -> dict[str, Meaning]:
    """The series that say so, or else those that say nothing beside a twin that is real."""
    prices = {s.name: prices_of(s.name, s.description) for s in dataset.series}
    found = {name: meaning for name, meaning in meanings.items() if prices[name] == "current"}
    stated = {meaning.role for meaning in found.values()}
    for name, meaning in meanings.items():
        real = guesses.get(meaning.role)
        unmarked = not prices[name] and meaning.role not in stated
        if unmarked and real and prices[real] == "constant" and is_nominal_twin(name, real):
            found[name] = meaning
    return found
