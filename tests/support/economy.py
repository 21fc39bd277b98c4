"""A made-up economy's quarterly accounts, from 1960Q1, with flows at annual rates."""

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from inventory_models.data.series import Dataset, Series


def economy_table(quarters=120, seed=0):
    noise = np.random.default_rng(seed).normal(size=(4, quarters + 1))
    cycle, *own = lfilter([0.008], [1, -0.8], noise)
    trend = 1000 * np.exp(0.005 * np.arange(quarters + 1))
    sales, stock = trend * np.exp(cycle), 0.2 * trend * np.exp(0.5 * cycle + 0.4 * own[0])
    change = 4 * np.diff(stock, prepend=np.nan)
    columns = {
        "gdp": sales + change,
        "final_sales": sales,
        "consumption": 0.7 * trend * np.exp(0.5 * cycle + 0.3 * own[1]),
        "fixed_investment": 0.2 * trend * np.exp(3 * cycle - own[1]),
        "inventories": stock,
        "inventory_investment": change,
        "hours": 100 * np.exp(cycle + 0.5 * own[2]),
    }
    labels = [f"{1960 + index // 4}Q{index % 4 + 1}" for index in range(quarters)]
    return pd.DataFrame({"quarter": labels, **{name: v[1:] for name, v in columns.items()}})


def chained_table(quarters=120, seed=0):
    """With current prices too. Inventories get cheaper, so the real series do not add up."""
    table, time = economy_table(quarters, seed), np.arange(quarters)
    prices, relative = np.exp(0.01 * time), np.exp(0.006 * (quarters - time))
    return table.assign(
        final_sales=table["gdp"] - 0.9 * relative * table["inventory_investment"],
        nominal_gdp=prices * table["gdp"],
        nominal_inventory_investment=prices * relative * table["inventory_investment"],
    )


def dataset(table):
    columns = table.drop(columns="quarter").replace(np.nan, None).items()
    return Dataset(tuple(Series(n, "", "f", "quarterly", 4 * 1960, tuple(v)) for n, v in columns))


def economy_csv(**names):
    return economy_table().rename(columns=names).to_csv(index=False).encode()
