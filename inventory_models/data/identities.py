"""What output = sales + inventory investment implies for the roles that have no series."""

import numpy as np
import pandas as pd

from ..core.errors import InputError, Problem
from .checks import in_like_units, unlike_coverage
from .growth import annualised_growth
from .roles import ROLES


def complete(frame: pd.DataFrame, first: int, last: int) -> tuple[list[str], dict[str, str]]:
    """Add the roles that are implied. Gives remarks, and why any ratio cannot be used."""
    remarks: list[str] = []
    unusable: dict[str, str] = {}

    def derive(role: str, values: pd.Series, how: str) -> None:
        frame[role] = values
        remarks.append(f"{ROLES[role].title}: computed as {how}.")

    def comparable(ratio: str, top: str, bottom: str) -> bool:
        if fault := in_like_units(frame.loc[first:last], top, bottom):
            unusable[ratio] = f"{fault} Until then, what needs the ratio is left out."
        return not fault

    if not {"output", "sales"} & {*frame}:
        if fault := in_like_units(frame.loc[first:last], "investment", "consumption"):
            raise InputError(Problem(f"Sales cannot be computed. {fault}", ("investment",)))
        derive("sales", frame["consumption"] + frame["investment"], "consumption + investment")
    scale = "output" if "output" in frame else "sales"
    if "inventory_investment" not in frame and "inventories" in frame:
        if comparable("inventory_investment", "inventories", scale):
            derive("inventory_investment", frame["inventories"].diff(), "the change in the stock")
    elif "inventory_investment" not in frame and {"output", "sales"} <= {*frame}:
        how = "output − sales, which is rough in chained prices"
        if not unlike_coverage(frame.loc[first:last]):
            derive("inventory_investment", frame["output"] - frame["sales"], how)
    if "inventory_investment" in frame and not comparable(
        "inventory_investment", "inventory_investment", scale
    ):
        del frame["inventory_investment"]
    if "inventory_investment" in frame:
        change = frame["inventory_investment"]
        if "output" not in frame:
            derive("output", frame["sales"] + change, "sales + inventory investment")
        elif "sales" not in frame:
            how = "output − inventory investment, which is rough in chained prices"
            derive("sales", frame["output"] - change, how)
    if "inventory_contribution" not in frame and "output" in frame:
        if "sales" in frame and not in_like_units(frame.loc[first:last], "sales", "output"):
            gap = annualised_growth(frame["output"]) - annualised_growth(frame["sales"])
            derive("inventory_contribution", gap, "output growth less sales growth")
        elif "inventory_investment" in frame:
            part = 400 * frame["inventory_investment"].diff() / frame["output"].shift()
            how = "the change in inventory investment over last quarter's output, annualised"
            derive("inventory_contribution", part, how)
    # Sales that do not fit output may be for another period, or another sector.
    fitting = not {"sales", "output"} <= {*frame} or comparable(
        "inventory_sales", "sales", "output"
    )
    if fitting and {"inventories", "sales"} <= {*frame}:
        comparable("inventory_sales", "inventories", "sales")
    frame.replace([np.inf, -np.inf], np.nan, inplace=True)
    return remarks, unusable
