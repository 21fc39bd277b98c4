"""How often a drag of the first slider redraws the four charts, against `Plotly.animate` alone.

The mouse's events go out on a clock. Playwright's own mouse would wait for the page to take each,
so a slow page would get a slow drag.
"""

import asyncio
import time

from playwright.async_api import async_playwright

from tests.support.explore_page import FIRST_START_MS
from tests.support.servers import QUIET, find_browser

from .figures import Figure

GRAPHS = "#main-charts .js-plotly-plot"
EVENTS_A_SECOND, HOVER_SECONDS, DRAG_SECONDS, ALONE_SECONDS = 50, 1, 3, 2
_LEAST_STEPS_A_SECOND, _THUMB_PIXELS, _QUIET_SECONDS = 40, 16, 0.5

# A redraw counts once plotly has drawn every chart, and the points differ from the last redraw's.
_COUNTER = """selector => {
  const graphs = [...document.querySelectorAll(selector)], drawn = new Set();
  const sum = (numbers) => (numbers ?? []).reduce((a, b, i) => a + (i + 1) * (+b || 0), 0);
  const points = () => `${graphs.map(({ data }) => data.map(({ x, y }) => [sum(x), sum(y)]))}`;
  let last = points();
  window.redraws = [];
  for (const graph of graphs) for (const name of ["plotly_afterplot", "plotly_animated"]) {
    graph.on(name, () => {
      if (drawn.add(graph).size < graphs.length) return;
      drawn.clear();
      if (last !== (last = points())) redraws.push(performance.now());
    });
  }
  return graphs.length;
}"""

_HAND = """slider => {
  let at = slider.valueAsNumber;
  window.hand = { steps: 0 };
  addEventListener("pointerdown", ({ timeStamp }) => (hand.from = timeStamp), true);
  addEventListener("pointerup", ({ timeStamp }) => (hand.to = timeStamp), true);
  addEventListener("input", () => {
    hand.steps += Math.abs(at - (at = slider.valueAsNumber)) / slider.step;
  }, true);
  const { x, y, width, height } = slider.getBoundingClientRect(), span = slider.max - slider.min;
  const [share, steps] = [(at - slider.min) / span, span / slider.step];
  return { x, y: y + height / 2, width, share, steps };
}"""

_DRAGGED = """() => {
  const seconds = (hand.to - hand.from) / 1000;
  const count = redraws.filter(time => time > hand.from && time <= hand.to).length;
  return [count / seconds, hand.steps / seconds];
}"""

_ALONE = """async ([selector, seconds]) => {
  const graphs = [...document.querySelectorAll(selector)];
  const frame = { duration: 0, redraw: false };
  const atOnce = { mode: "immediate", transition: { duration: 0 }, frame };
  const shrunk = (numbers, by) => numbers?.map(one => (typeof one === "number" ? one * by : one));
  const frames = [0.99, 0.98, 0.97, 0.96].map(by =>
    graphs.map(({ data }) => data.map(({ x, y }) => ({ x, y: shrunk(y, by) }))));
  const [before, from] = [redraws.length, performance.now()];
  for (let n = 0; performance.now() - from < 1000 * seconds; n++) {
    const points = frames[n % frames.length];
    await Promise.all(graphs.map((graph, i) => Plotly.animate(graph, { data: points[i] }, atOnce)));
  }
  return (redraws.length - before) / ((performance.now() - from) / 1000);
}"""


def measure(url, model):
    (redraws, steps), alone = asyncio.run(_rates(url))
    speed = f"{steps:.0f} steps/s" + (" (TOO SLOW)" if steps < _LEAST_STEPS_A_SECOND else "")
    label = f"{model}: a drag of {speed}; {redraws:.1f} redraws/s, animate alone {alone:.1f}"
    return Figure(label, 100 * redraws / alone, 70, "%", at_least=True)


async def _rates(url):
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=find_browser(), args=QUIET)
        page = await browser.new_page(viewport={"width": 1440, "height": 900})
        mouse, asked = await page.context.new_cdp_session(page), [0.0]
        page.on("requestfinished", lambda _: asked.append(time.monotonic()))
        await page.goto(url)
        await page.wait_for_selector("#results[data-status=ready]", timeout=FIRST_START_MS)
        await _drag(page, mouse)
        await page.wait_for_selector("#results:is([data-status=ready], [data-status=failed])")
        dragged = await page.evaluate(_DRAGGED)
        while time.monotonic() - asked[-1] < _QUIET_SECONDS:  # solving would slow the yardstick
            await asyncio.sleep(0.1)
        alone = await page.evaluate(_ALONE, [GRAPHS, ALONE_SECONDS])
        await browser.close()
    return dragged, alone


async def _drag(page, mouse):
    """From the thumb towards the farther end, then to and fro, by a step or a pixel at least."""
    slider = await page.locator(".control [type=range]").first.evaluate(_HAND)
    left, length = slider["x"] + _THUMB_PIXELS / 2, slider["width"] - _THUMB_PIXELS
    x = left + slider["share"] * length
    stride = max(length / slider["steps"], 1) * (1 if slider["share"] < 0.5 else -1)

    def send(kind, **buttons):
        event = {"type": kind, "x": x, "y": slider["y"], **buttons}
        return asyncio.create_task(mouse.send("Input.dispatchMouseEvent", event))

    sent, started = [send("mouseMoved")], time.monotonic() + HOVER_SECONDS
    assert await page.evaluate(_COUNTER, GRAPHS) == 4
    await asyncio.sleep(started - time.monotonic())
    sent.append(send("mousePressed", button="left", buttons=1, clickCount=1))
    for count in range(1, EVENTS_A_SECOND * DRAG_SECONDS + 1):
        await asyncio.sleep(started + count / EVENTS_A_SECOND - time.monotonic())
        stride = stride if left <= x + stride <= left + length else -stride
        x += stride
        sent.append(send("mouseMoved", button="left", buttons=1))
    await asyncio.gather(*sent, send("mouseReleased", button="left", clickCount=1))
