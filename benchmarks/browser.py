"""Wall time in Chromium under Playwright: start-up, a first visit, a typed value and a drag.

It reads only what commit 289bbcf has too, so `--app` can name a checkout of that.
"""

import statistics
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import inventory_models as im
from tests.support.client import fetch
from tests.support.explore_page import ExplorePage
from tests.support.servers import (
    cache_with_kernels,
    eventually,
    find_browser,
    open_browser,
    serving,
)

from . import drag

VISITS, TYPED_VALUES, PAUSE_MS = 5, 7, 300

_FIRST_READY = "performance.getEntriesByName('ready')[0].startTime"
_POINTS = f"""[...document.querySelectorAll("{drag.GRAPHS}")]
  .map(graph => JSON.stringify(graph.data.map(trace => [trace.x, trace.y])))"""

# Resolves with the time from the next key press until the page has drawn its charts.
_STOPWATCH = """() => { window.stopwatch = new Promise((resolve, reject) => {
  const results = document.getElementById("results");
  document.addEventListener("keydown", ({ timeStamp }) => {
    new MutationObserver((_, watcher) => {
      if (results.dataset.status === "failed") reject(new Error(results.innerText));
      if (results.dataset.status !== "ready") return;
      watcher.disconnect();
      resolve(performance.now() - timeStamp);
    }).observe(results, { attributeFilter: ["data-status"] });
  }, { once: true, capture: true });
}); }"""


def measure(wanted, options):
    if not find_browser():
        print("No Chromium or Chrome on PATH: the browser timings are skipped.")
        return
    models = [im.scenario(options.model).model.id] if options.model else list(im.catalogue())
    with TemporaryDirectory() as cache:
        if "start" in wanted:
            yield from _starts(options.root, cache)
        else:
            cache_with_kernels(Path(cache), options.root)
        if wanted == ["start"]:
            return
        with serving(options.root, INVENTORY_LAB_CACHE=cache) as server:
            eventually(lambda: fetch(f"{server.url}health").status == 200)
            with open_browser() as browser:
                if "visit" in wanted:
                    yield _visits(browser, server.url)
                if "typed" in wanted:
                    yield from (_typed(browser, server.url, model) for model in models)
            if "drag" in wanted:
                # Another seed makes every position new to the server.
                yield from (drag.measure(f"{server.url}?model={m}&seed=2", m) for m in models)


def _starts(root, cache):
    with open_browser() as browser:
        started = time.perf_counter()
        with serving(root, INVENTORY_LAB_CACHE=cache) as server:
            assert b"Compiling" in fetch(server.url).content
            yield "first start: command to HTML that says it is compiling", _since(started), None
            explore = ExplorePage(browser, server.url)
            explore.page.wait_for_selector("#activity:has-text('Compiling')")
            yield "first start: command to the full page, saying so", _since(started), 5000
            explore.wait().context.close()
            yield "first start: command to four charts", _since(started), None
        started = time.perf_counter()
        with serving(root, INVENTORY_LAB_CACHE=cache) as server:
            ExplorePage(browser, server.url).wait().context.close()
            yield "later start: command to four charts", _since(started), None


def _visits(browser, url):
    """Each in a new context, whose cache is empty."""
    times = []
    for _ in range(VISITS):
        explore = ExplorePage(browser, url).wait()
        times.append(explore.page.evaluate(_FIRST_READY))
        assert len(explore.page.evaluate(_POINTS)) == 4
        explore.context.close()
    return _median("a browser's first visit, to four charts", times, 3000)


def _typed(browser, url, model):
    """In the first slider's box. The values lie between its steps, so no track has them."""
    explore = ExplorePage(browser, f"{url}?model={model}&seed=1").wait()
    page, control = explore.page, explore.page.locator(".control:has([type=range])").first
    box, step = control.get_by_role("textbox"), control.get_by_role("slider").get_attribute("step")
    start, times = float(box.input_value()), []
    for count in range(1, TYPED_VALUES + 1):
        before = page.evaluate(_POINTS)
        box.fill(f"{start + 1.037 * count * float(step):.9g}")
        page.wait_for_timeout(PAUSE_MS)
        page.evaluate(_STOPWATCH)
        box.press("Enter")
        times.append(page.evaluate("window.stopwatch"))
        assert page.evaluate(_POINTS) != before
    explore.context.close()
    return _median(f"{model}: a typed value, new to the server, to drawn charts", times, 300)


def _median(label, times, target):
    return f"{label} ({min(times):,.0f} to {max(times):,.0f})", statistics.median(times), target


def _since(started):
    return 1000 * (time.perf_counter() - started)
