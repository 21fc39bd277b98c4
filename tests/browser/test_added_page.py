"""The page in docs/adding-a-page.md, dropped into a copy of the dashboard."""

import re
from contextlib import closing

import numpy as np
import pytest
from playwright.sync_api import expect

import inventory_models as im
from tests.support.explore_page import ExplorePage
from tests.support.servers import ROOT, cache_with_kernels, checkout_with_pages, serving

pytestmark = pytest.mark.slow


def curve(statistic, storage_cost):
    costs = ({"max_order_cost": c, "storage_cost": storage_cost} for c in np.linspace(0.2, 0.6, 9))
    return pytest.approx([im.solve("fixed-cost", **one).statistics()[statistic] for one in costs])


def test_the_guides_page_solves_draws_and_shows_an_error(browser, tmp_path):
    guide = (ROOT / "docs" / "adding-a-page.md").read_text(encoding="utf-8")
    (listing,) = re.findall(r"```python\n(.*?)```", guide, re.DOTALL)
    root = checkout_with_pages(tmp_path / "checkout", storage=listing)
    with serving(root, PYTHONPATH=ROOT, INVENTORY_LAB_CACHE=cache_with_kernels(tmp_path)) as server:
        view = ExplorePage(browser, server.url).wait()
        with closing(view.context):
            page, cost = view.page, view.page.locator("#storage-cost")
            graph = page.locator("#storage-graph .js-plotly-plot")

            def drawn():
                expect(graph.locator(".point")).to_have_count(9)
                return graph.evaluate("graph => Array.from(graph.calcdata[0], point => point.y)")

            def enter(text, status="ready"):
                cost.fill(text)
                view.act(lambda: cost.press("Enter"), status)

            page.get_by_role("navigation").get_by_role("link", name="Storage").click()
            assert drawn() == curve("gdp_amplification", 0.012)
            expect(page.locator("#storage-progress")).to_be_hidden()

            enter("-1", "failed")
            expect(page.locator("#notice")).to_contain_text("(storage_cost) must be")
            assert drawn() == curve("gdp_amplification", 0.012)

            line = graph.locator(".js-line").get_attribute("d")
            enter("0.01")
            expect(page.locator("#notice")).not_to_contain_text("must be")
            expect(graph.locator(".js-line")).not_to_have_attribute("d", line)
            assert drawn() == curve("gdp_amplification", 0.01)

            label = im.catalogue()["fixed-cost"].statistics["sd_gdp"].name
            page.locator("#storage-statistic").click()
            page.get_by_role("option", name=label, exact=True).click()
            expect(graph.locator(".ytitle")).to_have_text(label)
            assert drawn() == curve("sd_gdp", 0.01)

            view.button("Theme").click()
            ink = page.evaluate("getComputedStyle(document.body).color")
            expect(graph.locator(".ytitle")).to_have_css("fill", ink)
            expect(graph.locator(".main-svg").first).to_have_css(
                "background-color", "rgba(0, 0, 0, 0)"
            )
            assert view.errors == []
        assert "Traceback" not in server.log()
