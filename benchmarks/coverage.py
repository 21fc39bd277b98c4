"""How often 95% intervals cover the truth, and the J test rejects it, in simulated data files."""

import time
from typing import NamedTuple

import numpy as np
import pandas as pd

import inventory_models as im
from tests.support.simulated import simulated_targets


class Design(NamedTuple):
    """Each search starts once, from the preset. `moments` of None are the usual 14."""

    model: str
    quarters: int
    truth: dict[str, float]
    samples: int
    weighting: str = "identity"
    moments: tuple[str, ...] | None = None


_SHOCK = {"tfp_sd": 0.01639, "tfp_persistence": 0.9459}
_THREE = {"habit": 0.4, "growth_sd": 0.012, "growth_persistence": 0.35}
DESIGNS = (
    Design("fixed-cost", 160, _SHOCK, 200),
    Design("fixed-cost", 160, {**_SHOCK, "storage_cost": 0.0122}, 300),
    Design("fixed-cost", 120, {"tfp_persistence": 0.9}, 60),
    Design("fixed-cost", 120, _SHOCK, 60, moments=("sd_gdp", "autocorr_gdp")),
    Design("fixed-cost-dsge", 200, _THREE, 50),
    Design("fixed-cost", 120, {"tfp_sd": 0.02, "tfp_persistence": 0.85}, 80, "efficient"),
    Design("fixed-cost-dsge", 120, {"demand_sd": 0.013, "tfp_persistence": 0.5}, 60, "efficient"),
)


def study(design, first_seed=1):
    """A row for each sample and parameter."""
    solution, tables = im.solve(design.model, **design.truth), []
    for seed in range(first_seed, first_seed + design.samples):
        found = im.estimate(
            design.model,
            list(design.truth),
            data=simulated_targets(solution, design.quarters, seed),
            moments=design.moments,
            weighting=design.weighting,
            starts=1,
        )
        p_value = found.j_test.p_value if found.j_test else np.nan
        tables.append(found.table().assign(truth=list(design.truth.values()), p_value=p_value))
    return pd.concat(tables)


def report(design, rows):
    """An interval that is not printed counts as a miss."""
    moments = len(design.moments) if design.moments else "the usual"
    print(
        f"{design.model}, {design.samples} samples of {design.quarters} quarters, "
        f"{design.weighting} weights on {moments} moments"
    )
    for name, own in rows.groupby("parameter", sort=False):
        miss = own["estimate"] - own["truth"]
        print(
            f"  {name:<20}covered {_share(miss.abs() <= 1.96 * own['standard_error'])}, "
            f"bias {miss.mean():.2g}, spread {miss.std():.3g}, "
            f"mean standard error {own['standard_error'].mean():.3g}, "
            f"{own['on_bound'].ne('').sum()} on a bound, "
            f"{own['standard_error'].isna().sum()} with no error"
        )
    if design.weighting == "efficient":
        print(f"  The J test at 5% rejected {_share(own['p_value'] <= 0.05)}")


def measure():
    for design in DESIGNS:
        started = time.process_time()
        report(design, study(design))
        yield (
            "  CPU time of a sample",
            1000 * (time.process_time() - started) / design.samples,
            None,
        )


def _share(hits):
    """With its Monte Carlo standard error."""
    return f"{hits.mean():.1%} ({hits.sem():.1%})"
