"""The replication's counts and verdicts, written into the README and the manual."""

import re
from pathlib import Path

import inventory_models as im
from inventory_models.analysis.replication import Replication
from inventory_models.analysis.verdicts import VERDICTS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
_BLOCK = re.compile(r"(<!-- replication: (.*?) -->\n).*?(<!-- end -->)", re.DOTALL)


def with_verdicts(text: str, result: Replication) -> str:
    """Fill each marked block. Its marker says `summary`, `table`, or some models' ids."""

    def fill(block: re.Match[str]) -> str:
        if block[2] == "summary":
            lines = [result.summary()]
        elif block[2] == "table":
            lines = _counts(result)
        else:
            lines = _verdicts(_of(result, *block[2].split()))
        return block[1] + "\n".join(lines) + "\n" + block[3]

    return _BLOCK.sub(fill, text)


def _of(result: Replication, *models: str) -> Replication:
    return Replication(tuple(row for row in result.rows if row.model in models), ())


def _counts(result: Replication) -> list[str]:
    parts = {f"`{name}`": _of(result, name) for name in im.catalogue()} | {"All": result}
    rows = [[name, len(p.rows), *p.counts().values()] for name, p in parts.items() if p.rows]
    return _table(["Model", "Numbers", *(title for title, _ in VERDICTS.values())], rows)


def _verdicts(result: Replication) -> list[str]:
    sources = dict.fromkeys((row.model, row.source) for row in result.rows)
    several = len({model for model, _ in sources}) > 1
    rows = []
    for model, source in sources:
        part = Replication(tuple(r for r in _of(result, model).rows if r.source == source), ())
        name = f"`{model}`, {source}" if several else source
        rows.append([name, *(count or "" for count in part.counts().values())])
    headings = ["Source", *(title for title, _ in VERDICTS.values())]
    return [result.summary(), "", *_table(headings, rows)]


def _table(headings: list[str], rows: list[list[object]]) -> list[str]:
    rule = ["---"] * len(headings)
    return [f"| {' | '.join(map(str, row))} |" for row in (headings, rule, *rows)]


def write_verdicts() -> None:
    result = im.replicate(figures=False)
    for page in PAGES:
        page.write_text(with_verdicts(page.read_text(encoding="utf-8"), result), encoding="utf-8")
