"""The sweep command, in wall time from start to exit, with no cache."""

import os
import subprocess
import sys
import time


def measure():
    run(2, 2)  # loads or compiles the kernels
    (one, _), (two, memory) = run(41, 1), run(41, 2)
    yield "41 × 41 map of fixed-cost, one core", one, None
    yield f"  on two cores, {one / two:.2f} times as fast (target 1.7)", two, 10_000
    large, more = run(130, 2)
    yield f"  130 × 130; largest worker {more} MB, against {memory} MB", large, round(11 * two)


def run(points, workers):
    """Milliseconds, and the peak memory of the largest worker."""
    script = (
        "import resource, sys; from callbacks.cli import main; main(standalone_mode=False); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1000)"
    )
    axes = (f"max_order_cost=0.2:0.6:{points}", f"storage_cost=0.008:0.02:{points}")
    options = [*(f"--vary={axis}" for axis in axes), f"--workers={workers}", "--no-cache"]
    command = [sys.executable, "-c", script, "sweep", "fixed-cost", *options, "--csv", os.devnull]
    started = time.perf_counter()
    done = subprocess.run(command, capture_output=True, check=True)
    return 1000 * (time.perf_counter() - started), int(done.stdout)
