"""`make docs`: rewrite the reference and the replication's verdicts, and retake the screenshot."""

from pathlib import Path
from tempfile import TemporaryDirectory

import inventory_models as im
from docs.verdicts import write_verdicts
from inventory_models.core.parameters import as_text

DOCS = Path(__file__).parent


def reference():
    lines = [
        "# Reference",
        "",
        "Every model's presets, parameters and results. `make docs` writes this page from the",
        "declarations in the code.",
    ]
    for model in im.catalogue().values():
        defaults = model.scenario().parameters
        lines += ["", f"## `{model.id}`", "", f"{model.paper}. A period is a {model.period.value}."]
        lines += _table(
            ["Preset", "Title", "Description"],
            [(f"`{n}`", p.title, p.description) for n, p in model.presets.items()],
        )
        lines += _table(
            ["Parameter", "Symbol", f"At `{model.default_preset}`", "Allowed", "Meaning"],
            [
                (f"`{n}`", p.symbol, as_text(defaults[n]), p.allowed, p.meaning)
                for n, p in model.parameters.items()
            ],
        )
        for title, declared in (
            ("Steady state", model.steady_state),
            ("Statistic", model.statistics),
        ):
            rows = [(f"`{n}`", q.group, q.label, q.unit) for n, q in declared.items()]
            lines += _table([title, "Group", "Meaning", "Unit"], rows)
        lines += _table(
            ["Chart", "Title", "Options"],
            [
                (f"`{n}`", c.title, "; ".join(f"`{k}`: {o.allowed}" for k, o in c.options.items()))
                for n, c in model.charts.items()
            ],
        )
    return "\n".join(lines) + "\n"


def _table(headings, rows):
    used = [i for i in range(len(headings)) if any(row[i] for row in rows)]
    rule = ["---"] * len(headings)
    return ["", *(f"| {' | '.join(row[i] for i in used)} |" for row in (headings, rule, *rows))]


def screenshot():
    from tests.support import explore_page, servers

    with TemporaryDirectory() as folder, servers.open_browser() as browser:
        cache = servers.cache_with_kernels(Path(folder))
        with servers.running_server(INVENTORY_LAB_CACHE=cache) as server:
            explore = explore_page.ExplorePage(browser, server.url).wait()
            explore.page.screenshot(path=DOCS / "explore.png", animations="disabled")


if __name__ == "__main__":
    (DOCS / "reference.md").write_text(reference(), encoding="utf-8")
    write_verdicts()
    screenshot()
