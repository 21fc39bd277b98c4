import os
import subprocess
import sys

import pytest

from tests.support.servers import ROOT

pytestmark = pytest.mark.slow

HEADER = "from inventory_models.numerics.compile import kernel\n"
PROBE = "from toy.outer import outer; print(outer(), sum(outer.stats.cache_hits.values()))"


def run(folder, cache):
    environment = {**os.environ, "INVENTORY_LAB_CACHE": str(cache), "PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [sys.executable, "-B", "-c", PROBE], cwd=folder, env=environment, capture_output=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.decode().split()


def write_package(folder, value):
    package = folder / "toy"
    package.mkdir(exist_ok=True)
    (package / "inner.py").write_text(f"{HEADER}@kernel\ndef inner():\n    return {value}\n")
    if not (package / "outer.py").exists():
        (package / "__init__.py").touch()
        (package / "outer.py").write_text(
            f"{HEADER}from .inner import inner\n@kernel\ndef outer():\n    return inner()\n"
        )


def test_kernels_are_reused_until_something_they_call_changes(tmp_path):
    write_package(tmp_path, 1)
    assert run(tmp_path, tmp_path / "cache") == ["1", "0"]
    assert run(tmp_path, tmp_path / "cache") == ["1", "1"]
    write_package(tmp_path, 2)
    assert run(tmp_path, tmp_path / "cache") == ["2", "0"]


def test_kernels_work_where_nothing_can_be_stored(tmp_path):
    write_package(tmp_path, 3)
    (tmp_path / "file").touch()
    assert run(tmp_path, tmp_path / "file" / "cache") == ["3", "0"]


def test_damaged_kernels_are_compiled_again(tmp_path):
    write_package(tmp_path, 4)
    for pattern in ("*.nbi", "*.nbc"):
        run(tmp_path, tmp_path / "cache")
        for file in (tmp_path / "cache").rglob(pattern):
            file.write_bytes(file.read_bytes()[:20])
        assert run(tmp_path, tmp_path / "cache") == ["4", "0"]
    assert run(tmp_path, tmp_path / "cache") == ["4", "1"]
