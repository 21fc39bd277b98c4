"""`python -m benchmarks.fragility`: does the "Fragile" warning find first order's real errors?

It solves `fixed-cost` by both methods at random slider positions, and compares the two values of
gdp_amplification. A point takes about five seconds. The indicator and its thresholds were chosen
on seed 1 and along the order-cost slider, so other seeds test them.
"""

import json
from itertools import islice
from pathlib import Path

import click
import numpy as np
import pandas as pd

import inventory_models as im

MODEL = "fixed-cost"
SLIDERS = (
    *("max_order_cost", "storage_cost", "tfp_sd", "tfp_persistence", "capital_share"),
    *("materials_share", "labor_share", "depreciation", "discount_factor", "leisure_weight"),
)
MOVED = 0.25  # the chance that each slider but the order cost leaves the baseline
REAL_GAPS = (0.01, 0.02)
MOST_ROUNDS = 25  # a search that fails would otherwise take as long as ten that settle


def positions(seed):
    """The order cost is the lower of two draws, since dear orders seldom cause trouble."""
    random, declared = np.random.default_rng(seed), im.catalogue()[MODEL].parameters
    while True:
        changes = {}
        for name in SLIDERS:
            low, high, step = declared[name].slider
            count = round((high - low) / step) + 1
            moved, notch = random.random() < MOVED, random.integers(count)
            if name == "max_order_cost":
                moved, notch = True, min(notch, random.integers(count))
            if moved:
                changes[name] = round(low + int(notch) * step, 10)
        try:
            im.scenario(MODEL, **changes)
        except im.InputError:
            continue
        # The order-cost slider alone helped to choose the indicator, so it cannot test it.
        if len(changes) > 1 and changes["max_order_cost"] and changes.get("tfp_sd") != 0:
            yield changes


def nonlinear_amplification(changes):
    """None if Krusell-Smith finds no solution."""

    def give_up_late(done, activity):
        if activity.endswith(f"round {MOST_ROUNDS + 1}"):
            raise im.SolveError("The rules are slow to settle.")

    try:
        solution = im.solve(MODEL, method="krusell-smith", progress=give_up_late, **changes)
    except im.SolveError:
        return None
    return solution.statistics()["gdp_amplification"]


def compare(changes, known):
    """One row of the map, or None if there is no first-order solution with inventories."""
    try:
        linear = im.solve(MODEL, **changes)
    except im.SolveError:
        return None
    if not linear.steady_state["inventories"]:
        return None
    label = " ".join(f"{name}={value:g}" for name, value in changes.items())
    if label not in known:
        known[label] = nonlinear_amplification(changes)
    return {
        "linear": linear.statistics()["gdp_amplification"],
        "nonlinear": np.nan if known[label] is None else known[label],
        "warned": any(text.startswith("Fragile") for text in linear.diagnostics.warnings),
        "label": label,
    }


def rates(rows):
    gap, warned = (rows["nonlinear"] - rows["linear"]).abs(), rows["warned"]
    groups = {}
    for real in REAL_GAPS:
        groups[f"Hits: gap above {real}"] = gap > real
        groups[f"False alarms: gap of at most {real}"] = gap <= real
    groups["No Krusell-Smith solution"] = gap.isna()
    for title, group in groups.items():
        yield f"{title:<36}warns at {warned[group].sum()} of {group.sum()}"
    yield f"{'Largest gap with no warning':<36}{gap[~warned].max():.4f}"


@click.command(help=__doc__)
@click.option("--seed", default=2, show_default=True)
@click.option("--points", default=113, show_default=True, type=click.IntRange(min=1))
@click.option("--keep", type=Path, help="A JSON file that keeps Krusell-Smith's results for reuse.")
def main(seed, points, keep):
    known = json.loads(keep.read_text()) if keep and keep.exists() else {}
    rows = []
    print("linear  Krusell-Smith  warning  changes from the baseline")
    for row in islice(filter(None, (compare(one, known) for one in positions(seed))), points):
        rows.append(row)
        warning = "Fragile" if row["warned"] else ""
        print(f"{row['linear']:.4f}{row['nonlinear']:15.4f}  {warning:9}{row['label']}", flush=True)
        if keep:
            keep.write_text(json.dumps(known))
    print("", *rates(pd.DataFrame(rows)), sep="\n")


if __name__ == "__main__":
    main()
