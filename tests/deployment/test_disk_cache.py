"""The embedded server's cache is mistreated while it runs."""

import resource
import shutil

import psutil
import pytest

from tests.support.deployments import deployed
from tests.support.servers import eventually
from tests.support.trial import Trial, answer_in, message_in, request

pytestmark = pytest.mark.slow


def corrupt(folder):
    for file in folder.rglob("*"):
        if file.is_file():
            with file.open("r+b") as opened:  # in place: SQLite has one of them mapped in memory
                opened.write(b"\x80\x04junk" * (file.stat().st_size // 6 + 1))


def slow_answer(client, value):
    prepared = client.ask("prepare", request(value, "slow"))
    assert "result" in prepared, prepared
    return answer_in(client.ask("view", request(value, "slow")))


@pytest.mark.parametrize(("harm", "value"), [(corrupt, 30), (shutil.rmtree, 35)])
def test_a_harmed_cache_is_made_anew(embedded, harm, value):
    client = embedded.client()
    assert answer_in(client.ask("view", request(value))) == 2 * value
    assert slow_answer(client, value + 1) == 2 * value + 2
    harm(embedded.trial.cache / "results")
    assert answer_in(client.ask("view", request(value))) == 2 * value
    assert slow_answer(client, value + 2) == 2 * value + 4


def test_a_full_disk_stops_only_what_must_be_stored(embedded):
    client, server = embedded.client(), psutil.Process(embedded.servers[0].process.pid)

    def limit_files(size):
        for process in (server, *server.children(recursive=True)):
            process.rlimit(resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    limit_files(100)
    try:
        assert answer_in(client.ask("view", request(40))) == 80
        assert "full or read-only" in message_in(client.ask("prepare", request(41, "slow")))
    finally:
        limit_files(resource.RLIM_INFINITY)
    eventually(lambda: "result" in client.ask("prepare", request(41, "slow")), 10)
    assert answer_in(client.ask("view", request(41, "slow"))) == 82


def test_an_unwritable_cache_and_an_edited_kernel(tmp_path):
    trial = Trial(tmp_path)
    with deployed("embedded", **trial.environment) as site:
        assert answer_in(site.client().ask("view", request(7))) == 14
    source = tmp_path / "trial_model" / "factor.py"
    source.write_text(source.read_text().replace("return 2", "return 3 "))
    with deployed("embedded", **trial.environment) as site:
        assert answer_in(site.client().ask("view", request(7))) == 21

        results = trial.cache / "results"
        results.rename(trial.cache / "old")
        results.touch()  # permissions would not stop root, but a file in the folder's place does
        assert answer_in(site.client().ask("view", request(8))) == 24
        assert "read-only" in message_in(site.client().ask("prepare", request(9, "slow")))
