import pytest
from playwright.sync_api import expect

import inventory_models as im
from inventory_models.charts.figure import to_figure

MAIN = ("policy", "rates", "responses", "distribution")


def assert_shows(explore, solution):
    for chart in MAIN:
        expected = to_figure(solution.plot(chart))["data"]
        assert explore.traces(chart) == [[t["name"], t["x"], t["y"]] for t in expected]


def test_first_load_draws_four_charts_on_one_screen(visit, solved, server):
    explore = visit()
    assert server.url.startswith("http://127.0.0.1:")
    assert_shows(explore, solved("speculation"))
    for chart in MAIN:
        expect(explore.page.locator(f'[data-chart="{chart}"] .trace path').last).to_be_attached()
    expect(explore.page.get_by_role("tablist")).to_be_in_viewport(ratio=1)
    assert explore.key_figures() == ["0.00065", "11.4%", "1.01466"]
    expect(explore.page.get_by_role("slider", name="Shock size")).to_be_visible()


def test_after_twenty_quick_moves_the_charts_match_the_last(visit, solved):
    explore = visit()
    explore.slider("growth_sd").focus()
    for _ in range(20):
        explore.page.keyboard.press("ArrowRight")
    explore.page.wait_for_url("**growth_sd=0.039&**")
    assert_shows(explore.wait(), solved("speculation", growth_sd=0.039))
    expect(explore.box("growth_sd")).to_have_value("0.039")
    expect(explore.control("growth_sd")).to_contain_class("changed")


@pytest.mark.slow
def test_a_drag_is_one_step_of_history(visit):
    explore = visit()
    page, thumb = explore.page, explore.slider("growth_sd").bounding_box()
    before = page.url
    page.mouse.move(thumb["x"] + 120, thumb["y"] + 8)
    explore.act(page.mouse.down)
    for distance in (150, 180):
        explore.act(lambda d=distance: page.mouse.move(thumb["x"] + d, thumb["y"] + 8))
    page.mouse.up()
    assert page.url != before
    explore.act(page.go_back)
    assert page.url == before


def test_links_back_and_reload(visit):
    explore = visit().type("growth_sd", "0.0312345")
    link, figures = explore.page.url, explore.key_figures()
    fresh = visit(link)
    assert fresh.key_figures() == figures
    assert fresh.traces("rates") == explore.traces("rates")

    explore.choose("Preset", "Model 1")
    assert explore.key_figures()[1] == "0.0%"
    explore.act(explore.page.go_back)
    assert explore.key_figures() == figures
    expect(explore.box("growth_sd")).to_have_value("0.0312345")
    explore.page.reload()
    assert explore.wait().key_figures() == figures


@pytest.mark.slow
def test_a_slider_returns_to_the_presets_exact_value_and_so_does_reset(visit):
    explore = visit()
    start = explore.page.url
    explore.press("high_shock_probability", "ArrowRight")
    assert explore.page.url != start
    assert explore.press("high_shock_probability", "ArrowLeft").page.url == start
    explore.act(explore.control("allow_inventories").get_by_role("checkbox").click)
    assert "allow_inventories=false" in explore.page.url
    assert explore.act(explore.button("Reset").click).page.url == start


def test_bad_values_are_explained_beside_the_control_and_the_charts_stay(visit):
    explore = visit()
    charts, link = explore.traces("rates"), explore.page.url
    for text in ("", "NaN", "7", "<b>bold</b>"):
        explore.type("growth_sd", text, "failed")
        problem = explore.control("growth_sd").get_by_role("alert")
        expect(problem).to_contain_text("(growth_sd) must be a number from 0 to 0.2")
        expect(problem).to_contain_text(text)
        expect(explore.box("growth_sd")).to_have_value(text)
    assert (explore.traces("rates"), explore.page.url) == (charts, link)
    explore.type("growth_sd", "0.02").type("growth_mean", "-0.03", "failed")
    expect(problem).to_be_hidden()
    expect(explore.control("growth_mean")).to_contain_text("No stationary equilibrium")
    explore.page.get_by_role("tab", name="Simulated path").click()
    expect(explore.page.locator('[data-chart="path"] .trace')).to_have_count(4)


@pytest.mark.slow
def test_a_damaged_link_is_reported_and_left_in_the_address_bar(visit):
    explore = visit("?model=speculation&growth_sd=<i>x</i>")
    expect(explore.page.locator("#notice")).to_contain_text("0 to 0.2; got '<i>x</i>'")
    assert "growth_sd=%3Ci%3Ex" in explore.page.url
    explore.press("growth_sd", "ArrowRight")
    expect(explore.page.locator("#notice")).to_be_empty()


@pytest.mark.slow
def test_pin_keeps_a_grey_copy_in_every_chart(visit):
    explore = visit()
    before = {chart: explore.traces(chart) for chart in MAIN}
    explore.act(explore.button("Pin").click).type("growth_sd", "0.02")
    for chart in MAIN:
        ghosts = [x for name, x, _ in explore.traces(chart) if name == "Pinned"]
        assert ghosts == [x for _, x, _ in before[chart]]
    explore.act(explore.button("Unpin").click)
    assert len(explore.traces("policy")) == 2


@pytest.mark.slow
def test_axes_hold_still_under_a_small_move(visit):
    explore = visit()
    plot = explore.graph("responses")
    before = plot.evaluate("plot => plot.layout.yaxis.range")
    explore.press("growth_sd", "ArrowRight")
    assert plot.evaluate("plot => plot.layout.yaxis.range") == before
    explore.type("growth_sd", "0.04")
    assert plot.evaluate("plot => plot.layout.yaxis.range") != before


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "slider"), [("speculation", "growth_sd"), ("fixed-cost", "storage_cost")]
)
def test_moving_only_the_points_draws_what_a_whole_redraw_does(visit, model, slider):
    explore = visit(f"?model={model}")
    paths = explore.page.locator("#main-charts .scatterlayer path")
    read = "paths => paths.map(p => p.getAttribute('d') + p.getAttribute('transform')).sort()"
    before = paths.evaluate_all(read)
    explore.press(slider, "ArrowRight")
    moved = paths.evaluate_all(read)
    redraw = "plots => Promise.all(plots.map(p => Plotly.newPlot(p, p.data, p.layout, p._context)))"
    explore.page.locator("#main-charts .js-plotly-plot").evaluate_all(f"{redraw}.then(() => 0)")
    assert before != moved == paths.evaluate_all(read)


@pytest.mark.slow
def test_tabs_and_chart_options(visit):
    explore = visit()
    page = explore.page
    expect(page.get_by_role("row", name="Mean after the lowest shock")).to_contain_text("1.01654")
    explore.choose("Policy functions: Variable", "Hours")
    assert [name for name, *_ in explore.traces("policy")] == ["Hours"]
    expect(explore.tab("Equations").page.locator(".formula svg").first).to_be_visible()
    explore.act(lambda: page.keyboard.press("ArrowRight"))
    expect(page.get_by_role("tabpanel")).to_contain_text("Largest Euler error")
    assert explore.traces("convergence")


@pytest.mark.slow
def test_a_long_job_shows_progress_can_be_cancelled_and_spares_the_sliders(visit):
    explore = visit().tab("Accuracy")
    study = explore.page.locator('[data-study="long-simulation"]')
    study.get_by_role("button", name="Run").click()
    expect(study).to_contain_text("quarters simulated", timeout=60_000)
    explore.button("Cancel").click()
    expect(study).to_contain_text("Cancelled.")

    explore.type("seed", "11")
    study.get_by_role("button", name="Run").click()
    explore.press("growth_sd", "ArrowRight")
    expect(study).to_have_attribute("data-status", "running")
    expect(study).to_contain_text("This is for an earlier scenario", timeout=120_000)
    assert b"Mean risk-free rate" in explore.download("Download CSV")[1]


@pytest.mark.slow
def test_a_slow_method_waits_to_be_asked_and_then_fills_the_charts(visit):
    explore = visit("?model=fixed-cost")
    linear = explore.traces("rates")
    explore.choose("Method", "Krusell-Smith", "pending").button("Solve").click()
    panel = explore.page.locator("#slow-solve")
    expect(panel).to_contain_text("Revising the rules", timeout=120_000)
    explore.button("Cancel").click()
    expect(panel).to_contain_text("Cancelled.")
    assert explore.traces("rates") == linear

    explore.button("Solve").click()
    assert explore.wait().traces("rates") != linear
    expect(explore.tab("Accuracy").page.get_by_role("tabpanel")).to_contain_text(
        "Forecasting rules"
    )
    assert visit(explore.page.url).key_figures() == explore.key_figures()
    explore.button("Export").click()
    assert explore.download("Dynare model as MOD")[0] == "fixed_cost_dynare.mod"


@pytest.mark.slow
def test_a_warning_offers_its_method_in_one_click(visit):
    explore = visit("?model=fixed-cost")
    offer = explore.button("Solve by Krusell-Smith")
    expect(offer).to_have_count(0)
    linear = explore.type("max_order_cost", "0.17").key_figures()
    explore.act(offer.click, "pending").wait()
    expect(explore.page.get_by_role("combobox", name="Method")).to_have_value("krusell-smith")
    assert "method=krusell-smith" in explore.page.url
    assert float(linear[0]) < 1 < float(explore.key_figures()[0])  # the amplification
    expect(offer).to_have_count(0)

    explore.type("max_order_cost", "0.18", "pending")  # the next run waits to be asked
    explore.page.wait_for_timeout(200)
    expect(explore.button("Solve")).to_be_visible()


@pytest.mark.slow
@pytest.mark.parametrize("model", im.catalogue().values(), ids=lambda model: model.id)
def test_every_tab_of_every_model(visit, model):
    explore = visit(f"?model={model.id}")
    page = explore.page
    for tab in page.get_by_role("tab").all()[::-1]:
        explore.act(tab.click)
        for plot in page.locator(".plot:visible").all():
            expect(plot.locator(".main-svg").first).to_be_visible()
    explore.tab("Equations")
    formulas = page.locator(".formula.block mjx-container > svg")
    expect(formulas).to_have_count(model.equations.count("$$") // 2)
    expect(page.locator('.formula :is([data-mjx-error], [fill="red"])')).to_have_count(0)
    expect(page.locator(".equations")).not_to_contain_text("$")


@pytest.mark.slow
def test_methods_are_compared_with_charts(visit):
    explore = visit("?model=speculation&capital_points=100").tab("Accuracy")
    study = explore.page.locator('[data-study="methods"]')
    study.get_by_role("button", name="Run").click()
    expect(study.locator(".js-plotly-plot")).to_have_count(3, timeout=120_000)
    expect(study.get_by_role("row")).to_have_count(3)


@pytest.mark.slow
def test_an_empty_panel_keeps_its_axes_and_says_why(visit):
    plot = visit("?model=speculation&preset=model-1").page.locator('[data-chart="distribution"]')
    expect(plot.locator(".x2title")).to_be_visible()
    expect(plot).to_contain_text("Storage is ruled out")


@pytest.mark.slow
def test_a_lost_connection_is_reported_and_can_be_retried(visit):
    explore = visit()
    explore.context.set_offline(True)
    explore.press("growth_sd", "ArrowRight", "failed")
    expect(explore.page.locator("#notice")).to_contain_text("not answering")
    explore.context.set_offline(False)
    assert "growth_sd=0.02&" in explore.act(explore.button("Try again").click).page.url
    explore.errors.clear()


@pytest.mark.slow
def test_themes(visit):
    explore = visit(color_scheme="dark")

    def colours():
        label = explore.page.locator('[data-chart="rates"] .xtitle')
        page = explore.page.evaluate("getComputedStyle(document.body).backgroundColor")
        return page, label.evaluate("label => label.style.fill")

    dark = colours()
    explore.button("Theme").click()
    light = colours()
    assert all(a != b for a, b in zip(dark, light, strict=True))
    explore.page.reload()
    explore.wait()
    assert colours() == light


@pytest.mark.slow
@pytest.mark.parametrize("width", [390, 1024])
def test_small_screens_do_not_scroll_sideways(visit, width):
    assert visit(width=width).page.evaluate("document.documentElement.scrollWidth") == width


@pytest.mark.slow
def test_a_model_from_another_package_gets_the_whole_page(visit, solved):
    explore = visit()
    explore.act(explore.button("Pin").click).choose("Model", "Simple growth")
    before = explore.traces("policy")
    assert explore.press("capital_share", "ArrowRight").traces("policy") != before
    assert visit(explore.page.url).traces("policy") == explore.traces("policy")

    swept = visit("sensitivity?kind=curve&scenario=model%3Dsimple-growth")
    _, shares, saving = swept.traces("sensitivity")[0]
    assert saving == pytest.approx([0.95 * share for share in shares], rel=1e-5)

    explore.choose("Model", im.catalogue()["speculation"].title)
    assert_shows(explore, solved("speculation"))
    expect(explore.box("capital_share")).to_have_value("0.3606")
