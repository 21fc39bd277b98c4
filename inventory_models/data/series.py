"""Series as they were read, and a set of them under unique names."""

import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from typing import Annotated, Any, Literal

import numpy as np
import pandas as pd
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from ..core.errors import InputError, look_up, quoted
from .dates import FIRST_YEAR, LAST_YEAR, readings
from .meanings import looks_like_stock

MOST_SERIES = 2_000
MOST_VALUES = 1_000_000
MOST_REMARKS = 200
LONGEST_NAME = 200
LONGEST_TEXT = 1_000
LARGEST_VALUE = 1e100  # its square still fits in a float

Frequency = Literal["quarterly", "monthly"]


def quarter_label(index: int) -> str:
    """1954Q1 for the index 4 × 1954."""
    return f"{index // 4}Q{index % 4 + 1}"


def month_label(index: int) -> str:
    """1954-01 for the index 12 × 1954."""
    return f"{index // 12}-{index % 12 + 1:02}"


def parse_quarter(text: str) -> int:
    """The index of the quarter that a text names, or in which an ISO date falls."""
    found = readings(text) if isinstance(text, str) else {}
    if "numbered quarter" in found and not re.search(r"-0\d$", text.strip()):
        return found["numbered quarter"].months // 3  # 1954:2 is a quarter, and 1954-02 a month
    quarters = {date.months // 3 for date in found.values()}
    if len(quarters) != 1 or any(d.short_year or d.unit == "year" for d in found.values()):
        raise InputError(f"{quoted(text)} is not a quarter. Write it as 1954Q1.")
    return quarters.pop()


@dataclass(frozen=True)
class Series:
    """Consecutive values, with None for a gap.

    `first` is 4 × year + quarter − 1 if quarterly, and 12 × year + month − 1 if monthly.
    """

    name: str
    description: str
    source: str
    frequency: Frequency
    first: int
    values: tuple[float | None, ...]
    remarks: tuple[str, ...] = ()

    @property
    def is_stock(self) -> bool:
        """Whether the name or description suggests a level at a point in time."""
        return looks_like_stock(self.name, self.description)

    def quarterly(self, stock: bool | None = None) -> "pd.Series[float]":
        """Values by quarter index: a stock's last month, or the mean of a flow's three."""
        values, first = np.array(self.values, dtype=float), self.first
        if self.frequency == "monthly":
            padding = (first % 3, -(first + len(values)) % 3)
            months = np.pad(values, padding, constant_values=np.nan).reshape(-1, 3)
            at_end = self.is_stock if stock is None else stock
            values, first = months[:, 2] if at_end else months.mean(axis=1), first // 3
        known = np.flatnonzero(~np.isnan(values))
        start, stop = (int(known[0]), int(known[-1]) + 1) if known.size else (0, 0)
        index = pd.RangeIndex(first + start, first + stop)
        return pd.Series(values[start:stop], index=index, name=self.name, dtype=float)


@dataclass(frozen=True)
class Dataset:
    """Series with unique names. The remarks say what was assumed or left out."""

    series: tuple[Series, ...]
    remarks: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        check_size(len(self.series), sum(len(series.values) for series in self.series))
        taken = {"quarter"}
        for name in self.names:
            if name in taken:
                raise InputError(f"The series name {quoted(name)} is already taken.")
            taken.add(name)

    def __getitem__(self, name: object) -> Series:
        return look_up("series", name, {series.name: series for series in self.series})

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(series.name for series in self.series)

    def table(self) -> pd.DataFrame:
        """A `quarter` column, then one column a series."""
        columns = {series.name: series.quarterly() for series in self.series}
        spans = [column.index for column in columns.values() if len(column)]
        start = min((span[0] for span in spans), default=0)
        quarters = range(start, max((span[-1] + 1 for span in spans), default=0))
        aligned = {name: column.reindex(quarters).to_numpy() for name, column in columns.items()}
        return pd.DataFrame({"quarter": [quarter_label(index) for index in quarters], **aligned})

    def to_dict(self) -> dict[str, Any]:
        """Plain lists and dictionaries, for JSON."""
        series = [
            {**asdict(replace(s, values=())), "values": list(s.values), "remarks": list(s.remarks)}
            for s in self.series
        ]
        return {"series": series, "remarks": list(self.remarks)}

    @classmethod
    def from_dict(cls, saved: object) -> "Dataset":
        """The inverse of `to_dict`, for input that cannot be trusted."""
        try:
            checked = _SavedDataset.model_validate(saved)
        except ValidationError as error:
            fault = error.errors(include_input=False)[0]
            place = quoted(".".join(map(str, fault["loc"])) or "data")
            raise InputError(f"The data are damaged at {place}. Load them again.") from None
        return cls(tuple(series.restored() for series in checked.series), tuple(checked.remarks))

    @classmethod
    def merged(cls, *datasets: "Dataset") -> "Dataset":
        """All their series. An exact repeat is kept once, and a name used twice is numbered."""
        remarks = [remark for dataset in datasets for remark in dataset.remarks]
        kept: dict[str, Series] = {}
        seen = set()
        for series in (series for dataset in datasets for series in dataset.series):
            content = (series.name, series.frequency, series.first, series.values)
            if content in seen:
                remarks.append(f"{series.source}: {quoted(series.name)} is a repeat, read once.")
                continue
            seen.add(content)
            name, count = series.name, 1
            while name in kept or name == "quarter":
                count += 1
                name = f"{series.name[: LONGEST_NAME - 8]} ({count})"
            if count > 1:
                remarks.append(
                    f"{series.source}: the name {quoted(series.name)} is taken, "
                    f"so this series is {quoted(name)}."
                )
            kept[name] = replace(series, name=name)
            check_size(len(kept), 0)
        return cls(tuple(kept.values()), bounded_remarks(remarks))


def check_size(series: int, values: int, place: str = "The data") -> None:
    for count, limit, kind in ((series, MOST_SERIES, "series"), (values, MOST_VALUES, "values")):
        if count > limit:
            raise InputError(f"{place}: more than {limit:,} {kind}. Keep only those you need.")


def bounded_remarks(remarks: Iterable[str]) -> tuple[str, ...]:
    """Each remark once, and no more than `from_dict` accepts."""
    unique = list(dict.fromkeys(remark[:LONGEST_TEXT] for remark in remarks))
    if len(unique) > MOST_REMARKS:
        unique[MOST_REMARKS - 1 :] = [f"{len(unique) - MOST_REMARKS + 1} more remarks are omitted."]
    return tuple(unique)


_Text = Annotated[str, Field(max_length=LONGEST_TEXT)]
_Remarks = Annotated[list[_Text], Field(max_length=MOST_REMARKS, fail_fast=True)]
_Value = Annotated[float, Field(ge=-LARGEST_VALUE, le=LARGEST_VALUE, allow_inf_nan=False)]
_STRICT = ConfigDict(strict=True, extra="forbid")


class _SavedSeries(BaseModel):
    model_config = _STRICT

    name: Annotated[str, Field(min_length=1, max_length=LONGEST_NAME)]
    description: _Text
    source: _Text
    frequency: Frequency
    first: int
    values: Annotated[list[_Value | None], Field(min_length=1, fail_fast=True)]
    remarks: _Remarks

    def restored(self) -> Series:
        a_year = 12 if self.frequency == "monthly" else 4
        latest_start = a_year * (LAST_YEAR + 1) - len(self.values)
        if not a_year * FIRST_YEAR <= self.first <= latest_start:
            raise InputError(f"{quoted(self.name)} runs outside {FIRST_YEAR} to {LAST_YEAR}.")
        values, remarks = tuple(self.values), tuple(self.remarks)
        return Series(
            self.name, self.description, self.source, self.frequency, self.first, values, remarks
        )


class _SavedDataset(BaseModel):
    model_config = _STRICT

    series: Annotated[list[_SavedSeries], Field(max_length=MOST_SERIES, fail_fast=True)]
    remarks: _Remarks
