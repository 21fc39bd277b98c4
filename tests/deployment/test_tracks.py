"""Tracks, on both back ends. The trial model's track is one part, which solves 0 to 9 in order."""

import json
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from callbacks.jobs.backend import TRACK_POLLS
from tests.support.servers import eventually
from tests.support.trial import answer_in, message_in, part, request

pytestmark = pytest.mark.slow
ONE, OTHER = "view-track-0", "view-track-1"


def headlines(reply):
    assert "result" in reply, reply
    return [frame["texts"]["headline"] for frame in json.loads(reply["result"]["part"])["frames"]]


def is_refused(reply):
    return bool(reply) and reply.get("retry") and "busy" in message_in(reply)


def new_solvers(site, value):
    before = len(site.trial.solvers_of(value))
    return lambda: site.trial.solvers_of(value)[before:]


def test_a_track_is_solved_once_for_everyone(site):
    solvers, client = new_solvers(site, 9), site.client()
    with site.trial.holding(9):
        tickets = [client.begin(channel, part(1)) for channel in (ONE, OTHER) * 3]
    replies = [*map(client.wait, tickets), site.client().ask(OTHER, part(1))]
    assert headlines(replies[0]) == [f"The answer is {2 * value}." for value in range(10)]
    assert all(reply == replies[0] for reply in replies)
    assert len(solvers()) == 1


def test_tracks_hold_up_no_real_request_and_few_may_wait(site):
    solvers, client = new_solvers(site, 9), site.client()
    with site.trial.holding(9):
        running = [client.begin(ONE, part(seed)) for seed in (10, 11)]
        eventually(lambda: len(solvers()) == 2, 30)
        waiting = [client.begin(ONE, part(seed)) for seed in range(12, 21)]
        assert is_refused(client.poll(waiting.pop()))
        assert answer_in(client.ask("view", request(400))) == 800
        assert "result" in client.ask("prepare", request(401, "slow"))
        assert client.poll(running[0]) is None
        real = psutil.Process(site.trial.under_way(400))
        assert all(psutil.Process(one).nice() > real.nice() for one in solvers())
    assert all(headlines(client.wait(ticket)) for ticket in running + waiting)


def test_tracks_are_refused_while_a_real_request_waits(site):
    solvers, client, values = new_solvers(site, 0), site.client(), range(410, 416)
    with site.trial.holding(*values):
        tickets = [client.begin("view", request(value)) for value in values]
        assert is_refused(client.ask(ONE, part(30)))
    assert [answer_in(client.wait(ticket)) for ticket in tickets] == [2 * one for one in values]
    assert not solvers()
    assert headlines(client.ask(ONE, part(30)))


def test_a_crowd_waiting_for_one_track_cannot_take_every_thread(site):
    client, crowd = site.client(), 5 * TRACK_POLLS

    def poll(ticket):
        while not (reply := site.client().poll(ticket)):
            pass
        return reply

    with ThreadPoolExecutor(crowd) as threads, site.trial.holding(9):
        tickets = [client.begin(ONE, part(40)) for _ in range(crowd)]
        replies = [threads.submit(poll, ticket) for ticket in tickets]
        eventually(lambda: sum(not one.done() for one in replies) <= 2 * TRACK_POLLS, 8)
        assert all(is_refused(one.result()) for one in replies if one.done())
    assert any("result" in one.result() for one in replies)
