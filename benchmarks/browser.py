"""Wall time in Chromium: start-up, and from a key press on a slider to the last chart drawn."""

import statistics
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.request import Request, urlopen

from tests.support.explore_page import ExplorePage
from tests.support.servers import QUIET, find_browser, open_browser, running, running_server

MOVES = 12
SETTLING_SECONDS = 4
# A slider of each model, with room for twice that many steps to the right.
SLIDERS = {
    "speculation": "growth_sd",
    "fixed-cost": "max_order_cost",
    "fixed-cost-dsge": "max_order_cost",
    "in-motion": "delivery_cost",
    "in-motion-3": "delivery_cost",
    "taxed-growth": "tax_rate",
    "cash-in-advance": "money_growth_high",
}

_UNDRIVEN = (
    "--headless",
    "--no-sandbox",  # as Playwright starts it; root cannot have the sandbox
    "--no-first-run",
    "--window-size=1440,1040",
    "--remote-debugging-port=0",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)
_FIRST_READY = "performance.getEntriesByName('ready')[0]?.startTime"

# Resolves with the time from the next key press until the page has drawn its charts and tables.
_STOPWATCH = """() => { window.stopwatch = new Promise(resolve => {
  const results = document.getElementById("results");
  document.addEventListener("keydown", ({ timeStamp }) => {
    new MutationObserver((_, watcher) => {
      if (results.dataset.status !== "ready") return;
      watcher.disconnect();
      resolve(performance.now() - timeStamp);
    }).observe(results, { attributeFilter: ["data-status"] });
  }, { once: true, capture: true });
}); }"""


def measure():
    if not find_browser():
        print("No Chromium or Chrome on PATH: the browser timings are skipped.")
        return
    with open_browser() as browser, TemporaryDirectory() as cache:
        yield from _first_start(browser, cache)
        started = time.perf_counter()
        with running_server(INVENTORY_LAB_CACHE=cache) as pool:
            ExplorePage(browser, pool.url).wait().context.close()
            yield "later start: command to four charts", _since(started), None
            label = "running server: a browser's first visit, to four charts"
            pairs = [[visit(browser, pool.url) for visit in (_visit, _driven)] for _ in range(5)]
            alone, driven = _medians(pairs)
            yield f"{label} (under Playwright {driven:,.0f})", alone, 2000
            yield from _moves(browser, pool.url, Path(cache))


def _visit(driver, url):
    """In a new browser that is left alone until it has drawn: a debugger slows scripts' loading."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [find_browser(), *QUIET, *_UNDRIVEN, f"--user-data-dir={profile}", "about:blank"]
        with running(command, r"(?<=DevTools listening on ws://)[^/]+(?=/)") as browser:
            time.sleep(SETTLING_SECONDS)
            urlopen(Request(f"http://{browser.found}/json/new?{url}", method="PUT")).close()
            time.sleep(SETTLING_SECONDS)
            attached = driver.browser_type.connect_over_cdp(f"http://{browser.found}")
            (page,) = (page for page in attached.contexts[0].pages if page.url.startswith(url))
            milliseconds = page.wait_for_function(_FIRST_READY).json_value()
            attached.close()
    return milliseconds


def _driven(browser, url):
    explore = ExplorePage(browser, url).wait()
    milliseconds = explore.page.evaluate(_FIRST_READY)
    explore.context.close()
    return milliseconds


def _first_start(browser, cache):
    started = time.perf_counter()
    with running_server(INVENTORY_LAB_CACHE=cache) as server:
        with urlopen(server.url) as response:
            assert b"Compiling" in response.read()
        yield "first start: command to HTML that says it is compiling", _since(started), None
        explore = ExplorePage(browser, server.url)
        explore.page.wait_for_selector("#activity:has-text('Compiling')")
        yield "first start: command to the full page, saying so", _since(started), 5000
        explore.wait().context.close()
        yield "first start: command to four charts", _since(started), None


def _moves(browser, url, cache):
    command = (sys.executable, "-m", "benchmarks.plain_server")
    with running_server(command, INVENTORY_LAB_CACHE=cache) as floor:
        for model, slider in SLIDERS.items():
            label = f"{model}: slider to last chart"
            ours, plain = (_opened(browser, u, model, seed=0) for u in (url, floor.url))
            # Interleaved, so that both meet the same machine.
            pairs = [[_jump(page, slider) for page in (ours, plain)] for _ in range(MOVES)]
            new, least = _medians(pairs)
            yield f"{label}, a jump to a new value (plain callback {least:.0f})", new, 200
            seen = [_jump(ours, slider, "ArrowLeft") for _ in range(MOVES)]
            yield f"{label}, back to a value seen before", statistics.median(seen), 120
            for page in (ours, plain):
                page.context.close()
            for seed, move, what, target in (
                (0, _jump, "a jump to a value cached on the server", 120),
                (1, _move, "a step to a new value", 200),
            ):
                page = _opened(browser, url, model, seed)
                times = [move(page, slider) for _ in range(MOVES)]
                yield f"{label}, {what}", statistics.median(times), target
                page.context.close()


def _opened(browser, url, model, seed):
    """Another seed makes every value new."""
    explore = ExplorePage(browser, f"{url}?model={model}&seed={seed}").wait()
    for key in ("ArrowLeft", "ArrowRight"):
        _move(explore, SLIDERS[model], key)
    return explore


def _jump(explore, slider, key="ArrowRight"):
    """Two steps at once, which the page has not fetched early."""
    steps = 1 if key == "ArrowRight" else -1
    explore.slider(slider).evaluate("(slider, steps) => slider.stepUp(steps)", steps)
    return _move(explore, slider, key)


def _move(explore, slider, key="ArrowRight"):
    explore.page.evaluate(_STOPWATCH)
    explore.slider(slider).press(key)
    milliseconds = explore.page.evaluate("window.stopwatch")
    explore.page.wait_for_timeout(400)
    return milliseconds


def _medians(pairs):
    return [statistics.median(times) for times in zip(*pairs, strict=True)]


def _since(started):
    return 1000 * (time.perf_counter() - started)
