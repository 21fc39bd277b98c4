"""Tables as CSV and as LaTeX, in which a user's text stays text."""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from typing import Any

import pandas as pd

from ..core.quantities import Quantity

_TEX = str.maketrans(
    {
        **{character: "\\" + character for character in "&%$#_{}"},
        **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
        **{"<": "$<$", ">": "$>$", "|": "$|$", "−": "$-$"},
    }
)


def to_csv(frame: pd.DataFrame, warnings: tuple[str, ...] = ()) -> str:
    """CSV with units in the header, and a `warning` column if the solution has any."""
    units = frame.attrs.get("units", {})
    if warnings:
        frame = frame.assign(warning=" ".join(warnings))
    header = [f"{name} ({units[name]})" if units.get(name) else name for name in frame.columns]
    texts = [name for name, kind in frame.dtypes.items() if kind.kind == "O"]
    frame = frame.assign(**{str(name): frame[name].map(_inert) for name in texts})
    return frame.to_csv(index=False, header=list(map(_inert, header)), lineterminator="\n")


def _inert(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula, behind the apostrophe that stops it."""
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula else cell


def to_latex(rows: Sequence[Sequence[str]], caption: str) -> str:
    """A booktabs table from a heading row and others. A row of one cell heads a group."""
    width = len(rows[0])

    def line(cells: Sequence[str]) -> str:
        if len(cells) == 1:
            return rf"\addlinespace \multicolumn{{{width}}}{{l}}{{\emph{{{_tex(cells[0])}}}}} \\"
        return "{}" + " & ".join(map(_tex, cells)) + r" \\"  # the braces shield a leading [

    top = [r"% Needs \usepackage{booktabs}.", r"\begin{table}", rf"\caption{{{_tex(caption)}}}"]
    top += [r"\small", rf"\begin{{tabular}}{{l{'r' * (width - 1)}}}", r"\toprule"]
    body = [line(rows[0]), r"\midrule", *map(line, rows[1:])]
    return "\n".join([*top, *body, r"\bottomrule", r"\end{tabular}", r"\end{table}", ""])


def _tex(text: str) -> str:
    return " ".join(text.split()).translate(_TEX)


def grouped_rows(
    quantities: Mapping[str, Quantity], row: Callable[[str, Quantity], list[str]]
) -> list[list[str]]:
    """Each quantity's row, with a row of one cell at the head of each group."""
    rows = []
    for group, members in groupby(quantities.items(), lambda item: item[1].group):
        rows += [[group], *(row(*member) for member in members)]
    return rows
