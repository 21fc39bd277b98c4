"""`make bench`: every timed figure, beside its target. Name parts to run only those.

The part `coverage` takes minutes, and runs only if it is named.
"""

import importlib
import os
import platform
import sys

PARTS = ("solvers", "sweeps", "estimation", "load", "browser")

for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[name] = "1"

print(f"{platform.platform()}, Python {platform.python_version()}, {os.cpu_count()} cores")
for part in sys.argv[1:] or PARTS:
    for label, milliseconds, target in importlib.import_module(f"benchmarks.{part}").measure():
        verdict = "" if target is None else "met" if milliseconds <= target else "MISSED"
        goal = "" if target is None else f"target {target:,} ms"
        print(f"{label:<68}{milliseconds:>10,.1f} ms  {goal:<18}{verdict}", flush=True)
