"""A group's server, as a browser meets it."""

import io
import re
from contextlib import closing

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.support.client import Client, fetch
from tests.support.explore_page import ExplorePage
from tests.support.servers import eventually, free_port, running_server
from tests.support.trial import Trial, answer_in, request

pytestmark = pytest.mark.slow


def test_everything_works_behind_a_prefix_and_a_password(browser, tmp_path):
    settings = {"INVENTORY_LAB_PREFIX": "/course/lab", "INVENTORY_LAB_PASSWORD": "stock"}
    with running_server(**Trial(tmp_path).environment, **settings) as server:
        assert fetch(server.url).status == 401
        credentials = {"username": "student", "password": "stock"}
        view = ExplorePage(browser, server.url.rstrip("/"), http_credentials=credentials).wait()
        with closing(view.context):
            page, before = view.page, view.key_figures()
            view.type("growth_sd", "0.05")
            assert view.key_figures() != before
            assert page.url.startswith(f"{server.url}?")
            view.tab("Equations")
            expect(page.locator(".formula svg").first).to_be_visible(timeout=30_000)
            for title in page.get_by_role("navigation").get_by_role("link").all_inner_texts()[1:]:
                page.get_by_role("navigation").get_by_role("link", name=title).click()
                page.wait_for_selector("#results[data-status]")
                expect(page.locator("nav [aria-current]")).to_have_text(title)
            page.get_by_role("link", name="Compare", exact=True).click()
            assert len(pd.read_csv(io.BytesIO(view.wait().download("CSV")[1]))) > 100
            page.get_by_role("link", name="B: Fixed order costs").first.click()
            expect(view.wait().page.locator(".headline")).to_contain_text("Firms order")
            assert view.errors == []
            assert all(url.startswith((server.url[:-1], "blob:", "data:")) for url in view.requests)


def test_a_restart_under_an_open_page_and_a_tab_closed_in_a_sweep(browser, tmp_path):
    trial, port = Trial(tmp_path), free_port()
    with trial.holding(3), running_server(port=port, **trial.environment) as server:
        view = ExplorePage(browser, f"{server.url}?model=trial&value=1").wait()
        view.type("value", "3", "solving")
        trial.under_way(3)
        server.process.terminate()
        expect(view.page.locator("#notice")).to_contain_text(re.compile("not answering|stopped"))
    with running_server(port=port, **trial.environment) as server, closing(view.context):
        view.act(view.button("Try again").click)
        expect(view.page.locator(".headline")).to_have_text("The answer is 6.")

        sweep = "sensitivity?kind=curve&scenario=model%3Dtrial&vary=value%3D100:195:96"
        with trial.holding(*range(132, 196)):
            view.page.goto(server.url + sweep)
            eventually(lambda: any(map(trial.solvers_of, range(132, 196))), 60)
            view.page.close()
        assert answer_in(Client(server.url).ask("view", request(4))) == 8
        assert not trial.solvers_of(195)
        with closing((again := ExplorePage(browser, server.url + sweep).wait()).context):
            assert again.traces("sensitivity")[0][2] == [2 * value for value in range(100, 196)]
        assert len(trial.solvers_of(100)) == 1
