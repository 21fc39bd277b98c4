"""The Compare and Replication pages."""

from contextlib import closing

import pytest
from playwright.sync_api import expect

import inventory_models as im
from inventory_models.analysis.verdicts import STATUSES
from tests.support.explore_page import FIRST_START_MS, ExplorePage
from tests.support.servers import cache_with_kernels, running_server

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def replicated(browser, server):
    """Long jobs give way to all other work, so a busy machine takes many minutes over them."""
    view = ExplorePage(browser, f"{server.url}replication")
    with closing(view.context):
        view.wait(milliseconds=4 * FIRST_START_MS)
        assert view.errors == []


def coming_from_explore(visit):
    view = visit("?model=fixed-cost&max_order_cost=0.3")
    view.page.get_by_role("link", name="Compare").click()
    view.page.wait_for_selector("#facts")
    return view.wait(), view.page


def test_compare_opens_on_the_facts_and_keeps_its_link(visit):
    view = visit("compare")
    page = view.page
    expect(page.locator("#facts .verdict")).to_have_count(24)
    assert len(view.traces("rates")) == 4
    view.act(
        lambda: page.get_by_label("Scenario B").select_option("model=taxed-growth&preset=no-tax")
    )
    expect(page.locator("#report")).to_contain_text("has no quarterly moments")
    assert (
        visit(page.url).page.locator("#facts").inner_text() == page.locator("#facts").inner_text()
    )
    assert b"taxed-growth" in view.download("CSV")[1]
    assert rb"\begin{tabular}" in view.download("LaTeX")[1]
    view.act(page.go_back)
    expect(page.locator("#facts .verdict")).to_have_count(24)


def test_compare_takes_scenarios_from_explore_and_from_links(visit):
    view, page = coming_from_explore(visit)
    view.act(lambda: page.get_by_label("Scenario A").select_option(label="The scenario in Explore"))
    level = im.solve("fixed-cost", max_order_cost=0.3).moments()["inventory_sales_mean"]
    expect(page.locator("#facts")).to_contain_text(f"{level:.3f}")
    view.act(lambda: page.get_by_label("Scenario D").select_option(""))
    box = page.get_by_label("Add a scenario")
    box.fill("http://example.org/?model=speculation&growth_sd=oops")
    view.act(view.button("Add").click, "failed")
    expect(page.locator("#notice")).to_contain_text("Scenario D: ")
    box.fill("http://example.org/?model=speculation&growth_sd=0.03")
    view.act(lambda: box.press("Enter"))
    expect(page.locator("#facts")).to_contain_text("D: Speculative")
    page.get_by_role("link", name="Explore", exact=True).click()
    expect(view.box("max_order_cost")).to_have_value("0.3")


def test_the_comparison_form_shows_what_is_compared_and_says_what_it_cannot_do(visit):
    view, page = coming_from_explore(visit)
    lists, box = page.locator(".slots select"), page.get_by_label("Add a scenario")
    view.button("Add").click()
    expect(page.locator("#notice")).to_contain_text("into the box first")
    box.fill("?model=speculation")
    view.button("Add").click()
    expect(page.locator("#notice")).to_contain_text("All four places are taken")
    lists.first.focus()
    view.act(lambda: lists.first.select_option(label="The scenario in Explore"))
    expect(lists.first).to_be_focused()
    expect(page.locator("#notice")).to_be_empty()
    for _ in range(3):  # the scenarios close up, so the list that was emptied fills again
        values = [one.input_value() for one in lists.all()]
        view.act(lambda: lists.nth(1).select_option(""))
        for one, value in zip(lists.all(), [values[0], *values[2:], ""], strict=True):
            expect(one).to_have_value(value)
    assert "max_order_cost=0.3&" in lists.first.input_value()
    lists.first.select_option("")
    expect(page.locator("#notice")).to_contain_text("at least one")
    box.fill("?model=speculation")
    view.act(lambda: box.press("Enter"))
    expect(lists.first).to_have_value("model=speculation&preset=model-4")
    expect(box).to_have_value("")


def test_a_choice_made_without_a_connection_is_compared_on_another_try(visit):
    view = visit("compare")
    page = view.page
    view.context.set_offline(True)
    view.act(lambda: page.get_by_label("Scenario D").select_option(""), "failed")
    view.context.set_offline(False)
    view.act(view.button("Try again").click)
    expect(page.locator("#facts .verdict")).to_have_count(18)
    assert len(view.traces("rates")) == 3
    view.errors.clear()  # the browser logs each lost request


def test_a_slow_method_is_compared_without_another_click(visit):
    page = visit("compare?a=model%3Dtaxed-growth%26method%3Dgrid").page
    expect(page.locator("#report")).to_contain_text("has no quarterly moments")
    expect(page.locator("#notice")).to_be_empty()
    assert "method%3Dgrid" in page.url


def test_a_damaged_comparison_link_is_reported_and_kept(visit):
    page = visit("compare?format=1&a=model%3Dspeculation").page
    expect(page.locator("#notice")).to_contain_text("cut short")
    assert page.url.endswith("speculation")


def test_replication_fills_in_and_can_be_cancelled(browser, tmp_path):
    """On its own server: one that has the results cached leaves nothing to cancel."""
    with running_server(INVENTORY_LAB_CACHE=cache_with_kernels(tmp_path)) as server:
        view = ExplorePage(browser, f"{server.url}replication").wait("running")
        with closing(view.context):
            # Which model finishes first depends on which gets a worker.
            view.page.locator(".paper summary").first.click(timeout=FIRST_START_MS)
            view.act(view.button("Cancel").click, "stopped")
            expect(view.page.locator('[data-count="all"]')).to_contain_text("…")
            view.act(view.button("Continue").click, "running")
            view.act(view.button("Cancel").click, "stopped")
            expect(view.page.locator("[data-verdict]").first).to_be_visible()
            assert view.errors == []


def test_replication_counts_filters_draws_and_exports(visit, replicated):
    view = visit("replication")
    page = view.page
    total, counted, *parts = map(int, page.locator("[data-count]").all_inner_texts())
    assert total == sum(parts) == counted + parts[-1] > 300
    assert page.locator("[data-verdict], .plot").count() == 0  # closed sections are empty
    assert view.download("Download CSV")[1].count(b"\n") == total + 1
    for figures in page.locator(".figures").all():
        figures.locator("> summary").click()
        for plot in figures.locator(".plot").all():
            plot.scroll_into_view_if_needed()
            expect(plot.locator(".trace, .contour, .hm").first).to_be_attached()
    for status, count in zip(STATUSES, parts, strict=True):
        page.get_by_label("Show").select_option(status)
        expect(page.locator(f'[data-verdict="{status}"]:visible')).to_have_count(count)
        assert page.locator("[data-verdict]").count() == count


def test_a_replication_table_has_rows_just_while_it_is_open(visit, replicated):
    page = visit("replication").page
    section = page.locator(".paper details").first
    title, rows = section.locator("summary"), section.locator("[data-verdict]")
    tally = [int(text.split()[0]) for text in title.locator(".badge").all_inner_texts()]
    title.press("Enter")
    expect(rows).to_have_count(sum(tally))
    title.dblclick()
    title.press("Space")
    expect(rows).to_have_count(0)
    title.click()
    expect(rows.last).to_be_visible()
    page.get_by_label("Show").select_option("close")
    expect(page.locator(".figures")).to_have_count(0)
    title.click()
    expect(rows).to_have_count(0)
    title.click()
    expect(rows.last).to_be_visible()
    page.get_by_label("Show").select_option("")
    expect(page.locator("[data-verdict], .paper details[open]")).to_have_count(0)
    title.click()
    expect(rows.last).to_be_visible()


def test_a_replication_row_opens_its_scenario_in_explore(visit, replicated):
    view = visit("replication")
    rows = view.page.locator('[data-model="fixed-cost-dsge"]')
    rows.get_by_text("Table 8").click()
    rows.get_by_role("link", name="Amplification at γ = 1.25").click()
    expect(view.box("utilization_curvature")).to_have_value("1.25")
