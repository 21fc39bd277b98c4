import os
import re
import shlex
import shutil
import subprocess
import sys
from importlib import import_module

import nbformat
import pytest
from click.testing import CliRunner
from nbclient import NotebookClient

import inventory_models as im
from callbacks.cli import main
from docs.generate import reference
from tests.support.economy import economy_table
from tests.support.servers import ROOT, checkout_with_pages

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PAGE_GUIDE = ROOT / "docs" / "adding-a-page.md"


def python_in(page):
    return "\n".join(re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL))


def test_the_reference_is_current():
    written = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    assert written == reference(), "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_python_listings_run(page, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    for target in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / target).exists(), target
    monkeypatch.chdir(tmp_path)
    if page != PAGE_GUIDE:
        exec(python_in(page), {"__name__": "listing"})


def test_the_guides_page_is_short_and_loads_among_the_others(tmp_path):
    """In a process of its own, since Dash's callbacks are global. A browser test drives it."""
    assert len(python_in(PAGE_GUIDE).splitlines()) < 60
    root = checkout_with_pages(tmp_path, storage=python_in(PAGE_GUIDE))
    script = "from callbacks.pages import PAGES; print(PAGES[-1].layout())"
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    shown = subprocess.check_output([sys.executable, "-c", script], cwd=root, env=environment)
    assert b"storage-graph" in shown


def test_the_guides_toolkit_exists():
    rows = re.findall(r"^\|.*\|(.*)\| `(.*)` \|$", PAGE_GUIDE.read_text("utf-8"), re.MULTILINE)
    assert rows
    for uses, module in rows:
        for name in set(re.findall(r"`(\w+)[`(]", uses)) - {"Page"}:
            assert hasattr(import_module(f"callbacks.{module}"), name), name


@pytest.mark.slow
def test_the_notebook_runs_to_a_figure(tmp_path):
    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", as_version=4)
    NotebookClient(notebook, timeout=240).execute(cwd=tmp_path)
    figure = notebook.cells[-1].outputs[-1].data["application/vnd.plotly.v1+json"]
    amplification = figure["data"][0]["y"]
    assert len(amplification) == 30
    assert amplification == sorted(amplification, reverse=True)
    assert (tmp_path / "amplification.html").exists()


def commands_in(page):
    """Less those that serve, download or replicate everything, which have tests of their own."""
    listings = re.findall(r"```sh\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    lines = [line.partition(" #")[0].strip() for text in listings for line in text.splitlines()]
    apart = re.compile(r" (serve|worker|--us|replicate$)")
    return [line for line in lines if line.startswith("inventory-lab") and not apart.search(line)]


@pytest.mark.slow
@pytest.mark.parametrize("page", [*filter(commands_in, PAGES)], ids=lambda page: page.name)
def test_the_commands_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    table = economy_table(200)
    table.to_csv("accounts.csv", index=False)
    table[["quarter", "gdp"]].to_csv("GDPC1.csv", index=False)
    table[["quarter", "inventories"]].to_excel("inventories.xlsx", index=False)
    shutil.copytree(ROOT / "tests" / "released", "my-lessons")
    for line in commands_in(page):
        command, _, file = line.partition(" > ")
        result = CliRunner().invoke(main, shlex.split(command)[1:])
        assert result.exit_code == 0, (line, result.output)
        if file:
            (tmp_path / file).write_text(result.stdout, encoding="utf-8")


MODEL_ROWS = re.findall(r"^\| \[`.*`solve .*", PAGES[0].read_text(encoding="utf-8"), re.MULTILINE)


@pytest.mark.slow
@pytest.mark.parametrize("model", im.catalogue())
def test_each_figure_in_the_readme_is_printed_by_the_command_beside_it(model):
    (row,) = (row for row in MODEL_ROWS if row.startswith(f"| [`{model}`]"))
    finding, commands = row.split("|")[3:5]
    results = [CliRunner().invoke(main, line) for line in re.findall("`(.*?)`", commands)]
    assert {result.exit_code for result in results} == {0}
    printed = {word.strip(",.") for result in results for word in result.stdout.split()}
    assert set(re.findall(r"\d[\d.]*%?", finding)) <= printed
