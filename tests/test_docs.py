import re

import nbformat
import pytest
from nbclient import NotebookClient

from docs.generate import reference
from tests.support.servers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_reference_is_current():
    written = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    assert written == reference(), "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_python_listings_run(page, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    for target in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / target).exists(), target
    monkeypatch.chdir(tmp_path)
    exec("\n".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL)), {"__name__": "listing"})


def test_the_notebook_runs_to_a_figure(tmp_path):
    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", as_version=4)
    NotebookClient(notebook, timeout=240).execute(cwd=tmp_path)
    figure = notebook.cells[-1].outputs[-1].data["application/vnd.plotly.v1+json"]
    amplification = figure["data"][0]["y"]
    assert len(amplification) == 30
    assert amplification == sorted(amplification, reverse=True)
    assert (tmp_path / "amplification.html").exists()
