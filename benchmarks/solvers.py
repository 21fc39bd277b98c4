"""CPU time on one core, after compilation: the median over nearby slider positions.

A position of a track is the mean over the whole range of each of the first few sliders.
"""

import json
import statistics
import subprocess
import sys
import time
from functools import partial

from plotly.io.json import to_json_plotly

import inventory_models as im
from callbacks.jobs.solved import forget
from callbacks.live.positions import PART, Scale
from callbacks.pages.explore.view import track, view, warm_up
from inventory_models.core.model import ignore_progress

RUNS = 60
SLIDERS, POSITION_TARGET = 4, 10

# Model: the slider that is moved, and the targets for a solve and for a whole move.
CASES = {
    "speculation": ("growth_sd", 5, 50),
    "fixed-cost": ("max_order_cost", 7, 50),
    "fixed-cost-dsge": ("max_order_cost", 7, 50),
    "in-motion": ("delivery_cost", 25, 80),
    "taxed-growth": ("tax_rate", 2, 30),
    "cash-in-advance": ("money_growth_high", 2, 30),
}


def measure():
    for model, (slider, solve_target, move_target) in CASES.items():
        warm_up(im.catalogue()[model])
        start = im.scenario(model).parameters[slider]
        scenarios = [im.scenario(model, **{slider: start * (1 + i / 500)}) for i in range(RUNS)]
        if not model.startswith("fixed-cost"):
            yield f"{model}: solve", median_ms(im.solve, scenarios), solve_target
        else:
            with_moments = median_ms(lambda s: im.solve(s).statistics(), scenarios)
            yield (
                f"{model}: solve and moments, control economy included",
                with_moments,
                solve_target,
            )
        yield f"{model}: a slider move, to JSON", median_ms(slider_move, scenarios), move_target
    for model in im.catalogue().values():
        yield f"{model.id}: a position of a track", position_ms(model), POSITION_TARGET
    solution = im.solve("speculation")
    million = partial(solution.simulate, 1_000_000)
    yield "speculation: simulate a million quarters", median_ms(million, range(3)), None
    yield from _slow_methods()


def _slow_methods():
    cases = [
        ("speculation", "grid", {"capital_points": 100}, 80),
        ("speculation", "grid", {"capital_points": 800}, 1000),
        ("fixed-cost", "krusell-smith", {}, 30_000),
    ]
    for model, method, settings, target in cases:
        scenario = im.scenario(model, method=method, **settings)
        im.solve(scenario)
        label = f"{model}: {method} {''.join(map(str, settings.values()))}"
        yield (
            f"{label}, peak {peak_megabytes(scenario)} MB",
            median_ms(im.solve, [scenario] * 3),
            target,
        )


def peak_megabytes(scenario):
    """Of a new process that does nothing else. Linux only."""
    script = (
        "import sys, inventory_models as im; im.solve(im.scenario_from_link(sys.argv[1])); "
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    done = subprocess.run([sys.executable, "-c", script, scenario.to_query()], capture_output=True)
    return int(done.stdout) // 1000 if done.returncode == 0 else "unknown"


def slider_move(scenario):
    to_json_plotly(view(ignore_progress, {"scenario": scenario.to_dict()}), engine="json")


def position_ms(model):
    warm_up(model)
    scenario = model.scenario()
    sliders = [
        Scale(name, parameter.slider, ())
        for name, parameter in model.parameters.items()
        if getattr(parameter, "slider", None) and name not in scenario.unused()
    ]
    request = {"model": model.id, "preset": scenario.preset, "method": scenario.method}
    means = []
    for scale in sliders[:SLIDERS]:
        top = max((scale.last - 1) // PART, 0).bit_length()  # the part that spans the slider
        part = {"slider": scale.name, "values": {}, "level": top, "block": 0}
        forget()
        started = time.process_time()
        reply = track(ignore_progress, request | part)
        means.append((time.process_time() - started) / len(json.loads(reply["part"])["frames"]))
    return 1000 * statistics.mean(means)


def median_ms(work, inputs):
    times = []
    for item in inputs:
        started = time.process_time()
        work(item)
        times.append(time.process_time() - started)
    return 1000 * statistics.median(times)
