"""Charts that follow a drag, and what the page does when drawing or a callback fails."""

import pytest
from playwright.sync_api import expect

import inventory_models as im
from inventory_models.charts.figure import to_figure
from tests.support.servers import eventually

MAIN = ("policy", "rates", "responses", "distribution")

# Moves a slider as a hand does, and notes what the page shows once each frame has been drawn.
DRAG = """async (slider, values) => {
  const text = (selector) => document.querySelector(selector).textContent;
  const [seen, painted] = [[], () => new Promise(requestAnimationFrame)];
  slider.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true }));
  for (const value of values) {
    slider.value = value;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    while (!text(".frame-label").includes(`= ${value}`)) await painted();
    for (let count = 0; count < 4; count++) await painted();
    const graphs = [...document.querySelectorAll("#main-charts .js-plotly-plot")];
    seen.push({
      label: text(".frame-label"),
      headline: text(".headline"),
      visible: graphs.map((graph) => getComputedStyle(graph).visibility === "visible"),
      traces: graphs.map(({ data }) => data.filter((t) => t.name).map((t) => [t.name, t.x, t.y])),
      ranges: graphs.map((graph) => [graph.layout.xaxis.range, graph.layout.yaxis.range]),
    });
  }
  return seen;
}"""


def with_track(visit, query, name, parts):
    """Hovers over a slider until that many parts of its track have arrived."""
    explore, arrived = visit(query), []

    def note(response):
        body = response.request.post_data or ""
        if "-track-" in body and "cacheKey" in response.url and '"part"' in response.text():
            arrived.append(body)

    explore.page.on("response", note)
    explore.page.reload()
    explore.wait().slider(name).hover()
    eventually(lambda: explore.page.wait_for_timeout(100) or len(arrived) >= parts, 120)
    explore.page.wait_for_timeout(500)
    return explore


def traces_of(solution):
    figures = (to_figure(solution.plot(chart)) for chart in MAIN)
    return [[[t["name"], t["x"], t["y"]] for t in figure["data"]] for figure in figures]


def release(explore):
    explore.act(lambda: explore.page.evaluate("dispatchEvent(new PointerEvent('pointerup'))"))


def test_each_frame_is_the_solution_that_it_names_on_axes_that_hold_still(visit):
    explore = with_track(visit, "?model=taxed-growth", "tax_rate", parts=4)
    rates = [0.26, 0.3, 0.35, 0.41, 0.5, 0.2, 0.1]
    frames = explore.slider("tax_rate").evaluate(DRAG, rates)
    named = [float(frame["label"].rpartition("= ")[2]) for frame in frames]
    assert named == rates
    for rate, frame in zip(named, frames, strict=True):
        solution = im.solve("taxed-growth", tax_rate=rate)
        assert (frame["headline"], frame["traces"]) == (solution.headline(), traces_of(solution))
        assert frame["ranges"] == frames[0]["ranges"]
    release(explore)
    assert [explore.traces(c) for c in MAIN] == traces_of(im.solve("taxed-growth", tax_rate=0.1))
    assert "tax_rate=0.1&" in explore.page.url
    expect(explore.page.locator(".frame-label")).to_be_hidden()
    expect(explore.page.get_by_role("row", name="Mean capital").first).to_contain_text(
        f"{im.solve('taxed-growth', tax_rate=0.1).statistics()['capital_mean']:.4g}"
    )


@pytest.mark.slow
def test_a_track_is_not_used_once_another_control_has_changed(visit):
    explore = with_track(visit, "?model=taxed-growth", "tax_rate", parts=4)
    explore.type("capital_share", "0.3")
    for frame in explore.slider("tax_rate").evaluate(DRAG, [0.3, 0.32, 0.36, 0.4, 0.44, 0.48]):
        rate = float(frame["label"].rpartition("= ")[2])
        solution = im.solve("taxed-growth", tax_rate=rate, capital_share=0.3)
        assert frame["headline"] == solution.headline()


@pytest.mark.slow
def test_a_position_with_no_solution_shows_as_such(visit):
    query = "?model=taxed-growth&preset=band-tax"
    explore = with_track(visit, query, "band_low", parts=5)
    slider = explore.slider("band_low")
    frames = slider.evaluate(DRAG, [float(slider.get_attribute("max"))])
    assert "No solution" in frames[-1]["label"]
    assert frames[-1]["visible"] == [False] * 4
    explore.act(
        lambda: explore.page.evaluate("dispatchEvent(new PointerEvent('pointerup'))"), "failed"
    )
    expect(explore.control("band_low").get_by_role("alert")).to_be_visible()
    shown = im.solve("taxed-growth", "band-tax")
    expect(explore.page.locator(".headline")).to_have_text(shown.headline())
    assert [explore.traces(chart) for chart in MAIN] == traces_of(shown)


@pytest.mark.slow
def test_a_drawing_error_is_reported_and_the_next_move_draws(visit):
    explore = visit("?model=taxed-growth")
    explore.page.evaluate(
        "() => { window.react = Plotly.react; Plotly.react = () => { Plotly.react = react; "
        "throw new Error('no ink'); }; }"
    )
    explore.type("tax_rate", "0.3", "failed")
    expect(explore.page.locator("#notice")).to_contain_text("could not be drawn: no ink")
    explore.type("tax_rate", "0.35")
    assert [explore.traces(c) for c in MAIN] == traces_of(im.solve("taxed-growth", tax_rate=0.35))
    expect(explore.page.locator("#notice")).to_be_empty()
    explore.errors.clear()


@pytest.mark.slow
def test_the_page_works_where_storage_is_blocked(visit):
    explore = visit()
    explore.context.add_init_script(
        "for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name,"
        " { configurable: true, get() { throw new DOMException('blocked', 'SecurityError'); } });"
    )
    explore.page.reload()
    explore.wait().button("Theme").click()
    assert "growth_sd=0.02&" in explore.type("growth_sd", "0.02").page.url
