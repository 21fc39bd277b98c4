"""The product as a new user gets it: installed, with nothing compiled."""

import subprocess
import sys
import zipfile

import pytest
from playwright.sync_api import expect

from tests.support.explore_page import ExplorePage
from tests.support.servers import ROOT, running_server

pytestmark = pytest.mark.slow


def run(*command):
    done = subprocess.run([str(part) for part in command], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_wheel_holds_two_packages_and_every_file(tmp_path):
    run(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT)  # by way of the sdist
    names = set(zipfile.ZipFile(next(tmp_path.glob("*.whl"))).namelist())
    packaged = {name for name in names if ".dist-info/" not in name}
    homes = {
        "inventory_models": "inventory_models",
        "callbacks": "inventory_dashboard",
        "assets": "inventory_dashboard/assets",
    }
    assert packaged == {
        f"{home}/{file.relative_to(ROOT / folder).as_posix()}"
        for folder, home in homes.items()
        for file in (ROOT / folder).rglob("*.*")
        if "__pycache__" not in file.parts
    }


def test_an_install_from_git_compiles_once_and_serves_from_any_folder(browser, tmp_path):
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    run(tmp_path / "venv/bin/pip", "install", "--quiet", f"git+{ROOT.as_uri()}")
    serve, cache = (tmp_path / "venv/bin/inventory-lab", "serve"), tmp_path / "cache"

    def compiled():
        return {file: file.stat().st_mtime_ns for file in cache.rglob("*.nbc")}

    with running_server(serve, tmp_path, INVENTORY_LAB_CACHE=cache, PYTHONPATH="") as server:
        explore = ExplorePage(browser, server.url)
        expect(explore.page.locator("#activity")).to_contain_text("Compiling")
        assert explore.wait().key_figures()[1] == "11.4%"
        assert explore.errors == []
    first = compiled()
    assert first

    with running_server(serve, tmp_path, INVENTORY_LAB_CACHE=cache, PYTHONPATH="") as server:
        explore = ExplorePage(browser, server.url)
        assert "Compiling" not in explore.page.content()
        explore.wait().type("growth_sd", "0.05").tab("Simulated path").tab("Accuracy")
        assert "Traceback" not in server.log()
    assert compiled() == first
