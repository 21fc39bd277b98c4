"""Tests that need a program or a file from outside the project."""

import os

import pytest

from tests.support.servers import ROOT


def require(found, name):
    """Skip, visibly, when a program is missing. CI installs it, so there the test fails."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not on PATH")
    return found


def shared_data(name):
    """A real data file. These are not part of the project, so a test without them is skipped."""
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"../shared/data/{name} is absent")
    return path


def declare_model(folder, name, module):
    """What installing a package that adds a model would leave in this folder."""
    info = folder / f"{module}-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(f"Name: {name}\nVersion: 1\n")
    (info / "entry_points.txt").write_text(f"[inventory_lab.models]\n{name} = {module}:MODEL\n")
