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
