"""The parts that series play in the business-cycle facts, and a guess at which plays which."""

from dataclasses import dataclass

from .meanings import meaning_of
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
}


def guess_roles(dataset: Dataset) -> dict[str, str]:
    """The likeliest series for each role. A role is left out if none fits, or if several tie."""
    meanings = {s.name: meaning_of(s.name, s.description) for s in dataset.series}
    guesses = {}
    for role in ROLES:
        ranks = {name: m.rank for name, m in meanings.items() if m and m.role == role}
        highest = max(ranks.values(), default=None)
        best = [name for name, rank in ranks.items() if rank == highest]
        # A table may print the same line twice, which is no tie.
        if len({(dataset[name].first, dataset[name].values) for name in best}) == 1:
            guesses[role] = best[0]
    return guesses
