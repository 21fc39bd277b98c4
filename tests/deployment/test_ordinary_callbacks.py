"""`@callback(background=True)`, as Dash's manual describes it, on both back ends."""

from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from callbacks.jobs.protocol import SERVER_FAULT
from tests.support.servers import eventually
from tests.support.tab import Tab
from tests.support.trial import answer_in, request

pytestmark = pytest.mark.slow


@pytest.fixture
def tab(site):
    return Tab(site.client(), "/trial")


def shown(tab, *names):
    return [tab.get(f"trial-{name}", "data") for name in names]


def test_outputs_no_update_the_context_and_set_props(tab):
    tab.change("trial-value", "data", 300)
    answer, note, cause = shown(tab, "answer", "note", "cause")
    assert (answer, note["props"]["children"], cause) == (600, "even", "trial-value")
    assert ("trial-note", "data") not in tab.change("trial-value", "data", 301)
    assert shown(tab, "answer") == [602]
    assert tab.change("trial-value", "data", "prevent") == {}


def test_arguments_by_name_reach_the_right_one_of_two_namesakes(tab):
    assert tab.change("trial-word", "data", "stock") == {("trial-upper", "data"): "STOCK"}


def test_every_call_runs_and_none_holds_up_a_slider(site, tab):
    tabs = [tab, tab.duplicate(site.client())]
    with ThreadPoolExecutor() as threads, site.trial.holding(302):
        for one in tabs:
            threads.submit(one.change, "trial-value", "data", 302)
        eventually(lambda: len(site.trial.solvers_of(302)) == 2, 30)
        assert answer_in(site.client().ask("view", request(303))) == 606
    assert [shown(one, "answer") for one in tabs] == [[604], [604]]
    tab.change("trial-value", "data", 302)
    assert len(site.trial.solvers_of(302)) == 3


def test_progress_shows_and_cancel_stops_the_work(site, tab):
    with ThreadPoolExecutor() as threads, site.trial.holding(304):
        updates = threads.submit(tab.change, "trial-value", "data", 304)
        eventually(lambda: shown(tab, "step", "steps") == [1, 2], 30)
        solver = site.trial.under_way(304)
        tab.change("trial-stop", "n_clicks", 1)
        assert updates.result(30) == {}
        eventually(lambda: not psutil.pid_exists(solver), 8)
    tab.change("trial-value", "data", 305)
    assert shown(tab, "answer") == [610]


@pytest.mark.parametrize(
    ("value", "message", "logged"),
    [
        (-1, "(value) must be", ""),
        ("bug", SERVER_FAULT, "KeyError: 'a secret'"),
        ("not JSON", SERVER_FAULT, "is not JSON"),
    ],
)
def test_an_error_becomes_a_notice(site, tab, value, message, logged):
    updates = tab.change("trial-value", "data", value)
    assert updates.keys() == {("job-notice", "children"), ("status", "data")}
    assert message in updates["job-notice", "children"]["props"]["children"][0]
    assert "secret" not in str(updates)
    assert updates["status", "data"] == "failed"
    assert logged in site.log()
