import io
from contextlib import closing

import pandas as pd
import pytest
from playwright.sync_api import expect

import inventory_models as im
from tests.support.explore_page import ExplorePage
from tests.support.servers import running_server
from tests.support.trial import Trial

pytestmark = pytest.mark.slow


def saved(view):
    return pd.read_csv(io.BytesIO(view.download("CSV")[1]))


def test_it_opens_on_the_elasticities_of_the_scenario_in_explore(visit):
    view = visit("?model=fixed-cost&max_order_cost=0.3")
    view.page.get_by_role("link", name="Sensitivity").click()
    view.page.wait_for_selector("#report table")
    view.wait()
    expected = im.elasticities(im.scenario("fixed-cost", max_order_cost=0.3)).table()
    assert saved(view)["elasticity"].tolist() == pytest.approx(
        expected["elasticity"].tolist(), nan_ok=True
    )

    view.act(view.button("Calibrate").click)
    expect(view.page.locator("#report")).to_contain_text("The target is reached")
    view.page.get_by_label("Value", exact=True).first.fill("9")
    view.page.get_by_label("Order cost ξ̄, from").fill("0.25")
    view.act(view.button("Run").click)
    expect(view.page.locator("#report")).to_contain_text("Not reached")


def test_a_curve_marks_its_gaps_and_opens_a_point_in_explore(visit):
    vary = "money_growth_low,money_growth_high%3D-0.2:0.2:5"
    link = f"kind=curve&scenario=model%3Dcash-in-advance&vary={vary}"
    view = visit(f"sensitivity?{link}")
    page = view.page
    line, _, gaps = view.traces("sensitivity")
    assert ([y is None for y in line[2]], gaps[1]) == (
        [True, True, False, False, False],
        [-0.2, -0.1],
    )
    expect(page.locator("#report")).to_contain_text("2 of 5 points have no value")
    page.get_by_label("Points").fill("99999")
    view.act(view.button("Run").click, "failed")
    expect(page.locator("#notice")).to_contain_text("20,000")
    page.locator(".scatterlayer .trace").first.locator(".point").nth(1).click(force=True)
    expect(view.box("money_growth_high")).to_have_value("0.1")


def test_a_common_moment_is_swept_and_calibrated_to(visit):
    name = "moment.sd_log_inventory_sales"
    view = visit("sensitivity?kind=curve&scenario=model%3Dfixed-cost&vary=tfp_sd%3D0.01:0.02:3")
    view.act(lambda: view.page.select_option('[name="statistic"]', name))
    assert f"statistic={name}" in view.page.url
    expected = im.solve("fixed-cost", tfp_sd=0.02).moments()["sd_log_inventory_sales"]
    assert saved(view)[name].iloc[-1] == pytest.approx(expected)

    view.act(view.button("Calibrate").click)
    view.page.select_option('[name="target-1"]', name)
    view.page.get_by_label("Value", exact=True).first.fill(f"{expected * 0.8:.3f}")
    view.act(view.button("Run").click)
    expect(view.page.locator("#report")).to_contain_text("Common moments: standard deviation")


def test_a_map_fills_in_while_sliders_stay_live_and_can_be_cancelled(visit):
    vary = "delivery_cost%3D0.05:0.5:40;tfp_sd%3D0.005:0.01:40"
    view = visit(f"sensitivity?kind=map&scenario=model%3Din-motion&vary={vary}", "running")
    view.page.wait_for_selector(".heatmaplayer image")
    visit("?model=fixed-cost").press("max_order_cost", "ArrowRight")
    view.act(view.button("Cancel").click, "stopped")
    cells = view.graph("sensitivity").evaluate("plot => plot.data[0].z.flat()")
    assert 0 < sum(cell is not None for cell in cells) < len(cells) == 1600


def test_every_example_and_sobol_indices(visit):
    view = visit("sensitivity")
    for index in range(1, view.page.locator('[name="example"] option').count()):
        view.act(lambda i=index: view.page.select_option('[name="example"]', index=i))
        assert len(saved(view)) > 1
    view.act(view.button("Sobol").click)
    assert saved(view)["total"].sum() == pytest.approx(1, abs=0.15)


def test_the_form_by_keyboard_with_back_and_after_a_bad_link(visit):
    view = visit("?model=fixed-cost&max_order_cost=0.31")
    page = view.page
    page.goto(page.url.partition("?")[0] + "sensitivity?kind=spiral")
    view.wait()
    expect(page.locator("#notice")).to_contain_text("This link could not be opened")
    assert page.url.endswith("kind=spiral")

    view.act(lambda: view.button("Curve").press("Enter"))
    expect(view.button("Curve")).to_be_focused()
    expect(page.locator("#notice")).to_be_empty()
    assert "max_order_cost%3D0.31" in page.url
    page.get_by_label("Points").fill("3")
    view.act(lambda: page.get_by_label("Points").press("Enter"))
    expect(page.get_by_label("Points")).to_be_focused()
    first = view.traces("sensitivity")[0][1]
    assert len(first) == 3

    view.act(lambda: page.select_option('[name="Parameter"]', "tfp_persistence"))
    low, high, _ = im.catalogue()["fixed-cost"].parameters["tfp_persistence"].slider
    assert view.traces("sensitivity")[0][1] == pytest.approx([low, (low + high) / 2, high])
    view.act(page.go_back)
    assert view.traces("sensitivity")[0][1] == first
    expect(page.locator('[name="Parameter"]')).not_to_have_value("tfp_persistence")

    view.choose("Scenario", "Cash in advance")
    view.choose("Scenario", "The scenario in Explore")
    assert "max_order_cost%3D0.31" in page.url
    page.get_by_label("Points").fill("3")
    view.act(view.button("Run").click)
    expect(visit(page.url).page.locator('[name="scenario"]')).not_to_contain_text("in Explore")


def test_a_run_is_cancelled_resumed_and_replaced(browser, tmp_path):
    trial = Trial(tmp_path)
    sweep = "sensitivity?kind=curve&scenario=model%3Dtrial&vary=value%3D100:123:24"
    with running_server(**trial.environment) as server:
        view = ExplorePage(browser, server.url + "?model=trial").wait()
        page, activity = view.page, view.page.locator(".job-activity")
        with closing(view.context):
            with trial.holding(123):
                page.goto(server.url + sweep)
                expect(page.locator(".scatterlayer .point")).to_have_count(20)
                expect(page.locator("progress")).to_have_attribute("value", str(5 / 6))
                view.act(lambda: view.button("Cancel").press("Enter"), "stopped")
                expect(activity).to_have_text("Cancelled.")
                expect(view.button("Run")).to_be_focused()
                view.button("CSV").click()
                expect(page.locator("#toast")).to_contain_text("no result to save")

                view.act(view.button("Run").click, "running")
                expect(page.locator(".scatterlayer .point")).to_have_count(20)
                page.get_by_label("To", exact=True).fill("101")
                view.act(lambda: page.get_by_label("To", exact=True).press("Enter"))
            _, values, answers = view.traces("sensitivity")[0]
            assert values[-1] == 101
            assert answers == pytest.approx([2 * value for value in values])
            assert len(trial.solvers_of(110)) == 1
            expect(activity).to_be_empty()

            with trial.holding(70):
                goal = "kind=calibrate&scenario=model%3Dtrial%26value%3D70&vary=value"
                page.goto(f"{server.url}sensitivity?{goal}&targets=answer%3D30")
                view.wait("running")
                trial.under_way(70)
                view.act(view.button("Cancel").click, "stopped")
                expect(activity).to_have_text("Cancelled.")
            view.act(view.button("Run").click)
            assert saved(view)["found"].tolist() == pytest.approx([15, 30], rel=1e-3)
            assert view.errors == []


def test_a_refusal_says_why_and_leaves_the_page_usable(visit):
    vary = "money_growth_low%3D-0.3:-0.1;money_growth_high%3D-0.3:-0.1"
    link = f"sensitivity?kind=sobol&draws=32&scenario=model%3Dcash-in-advance&vary={vary}"
    view = visit(link, "stopped")
    expect(view.page.locator("#notice")).to_contain_text("draws")
    expect(view.page.locator(".card")).to_be_hidden()
    view.act(view.button("Elasticities").click)
    expect(view.page.locator("#notice")).to_be_empty()
    assert view.traces("sensitivity")[0][0] == "Elasticity"


def test_a_cell_of_a_map_opens_in_explore_and_the_papers_star_does_not(visit):
    vary = "max_order_cost%3D0.2:0.4:2;tfp_sd%3D0.01:0.02:2"
    view = visit(f"sensitivity?kind=map&scenario=model%3Dfixed-cost&vary={vary}")
    view.page.locator(".scatterlayer .point").last.click(force=True)
    view.page.wait_for_timeout(1500)
    assert "sensitivity" in view.page.url
    view.page.locator(".nsewdrag").click(position={"x": 40, "y": 40}, force=True)
    expect(view.box("max_order_cost")).to_have_value("0.2")
    expect(view.box("tfp_sd")).to_have_value("0.02")
