"""The series in one table, whether wide, long, or a year to a row."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import PurePath

from ...core.errors import InputError, quoted
from ..dates import Date, part_of_year, readings
from ..series import Dataset, Series, bounded_remarks, check_size
from .assembly import Observation, assemble
from .axis import TIME_WORD, Axis, find_axes, year_in
from .columns import VALUE_WORD, filled_columns, holds_numbers, sort_columns
from .headers import headings, name_row, titles
from .numbers import is_number, read_numbers
from .periods import read_dates
from .stray_rows import check_undated, check_widths
from .table import Options, Table, some

Found = tuple[str, list[str], list[Observation]]  # a name, words that describe it, and values


def read_table(table: Table, options: Options, notes: Mapping[str, str]) -> Dataset:
    series: list[Series] = []
    length = 0
    for name, details, observations in _find(table, options, notes):
        if VALUE_WORD.fullmatch(name) or name.startswith("column "):
            details = [*details, PurePath(table.source.partition(", sheet ")[0]).stem]
        description = "; ".join(dict.fromkeys(filter(None, [notes.get(name), *details])))
        if one := assemble(name, description, observations):
            series.append(one)
            length += len(one.values)
            check_size(len(series), length, table.source)
    if not series:
        raise table.no_series("it holds no monthly or quarterly series with a whole quarter")
    parts = [Dataset((one,)) for one in series]
    return Dataset.merged(*parts, Dataset((), bounded_remarks(table.remarks)))


def _find(table: Table, options: Options, notes: Mapping[str, str]) -> Iterator[Found]:
    for view in (table, table.transposed()):
        if observations := _year_to_a_row(view, options):
            yield "Value", [], observations
            return
    axes = find_axes(table)
    if not axes:
        raise table.no_series(
            "no dates were found", "One column or row needs dates such as 1954Q1 or 1954-01-01."
        )
    blocks = _side_by_side(axes)
    if len(blocks) > 1:
        starts = some([axis.table.column_name(axis.column) for axis in blocks])
        table.remark(f"read as {len(blocks)} tables, with their dates in {starts}.")
    edges = [0, *(min(axis.columns) for axis in blocks[1:]), axes[0].table.width]
    for axis, start, stop in zip(blocks, edges, edges[1:], strict=False):
        yield from _along(_less_lone_dates(axis), range(start, stop), options, notes)


def _side_by_side(axes: list[Axis]) -> list[Axis]:
    """The main dates, and any others that start a table of their own beside them."""
    blocks = [axes[0]]
    for axis in axes[1:]:
        if axis.is_of_publication or len(set(axis.labels.values())) < 2:
            continue
        if all(map(year_in, axis.labels.values())) and axis.heading != axes[0].heading:
            continue
        after = range(max(axis.columns) + 1, min(max(axis.columns) + 9, axis.table.width))
        if _has_values(axis, after) and all(_are_parted(axis, block) for block in blocks):
            blocks.append(axis)
    return sorted(blocks, key=lambda axis: axis.column)


def _are_parted(one: Axis, other: Axis) -> bool:
    left, right = sorted((one, other), key=lambda axis: axis.column)
    return _has_values(left, range(max(left.columns) + 1, min(right.columns)))


def _has_values(axis: Axis, columns: range) -> bool:
    header = axis.table.rows[max(min(axis.labels) - 1, 0)]
    return any(holds_numbers(axis, c) and not TIME_WORD.fullmatch(header[c]) for c in columns)


def _less_lone_dates(axis: Axis) -> Axis:
    """A date alone in its row, such as that of the download, is not an observation."""
    rows = axis.table.rows
    own = len(set(axis.columns))
    labels = {row: x for row, x in axis.labels.items() if sum(map(bool, rows[row])) > own}
    if len(labels) < len(axis.labels) and own == 2:
        return axis
    return axis._replace(labels=labels or axis.labels)


def _along(
    axis: Axis, within: range, options: Options, notes: Mapping[str, str]
) -> Iterator[Found]:
    table = axis.table
    filled = filled_columns(axis, within)
    numeric = [column for column in filled if holds_numbers(axis, column)]
    if not numeric:
        place = f"{table.column_name(axis.column)}, from {table.row_name(min(axis.labels))}"
        raise table.no_series(f"there are no numbers beside the dates ({place})")
    check_size(len(numeric), 0, table.source)
    dates = read_dates(table, axis.column, axis.labels, options)
    header = name_row(axis, numeric)
    check_widths(axis, header)
    columns = sort_columns(axis, header, filled, numeric)
    check_undated(axis, header, columns.values)
    values = read_numbers(table, list(dates), columns.values, options.decimal)
    named = headings(axis, header, columns.values)
    common = columns.constants
    if table.turned or (len(named) == 1 and named[columns.values[0]].name not in notes):
        common = [*common, *titles(axis, header)]
    empty = [quoted(named[column].name) for column in columns.values if not values[column]]
    if header is not None and not table.turned:
        unused = set(within) - set(filled) - set(axis.columns)
        empty += [quoted(str(name)) for c in sorted(unused) if (name := table.rows[header][c])]
    if empty:
        table.remark(f"left out for having no monthly or quarterly values: {some(empty)}.")
    for key, details, rows in _groups(table, list(dates), columns.keys):
        for column in columns.values:
            heading, known = named[column], values[column]
            is_plain = key and len(named) == 1
            name = ", ".join(key if is_plain else [*key, heading.name])
            seen = [Observation(dates[r], known[r], table, r, column) for r in rows if r in known]
            if seen:
                own = [heading.name] if is_plain and not VALUE_WORD.fullmatch(heading.name) else []
                yield name, [*details, *own, *heading.details, *common], seen
            elif key:
                table.remark(f"{quoted(name)} was left out: it has no values.")


def _groups(
    table: Table, rows: list[int], keys: list[int]
) -> Iterator[tuple[list[str], list[str], list[int]]]:
    """Each series' rows, with the keys that tell it apart and those that only describe it."""
    groups = defaultdict(list)
    spellings: dict[tuple[str, ...], tuple[str, ...]] = {}
    for row in rows:
        written = tuple(table.rows[row][column] for column in keys)
        folded = tuple(unicodedata.normalize("NFKC", x).casefold().rstrip(".") for x in written)
        groups[spellings.setdefault(folded, written)].append(row)
    check_size(len(groups), 0, table.source)
    # Words make better names than numbers do.
    order = sorted(range(len(keys)), key=lambda i: all(is_number(key[i]) for key in groups))
    naming: list[int] = []
    told_apart = 1
    for position in order:
        count = len({tuple(key[i] for i in [*naming, position]) for key in groups})
        if count > told_apart:
            naming, told_apart = [*naming, position], count
    for key, members in groups.items():
        details = [cell for i, cell in enumerate(key) if i not in naming]
        yield [key[i] or "(blank)" for i in naming], details, members


def _year_to_a_row(table: Table, options: Options) -> list[Observation]:
    """One series with years down the side, and quarters or months across the top."""
    for header, cells in enumerate(table.rows[:60]):
        parts = {c: p for c, x in enumerate(cells[:30]) if (p := part_of_year(x)) and x[0] > "9"}
        if len(set(parts.values())) != len(parts) or len(parts) not in (4, 12) or min(parts) == 0:
            continue
        side, below = min(parts) - 1, range(header + 1, len(table.rows))
        years = {row: year for row in below if (year := year_in(table.rows[row][side]))}
        if not years or len(years) < sum(is_number(table.rows[row][side]) for row in below):
            continue
        check_undated(Axis(table, (side,), years), header, list(parts))
        values = read_numbers(table, list(years), list(parts), options.decimal)
        return [
            Observation(_date(table, row, column, f"{year} {part}"), value, table, row, column)
            for row, year in years.items()
            for column, part in parts.items()
            if (value := values[column].get(row)) is not None
        ]
    return []


def _date(table: Table, row: int, column: int, label: str) -> Date:
    if date := readings(label).get("plain"):
        return date
    raise InputError(f"{table.place(row, column)}: {quoted(label)} is not a date.")
