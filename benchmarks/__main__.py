"""`make bench`: every timed figure, beside its target. Name parts to run only those.

The part `coverage` takes minutes, and runs only if it is named.
"""

import argparse
import importlib
import os
import platform
from pathlib import Path

from .figures import Figure

PARTS = ("solvers", "sweeps", "estimation", "load", "browser")
MEASURES = {"load": ("bursts", "crowd", "moves"), "browser": ("start", "visit", "typed", "drag")}

for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[name] = "1"

parser = argparse.ArgumentParser(prog="make bench ARGS=...", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join((*PARTS, "coverage")))
served = parser.add_argument_group("for load and browser")
served.add_argument("--only", choices=sum(MEASURES.values(), ()), help="one measure")
served.add_argument("--model", help="one model; load's is otherwise speculation")
served.add_argument("--back-end", choices=("embedded", "cluster"), help="one back end, for load")
served.add_argument(
    "--app",
    type=Path,
    default=Path(__file__).parents[1] / "app.py",
    help="another checkout's app.py, to measure it by the same method",
)
options = parser.parse_args()
if unknown := set(options.parts) - {*PARTS, "coverage"}:
    parser.error(f"there is no part {unknown.pop()}")
if not options.app.is_file():
    parser.error(f"there is no file {options.app}")
options.root = options.app.resolve().parent
default = [part for part in MEASURES if options.only in MEASURES[part]] or PARTS

print(f"{platform.platform()}, Python {platform.python_version()}, {os.cpu_count()} cores")
for part in options.parts or default:
    measure = importlib.import_module(f"benchmarks.{part}").measure
    wanted = [one for one in MEASURES.get(part, ()) if options.only in (None, one)]
    for row in measure(wanted, options) if part in MEASURES else measure():
        print(Figure(*row), flush=True)
