"""Wang, Wen and Xu's nine parameters, in wall time on two cores."""

import time

import inventory_models as im


def measure():
    im.solve("fixed-cost-dsge").moments()
    started = time.perf_counter()
    found = im.estimate("fixed-cost-dsge", workers=2)
    label = f"Estimate nine parameters from four starts; distance {found.distance:.4f}"
    yield label, 1000 * (time.perf_counter() - started), 20_000
