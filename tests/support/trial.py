"""Installs the trial model in a folder, and watches its solves."""

import os
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

from tests.support.servers import ROOT, cache_with_kernels, eventually
from tests.support.tools import declare_model


class Trial:
    def __init__(self, folder):
        self.folder, self.cache = folder, folder / "cache"
        shutil.copytree(Path(__file__).with_name("trial_model"), folder / "trial_model")
        declare_model(folder, "trial", "trial_model")
        self.cache.mkdir()
        self.environment = {
            "PYTHONPATH": os.pathsep.join([str(folder), str(ROOT)]),
            "TRIAL_FOLDER": folder,
            "INVENTORY_LAB_CACHE": cache_with_kernels(self.cache),
        }

    def solvers_of(self, value):
        """The process of each solve so far."""
        file = self.folder / f"solves-{value}"
        return [int(line) for line in file.read_text().split()] if file.exists() else []

    def under_way(self, value):
        return eventually(lambda: self.solvers_of(value), 60)[-1]

    @contextmanager
    def holding(self, *values):
        files = [self.folder / f"hold-{value}" for value in values]
        for file in files:
            file.touch()
        try:
            yield
        finally:
            for file in files:
                file.unlink()


def request(value, method="quick"):
    return {"scenario": {"model": "trial", "method": method, "parameters": {"value": value}}}


def part(seed, level=0, block=0):
    """The request for the trial model's track, which solves 0 to 9. Another seed makes it new."""
    track = {"model": "trial", "preset": "usual", "method": "quick", "slider": "value"}
    return {**track, "values": {"seed": str(seed)}, "level": level, "block": block}


def answer_in(reply):
    assert "result" in reply, reply
    return float(re.search(r"The answer is ([\d.]+)\.", str(reply["result"]["summary"]))[1])


def message_in(reply):
    return reply["problems"][0]["message"]
