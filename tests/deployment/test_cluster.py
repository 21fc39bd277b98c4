import base64
import json

import psutil
import pytest
import redis

from tests.support.deployments import REDIS_PASSWORD
from tests.support.economy import economy_csv
from tests.support.servers import eventually, running_redis, running_worker
from tests.support.trial import answer_in, message_in, request

pytestmark = pytest.mark.slow


def connect(cluster):
    return redis.Redis("127.0.0.1", cluster.redis_port, password=REDIS_PASSWORD)


def test_queues_carry_json_and_an_upload_leaves_no_trace(cluster):
    store, client = connect(cluster), cluster.client()
    uncollected = set(store.keys("*:reply:*"))
    content = base64.b64encode(economy_csv(hours="confidential")).decode()
    with cluster.trial.holding(20, 21):
        busy = [client.begin("prepare", request(value, "slow")) for value in (20, 21)]
        assert cluster.trial.under_way(20) != cluster.trial.under_way(21)
        ticket = client.begin("reading", {"files": [["accounts.csv", content]]})
        (queue,) = store.scan_iter("inventory-lab:*:long", _type="list")
        message = json.loads(store.lindex(queue, 0))
    assert message["content-type"] == "application/json"
    assert content in base64.b64decode(message["body"]).decode()
    assert "confidential" in str(client.wait(ticket))
    assert all("result" in client.wait(one) for one in busy)
    assert set(store.keys("*:reply:*")) <= uncollected
    eventually(lambda: not store.exists("unacked"), 10)  # Celery lets go just after the reply
    assert not any(b"confidential" in store.get(key) for key in store.keys("*:stored:*"))
    assert "confidential" not in cluster.log()


def test_a_damaged_result_is_an_error_once(cluster):
    store, client = connect(cluster), cluster.client()
    assert answer_in(client.ask("view", request(22))) == 44
    for key in store.keys("*:stored:*"):
        store.set(key, b"\x80\x04not json")
    assert client.ask("view", request(22))["retry"]
    assert answer_in(client.ask("view", request(22))) == 44


def test_a_whole_worker_dies_and_is_replaced(cluster):
    client = cluster.client()
    with cluster.trial.holding(23):
        ticket = client.begin("view", request(23))
        parents = [parent.pid for parent in psutil.Process(cluster.trial.under_way(23)).parents()]
        worker = next(one.process for one in cluster.workers if one.process.pid in parents)
        for process in [psutil.Process(worker.pid), *psutil.Process(worker.pid).children(True)]:
            process.kill()
        assert "worker stopped" in message_in(client.wait(ticket))
    assert answer_in(client.ask("view", request(23))) == 46

    for other in cluster.workers:
        other.process.terminate()
    assert sorted(one.process.wait(10) for one in cluster.workers) == [-9, 0]
    assert "No worker" in message_in(client.ask("view", request(24)))
    assert not cluster.is_healthy()
    for _ in range(2):
        worker = running_worker(cluster.root, **cluster.environment)
        cluster.workers.append(cluster.stack.enter_context(worker))
    eventually(cluster.is_healthy)
    assert answer_in(client.ask("view", request(24))) == 48


def test_redis_is_stopped_and_started(cluster):
    client = cluster.client()
    with cluster.trial.holding(25):
        ticket = client.begin("view", request(25))
        cluster.trial.under_way(25)
        cluster.redis.process.terminate()
        cluster.redis.process.wait(10)
        for reply in (client.wait(ticket), client.ask("view", request(26))):
            assert "cannot reach its job queue" in message_in(reply)
        assert not cluster.is_healthy()
    cluster.redis = cluster.stack.enter_context(running_redis(cluster.redis_port, REDIS_PASSWORD))
    assert "no longer has" in message_in(client.wait(ticket))
    assert [answer_in(client.ask("view", request(value))) for value in (25, 26)] == [50, 52]
    assert REDIS_PASSWORD not in cluster.log()
