"""Wall time in Chromium: start-up, and from a key press on a slider to the last chart drawn."""

import statistics
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.request import urlopen

from tests.support.explore_page import ExplorePage
from tests.support.servers import find_browser, open_browser, running_server

MOVES = 20
SLIDER = "growth_sd"

_SAYS_COMPILING = "document.getElementById('activity')?.textContent.includes('Compiling')"

# Resolves with the time from the next key press until every main chart has been drawn again.
_STOPWATCH = """() => { window.stopwatch = new Promise(resolve => {
  document.addEventListener("keydown", ({ timeStamp }) => {
    const plots = [...document.querySelectorAll("#main-charts .plot")];
    const redrawn = plots.map(plot => new Promise(done => plot.once("plotly_afterplot", done)));
    Promise.all(redrawn).then(() => resolve(performance.now() - timeStamp));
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
            pooled = ExplorePage(browser, pool.url).wait()
            yield "later start: command to four charts", _since(started), None
            pooled.press(SLIDER, "ArrowLeft").press(SLIDER, "ArrowRight")
            started = time.perf_counter()
            ExplorePage(browser, pool.url).wait().context.close()
            yield "running server: fresh browser to four charts", _since(started), None
            yield from _moves(browser, pooled, Path(cache))


def _first_start(browser, cache):
    started = time.perf_counter()
    with running_server(INVENTORY_LAB_CACHE=cache) as server:
        with urlopen(server.url) as response:
            assert b"Compiling" in response.read()
        yield "first start: command to HTML that says it is compiling", _since(started), None
        explore = ExplorePage(browser, server.url)
        explore.page.wait_for_function(_SAYS_COMPILING)
        yield "first start: command to the full page, saying so", _since(started), 5000
        explore.wait().context.close()
        yield "first start: command to four charts", _since(started), None


def _moves(browser, pooled, cache):
    command = (sys.executable, "-m", "benchmarks.plain_server")
    with running_server(command, INVENTORY_LAB_CACHE=cache) as floor:
        plain = ExplorePage(browser, floor.url).wait()
        plain.press(SLIDER, "ArrowLeft").press(SLIDER, "ArrowRight")
        # Interleaved, so that both meet the same machine.
        pairs = [[_move(page, "ArrowRight") for page in (pooled, plain)] for _ in range(MOVES)]
        new, plain_new = (statistics.median(times) for times in zip(*pairs, strict=True))
        cached = statistics.median(_move(pooled, "ArrowLeft") for _ in range(MOVES))
    yield "slider to last chart: plain callback", plain_new, None
    yield "slider to last chart: background callback, new value", new, None
    yield "slider to last chart: background less plain", new - plain_new, 40
    yield "slider to last chart: background callback, cached value", cached, None


def _move(explore, key):
    explore.page.evaluate(_STOPWATCH)
    explore.press(SLIDER, key)
    milliseconds = explore.page.evaluate("window.stopwatch")
    explore.page.wait_for_timeout(250)
    return milliseconds


def _since(started):
    return 1000 * (time.perf_counter() - started)
