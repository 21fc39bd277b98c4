"""Tests that need a program outside Python."""

import os

import pytest


def require(found, name):
    """Skip, visibly, when a program is missing. CI installs it, so there the test fails."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not on PATH")
    return found
