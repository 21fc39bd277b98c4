"""Plain-text layout for the terminal."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from tqdm import tqdm

from ..core.model import Progress


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on standard error, which appears only for slow work that reports progress."""
    with tqdm(
        total=1.0, delay=0.5, leave=False, bar_format="{percentage:3.0f}% {bar:20} {desc}"
    ) as bar:

        def report(done: float, activity: str) -> None:
            bar.set_description_str(activity, refresh=False)
            bar.update(done - bar.n)

        yield report


def grouped(rows: Sequence[Sequence[str]]) -> str:
    """Columns, where a row of one cell heads a group."""
    blank = [""] * (len(rows[0]) - 1)
    padded = [[f"  {label}", *cells] if cells else [label, *blank] for label, *cells in rows]
    return columns(padded).replace("−", "-")


def columns(rows: Sequence[Sequence[str]]) -> str:
    """Indented rows with their columns lined up."""
    widths = [max(len(cell) for cell in column) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True))
        for row in rows
    )
    return "\n".join(f"  {line}".rstrip() for line in lines)
