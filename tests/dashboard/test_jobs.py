"""The pool and its manager, called as Dash calls them."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import inventory_models as im
from callbacks.jobs import manager as manager_module
from callbacks.jobs.keys import key_of
from callbacks.jobs.manager import PoolManager
from callbacks.jobs.pool import Pool
from callbacks.jobs.protocol import JOBS, name_of
from inventory_models.analysis.cache import ResultCache
from tests.support.toy_jobs import toy


class Client:
    def __init__(self, folder, seconds=60, queue_limit=100):
        self.pool = Pool(
            workers=1, seconds=seconds, queue_limit=queue_limit, preload=toy.__module__
        )
        self.manager = PoolManager("quick", self.pool, ResultCache(folder, 10**6), "Compiling")

    def ask(self, **request):
        key = self.manager.build_cache_key(toy, [request])
        return key, self.manager.call_job_fn(key, toy, [request], {})

    def reply(self, handle):
        for _ in range(400):
            self.manager.get_progress(handle[0])
            if (reply := self.manager.get_result(*handle)) is not self.manager.UNDEFINED:
                return reply
        raise AssertionError("no reply")

    def wait_until_running(self, handle):
        for _ in range(400):
            if self.manager.get_progress(handle[0]) == [{"done": 0.5, "activity": "Halfway"}]:
                return handle
        raise AssertionError("no progress")


@pytest.fixture
def new_client(tmp_path, monkeypatch):
    monkeypatch.setitem(JOBS, name_of(toy), toy)
    clients = []

    def create(start=True, **limits):
        clients.append(Client(tmp_path / "results", **limits))
        if start:
            clients[-1].pool.start()
        return clients[-1]

    yield create
    for client in clients:
        client.pool.close()


def test_each_of_many_clients_gets_its_own_answer(new_client):
    client = new_client()
    with ThreadPoolExecutor(30) as threads:
        replies = list(threads.map(lambda n: client.reply(client.ask(value=n)), range(30)))
    assert [reply["result"]["echo"] for reply in replies] == list(range(30))
    assert len({reply["result"]["process"] for reply in replies}) == 1


def test_equal_requests_share_one_job_which_outlives_any_one_of_them(new_client, tmp_path):
    client, files = new_client(), {"tally": str(tmp_path / "t"), "gate": str(tmp_path / "g")}
    first, *others = [client.ask(**files) for _ in range(10)]
    client.manager.terminate_job(client.wait_until_running(first)[1])
    (tmp_path / "g").touch()
    assert client.reply(first)["cancelled"]
    assert all("result" in client.reply(handle) for handle in others)
    assert (tmp_path / "t").read_text() == "x"


@pytest.mark.slow
def test_a_result_survives_a_restart(new_client):
    before = new_client()
    result = before.reply(before.ask(value=1))["result"]
    after = new_client(start=False)
    assert after.reply(after.ask(value=1))["result"] == result


def test_the_page_hears_why_it_waits(new_client):
    client = new_client(start=False)
    assert client.manager.get_progress(client.ask()[0])[0]["activity"] == "Compiling"


@pytest.mark.slow
def test_cancelling_kills_a_running_job_and_drops_a_queued_one(new_client, tmp_path):
    client = new_client()
    worker = client.reply(client.ask())["result"]["process"]
    running = client.wait_until_running(client.ask(gate=str(tmp_path / "never")))
    queued = client.ask(tally=str(tmp_path / "t"))
    for handle in (queued, running):
        client.manager.terminate_job(handle[1])
    assert client.reply(client.ask(value=1))["result"]["process"] != worker
    assert not (tmp_path / "t").exists()


@pytest.mark.slow
def test_a_closed_tab_gives_up_its_job(new_client, tmp_path, monkeypatch):
    client = new_client()
    handle = client.wait_until_running(client.ask(gate=str(tmp_path / "never")))
    monkeypatch.setattr(manager_module, "TICKET_SECONDS", 0)
    time.sleep(0.01)
    client.manager.expire_tickets()
    assert "result" in client.reply(client.ask(value=1))
    assert "no longer has" in client.reply(handle)["problems"][0]["message"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "message"),
    [({"crash": True}, "worker stopped"), ({"bug": True}, "went wrong"), ({"gate": "?"}, "limit")],
)
def test_a_fault_is_visible_is_not_cached_and_spares_the_next_job(
    new_client, tmp_path, fault, message
):
    client = new_client(seconds=1 if "gate" in fault else 60)
    for _ in range(2):
        reply = client.reply(client.ask(tally=str(tmp_path / "t"), **fault))
        assert message in reply["problems"][0]["message"]
        assert "secret" not in str(reply)
    assert (tmp_path / "t").read_text() == "xx"
    assert client.reply(client.ask(value=1))["result"]["echo"] == 1


def test_a_full_queue_says_busy(new_client):
    client = new_client(start=False, queue_limit=2)
    handles = [client.ask(value=n) for n in range(3)]
    assert "busy" in client.reply(handles[2])["problems"][0]["message"]


def test_keys_follow_the_meaning_of_a_request(monkeypatch):
    def key(share, **more):
        scenario = im.scenario("speculation").to_dict()
        scenario["parameters"]["capital_share"] = share
        return key_of(toy, {"scenario": scenario, **more})

    original = key(0.3)
    assert original == key(0.1 + 0.2) == key(" 0.30") != key(0.31)
    monkeypatch.setattr("callbacks.jobs.keys.code_version", lambda: "edited")
    assert key(0.3) != original
