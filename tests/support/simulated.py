"""Data drawn from a model, and measured as a user's would be: by way of a file."""

import numpy as np
import pandas as pd

import inventory_models as im
from inventory_models.data.reading import read_files

_FLOWS = ["gdp", "sales", "consumption", "investment", "hours"]


def simulated_csv(solution, quarters, seed):
    """From `Solution.simulate`, whose table differs by family. Flows are a quarter's amounts."""
    if solution.model.id == "in-motion":
        months = solution.simulate(3 * quarters, seed).groupby(np.arange(3 * quarters) // 3)
        levels = months[[*_FLOWS, "inventory_investment"]].sum()
        levels["inventories"] = months["inventories"].last()
    else:
        path = solution.simulate(quarters, seed)
        levels = np.exp(path[_FLOWS] / 100)
        levels["inventory_investment"] = path["inventory_investment"] / 100 * levels["gdp"]
        levels["inventories"] = path["inventory_sales"] * levels["sales"]
    levels.index = pd.period_range("1960Q1", periods=quarters, freq="Q", name="quarter")
    return levels.rename(columns={"investment": "fixed_investment"}).to_csv().encode()


def simulated_targets(solution, quarters, seed):
    data = read_files([("simulated.csv", simulated_csv(solution, quarters, seed))])
    return im.facts(data, flows="quarter").targets()
