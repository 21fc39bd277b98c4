"""What must hold whether jobs run in the embedded pool or on Celery workers."""

import os
import re
import signal
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

import inventory_models as im
from tests.support.servers import eventually
from tests.support.trial import answer_in, message_in, request

pytestmark = pytest.mark.slow


def test_sixty_clients_each_get_their_own_answer(site):
    def ask(value):
        return answer_in(site.client().ask("view", request(value)))

    values = range(100, 160)
    for _ in ("fresh", "cached"):
        with ThreadPoolExecutor(60) as threads:
            assert list(threads.map(ask, values)) == [2 * value for value in values]
    assert all(len(site.trial.solvers_of(value)) == 1 for value in values)


def test_sixty_identical_requests_cost_one_solve_and_one_line_of_log(site):
    client, before = site.client(), site.log().count("job=")
    with ThreadPoolExecutor(60) as threads:
        with site.trial.holding(1):
            tickets = list(threads.map(lambda _: client.begin("view", request(1)), range(60)))
        assert list(map(answer_in, threads.map(client.wait, tickets))) == [2] * 60
    assert len(site.trial.solvers_of(1)) == site.log().count("job=") - before == 1
    assert re.search(r"INFO job=\S+view waited=[\d.]+ ran=[\d.]+ outcome=done\n", site.log())


def test_a_null_request_cancels(site):
    client = site.client()
    with site.trial.holding(11):
        ticket = client.begin("prepare", request(11, "slow"))
        solver = site.trial.under_way(11)
        assert client.wait(client.begin("prepare", None, replacing=ticket)) == {"cancelled": True}
        eventually(lambda: not psutil.pid_exists(solver), 8)


def test_a_worker_killed_in_a_solve(site):
    client = site.client()
    with site.trial.holding(2):
        ticket = client.begin("view", request(2))
        os.kill(site.trial.under_way(2), signal.SIGKILL)
        assert "worker stopped" in message_in(client.wait(ticket))
    assert answer_in(client.ask("view", request(2))) == 4


def test_a_job_past_its_time_limit(site):
    with site.trial.holding(3):
        assert "limit of 12 seconds" in message_in(site.client().ask("view", request(3)))
    assert answer_in(site.client().ask("view", request(3))) == 6


def test_a_replaced_job_is_killed(site):
    client = site.client()
    with site.trial.holding(4):
        ticket = client.begin("view", request(4))
        solver = site.trial.under_way(4)
        assert answer_in(client.wait(client.begin("view", request(5), replacing=ticket))) == 10
        eventually(lambda: not psutil.pid_exists(solver), 8)
    assert client.wait(ticket)["cancelled"]


def test_long_jobs_hold_up_no_slider_and_a_full_queue_says_busy(site):
    client, values = site.client(), range(200, 280)
    with site.trial.holding(*values):
        tickets = [client.begin("prepare", request(value, "slow")) for value in values]
        assert "busy" in message_in(client.poll(tickets[-1]))
        assert answer_in(client.ask("view", request(6))) == 12
    assert all("result" in client.wait(ticket) for ticket in tickets[:70])
    assert answer_in(client.ask("view", request(200, "slow"))) == 400
    assert len(site.trial.solvers_of(200)) == 1


@pytest.mark.parametrize(
    ("channel", "sent", "message"),
    [
        ("view", request(-1), "value"),
        ("view", request(float("inf")), "value"),
        ("view", [1], "JSON object"),
        ("view", {"scenario": {"__type__": "datetime", "__value__": "x"}}, "__type__"),
        ("chunk", {"link": "kind=local", "chunk": 10**9}, "chunk"),
        ("chunk", {"link": "kind=curve&vary=growth_sd%3D0:0.1:999999"}, "20,000|20000"),
        ("descent", {"link": "starts=999", "start": 0}, "starts"),
        ("estimate", {"link": "", "descents": [{"unit": [5]}]}, "damaged"),
        ("fit", {"link": "", "covariance": "x"}, "covariance"),
        ("reading", {"files": 3}, "damaged"),
        ("measure", {"data": {"series": 1}, "roles": {}}, "damaged"),
    ],
)
def test_requests_are_validated_on_the_server(site, channel, sent, message):
    assert re.search(message, message_in(site.client().ask(channel, sent)))


@pytest.mark.parametrize(
    ("channel", "sent", "part"),
    [
        *(("view", {"scenario": {"model": model}}, "charts") for model in im.catalogue()),
        ("chunk", {"link": "kind=map&scenario=model%3Dfixed-cost", "chunk": 3}, "points"),
        ("descent", {"link": "scenario=model%3Dfixed-cost&free=tfp_sd", "start": 1}, "descent"),
    ],
)
def test_both_give_the_same_numbers(embedded, cluster, channel, sent, part):
    one, other = (site.client().ask(channel, sent)["result"][part] for site in (embedded, cluster))
    assert one
    assert one == other
