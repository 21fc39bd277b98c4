"""The variance of output growth, split between sales and inventories as McMahon does."""

import pandas as pd

from ..core.moments import Declared
from ..core.parameters import Integer
from ..core.quantities import Statistics, Undefined

_QUARTERS = Integer(label="The rolling window", bounds=(4, 400))


def _of_growth(label: str) -> Declared:
    return Declared(
        label=label,
        style=".3f",
        group="Variance of output growth",
        definition="Not filtered. Quarterly growth at an annual rate, in percent; the sales part "
        "is growth less the contribution of inventories.",
    )


GROWTH = {
    "var_growth": _of_growth("Total"),
    "var_sales_part": _of_growth("Sales part"),
    "var_inventory_part": _of_growth("Inventory part"),
    "twice_covariance": _of_growth("Twice their covariance"),
    "inventory_share": _of_growth("Inventory part / total"),
}


def annualised_growth(level: pd.Series) -> pd.Series:
    return 100 * ((level / level.shift()) ** 4 - 1)


def growth_parts(levels: pd.DataFrame) -> pd.DataFrame:
    """Annualised growth and, given inventories' contribution, its two parts."""
    growth = annualised_growth(levels["output"])
    if "inventory_contribution" not in levels:
        return pd.DataFrame({"growth": growth})
    part = levels["inventory_contribution"]
    return pd.DataFrame({"growth": growth, "sales_part": growth - part, "inventory_part": part})


def variance_decomposition(parts: pd.DataFrame) -> Statistics:
    lacking = Undefined("It needs inventory investment, and output that moves.")
    values: dict[str, float | Undefined] = dict.fromkeys(GROWTH, lacking)
    found = _with_covariance(pd.DataFrame([parts.var()])).iloc[0]
    values |= {str(name): float(value) for name, value in found.items()}
    if "var_inventory_part" in found and found["var_growth"] > 0:
        values["inventory_share"] = found["var_inventory_part"] / found["var_growth"]
    return Statistics(values)


def rolling_variance(parts: pd.DataFrame, quarters: int) -> pd.DataFrame:
    return _with_covariance(parts.rolling(_QUARTERS.check("quarters", quarters)).var().dropna())


def _with_covariance(variances: pd.DataFrame) -> pd.DataFrame:
    named = variances.add_prefix("var_")
    if "sales_part" in variances:
        rest = variances["growth"] - variances["sales_part"] - variances["inventory_part"]
        named["twice_covariance"] = rest
    return named
