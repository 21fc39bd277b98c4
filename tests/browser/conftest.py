import pytest
from playwright.sync_api import expect

from tests.support.explore_page import ExplorePage
from tests.support.servers import cache_with_kernels, find_browser, open_browser, running_server
from tests.support.tools import require

expect.set_options(timeout=30_000)  # a busy machine is slow, not wrong


@pytest.fixture(scope="session")
def browser():
    require(find_browser(), "Chromium or Chrome")
    with open_browser() as opened:
        yield opened


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory, added_model):
    cache = cache_with_kernels(tmp_path_factory.mktemp("cache"))
    with running_server(INVENTORY_LAB_CACHE=cache, PYTHONPATH=added_model) as running:
        running.cache = cache
        yield running
        assert "Traceback" not in running.log()


@pytest.fixture
def visit(browser, server):
    """Opens the page in a fresh browser. No visit may log an error or ask another host."""
    pages = []

    def open_page(query="", status="ready", **options):
        url = query if query.startswith("http") else server.url + query
        pages.append(ExplorePage(browser, url, **options))
        return pages[-1].wait(status)

    yield open_page
    for explore in pages:
        explore.context.close()
        assert explore.errors == []
        assert [
            u for u in explore.requests if not u.startswith((server.url, "blob:", "data:"))
        ] == []
