"""What the two papers' claims share: their wording, and their tables of firms."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from ....core.claims import Case, Claim, Printed, Run, Uncounted
from ..statistics import DSGE_STATISTICS, LABELS
from .sampling import Formula, Simulated

SALES_ARE_GDP = Uncounted("true by construction", "Without inventories, final sales are GDP.")
_EMPTY = Uncounted("true by construction", "The last vintage is the firms that hold nothing.")
_SHARES = Uncounted("true by construction", "The shares follow from the chances of ordering.")
_PAPERS_WORDS = {
    "inventory_sales_mean": "Inventories / sales",
    "inventory_sales_persistence": "Persistence of inventories / sales",
}


def label(name: str) -> str:
    """A statistic's name in words that stand alone."""
    for prefix, words in (
        ("relative_sd_", "relative s.d."),
        ("sd_", "s.d., %"),
        ("corr_", "correlation with GDP"),
        ("autocorr_", "autocorrelation"),
    ):
        series = name.removeprefix(prefix)
        series = series.removesuffix("_gdp") if prefix == "corr_" else series
        if name.startswith(prefix) and series in LABELS:
            return f"{LABELS[series]}, {words}"
    return _PAPERS_WORDS.get(name, DSGE_STATISTICS[name].label)


def turning_point(name: str) -> float | None:
    """A series is calmer than GDP on one side of 1, and more volatile on the other."""
    return 1 if name.startswith("relative_sd_") else None


def simulated_claim(
    quarters: int,
    source: str,
    quantity: str,
    figure: float,
    case: Case,
    formula: Formula,
    **more: Any,
) -> Claim:
    """A figure that the paper took from one run of this length."""
    runs = Simulated(formula, quarters)
    return Claim(source, quantity, figure, case, runs.value, sampling_error=runs.error, **more)


def vintage_claims(
    source: str, case: Case, shares: str, stocks: str, chances: str
) -> Iterator[Claim]:
    """A table of firms, from its three rows of space-separated figures."""
    rows = {"share_of_firms": shares, "stock": stocks, "chance_of_ordering": chances}
    for column, row in rows.items():
        figures = row.split()
        for index, figure in enumerate(figures):

            def measure(run: Run, column: str = column, index: int = index) -> float:
                return float(run.solution.vintages()[column][index])

            is_empty = column == "stock" and index == len(figures) - 1
            uncounted = _SHARES if column == "share_of_firms" else _EMPTY if is_empty else None
            quantity = f"Vintage {index + 1}: {column.replace('_', ' ')}"
            yield Claim(source, quantity, Printed(figure), case, measure, uncounted=uncounted)


def with_failures(
    claims: Iterable[Claim], misses: Mapping[str, Mapping[str, Iterable[str]]]
) -> tuple[Claim, ...]:
    """The claims, each known miss with its reason. `misses` is by reason, source and quantity."""
    reasons = {
        (source, quantity): reason
        for reason, sources in misses.items()
        for source, quantities in sources.items()
        for quantity in quantities
    }
    return tuple(
        replace(claim, failure=reasons.get((claim.source, claim.quantity), claim.failure))
        for claim in claims
    )
