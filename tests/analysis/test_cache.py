import json
import os
import stat

import diskcache
import pytest

from inventory_models.analysis.cache import ResultCache


def test_results_are_plain_json_in_a_private_folder(tmp_path):
    ResultCache(tmp_path / "r", 10**6).put("key", {"a": [1.5]})
    (file,) = (tmp_path / "r").rglob("*.val")
    assert json.loads(file.read_text()) == {"a": [1.5]}
    assert os.name == "nt" or stat.S_IMODE((tmp_path / "r").stat().st_mode) == 0o700


def test_the_cache_stays_near_its_limit_and_keeps_what_is_used(tmp_path):
    cache = ResultCache(tmp_path, 10**6)
    for n in range(100):
        cache.put(str(n), "x" * 50_000)
        assert cache.get("0") is not None
    assert sum(file.stat().st_size for file in tmp_path.rglob("*.val")) <= 10**6
    assert cache.get("1") is None


class _Marker:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return os.mkdir, (str(self.path),)


def test_a_pickled_row_is_never_loaded(tmp_path):
    diskcache.Cache(tmp_path / "r").set("key", _Marker(tmp_path / "unpickled"))
    assert ResultCache(tmp_path / "r", 10**6).get("key") is None
    assert not (tmp_path / "unpickled").exists()


@pytest.mark.parametrize("pattern", ["*.db", "*.val"])
def test_a_corrupt_cache_misses_and_then_works(tmp_path, pattern):
    old = ResultCache(tmp_path, 10**6)
    old.put("key", 1)
    old.close()
    for file in tmp_path.rglob(pattern):
        file.write_bytes(b"\xffgarbage" * 1000)
    cache = ResultCache(tmp_path, 10**6)
    assert cache.get("key") is None
    cache.put("key", 2)
    assert cache.get("key") == 2
