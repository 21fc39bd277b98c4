"""`make bench`: every timed figure, beside its target."""

import os
import platform

for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[name] = "1"

from . import browser, solvers  # noqa: E402

print(f"{platform.platform()}, Python {platform.python_version()}, {os.cpu_count()} cores")
for measure in (solvers.measure, browser.measure):
    for label, milliseconds, target in measure():
        verdict = "" if target is None else "met" if milliseconds <= target else "MISSED"
        goal = "" if target is None else f"target {target:,} ms"
        print(f"{label:<68}{milliseconds:>10,.1f} ms  {goal:<18}{verdict}", flush=True)
