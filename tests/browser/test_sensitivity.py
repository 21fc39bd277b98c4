import io

import pandas as pd
import pytest
from playwright.sync_api import expect

import inventory_models as im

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
