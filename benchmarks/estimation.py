"""Wang, Wen and Xu's nine parameters on two cores, and two with their errors; in wall time."""

import time

import inventory_models as im
from tests.support.simulated import simulated_targets


def measure():
    im.solve("fixed-cost-dsge").moments()
    started = time.perf_counter()
    found = im.estimate("fixed-cost-dsge", workers=2)
    label = f"Estimate nine parameters from four starts; distance {found.distance:.4f}"
    yield label, 1000 * (time.perf_counter() - started), 20_000

    data = simulated_targets(im.solve("fixed-cost", tfp_sd=0.02, tfp_persistence=0.9), 160, 1)
    for weighting in ("identity", "efficient"):
        started = time.perf_counter()
        free = ["tfp_sd", "tfp_persistence"]
        im.estimate("fixed-cost", free, data=data, weighting=weighting, starts=1).verdict()
        label = f"Estimate two from one start, with errors; {weighting} weights"
        yield label, 1000 * (time.perf_counter() - started), 2_000
