"""`make bench-peers`: other tools timed beside us. Name models to run only those.

The exit status is 1 if answers disagree, ours is less accurate, or a peer cannot run. A missed
speed target is only reported.
"""

import argparse
import importlib
import os
import platform
import sys

# Model: the peer's module, and how many times faster we aim to be.
ROWS = {
    "fixed-cost-dsge": ("dynare", 100),
    "in-motion": ("dolo", 300),
    "taxed-growth": ("dolo", 100),
    "speculation": ("quantecon", 20),
}


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks.peers", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(ROWS))
    names = parser.parse_args().names or list(ROWS)
    if unknown := [name for name in names if name not in ROWS]:
        parser.error(f"there is no benchmark {unknown[0]}; choose from {', '.join(ROWS)}")

    # Set before numpy is imported. The peers' processes inherit them.
    for library in ("OMP", "OPENBLAS", "MKL", "NUMBA"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    from .race import PeerError

    print(f"{platform.platform()}, Python {platform.python_version()}, {os.cpu_count()} cores")
    failed = []
    for name in names:
        module, target = ROWS[name]
        measure = getattr(
            importlib.import_module(f"{__package__}.{module}"), name.replace("-", "_")
        )
        try:
            result = measure()
        except PeerError as error:
            print(f"\n{name}: NOT RUN. {error}", flush=True)
            failed.append(name)
            continue
        report(name, result, target)
        if not all(check.holds for check in (*result.accuracies, *result.agreements)):
            failed.append(name)
    return f"\nFailed: {', '.join(failed)}" if failed else 0


def report(name, result, target):
    ratio = result.peer_ms / result.our_ms
    lines = [
        f"{'':<38}{'peer':>10}{'ours':>10}",
        f"{'CPU time, ms':<38}{result.peer_ms:>10,.1f}{result.our_ms:>10,.2f}  "
        f"{ratio:,.1f}×, target {target}×: {'met' if ratio >= target else 'MISSED'}",
    ]
    for error in result.accuracies:
        verdict = "no worse" if error.ours <= error.peer else f"a tie, below {error.floor:.0e}"
        lines.append(
            f"{error.label:<38}{error.peer:>10.1e}{error.ours:>10.1e}  "
            f"{verdict if error.holds else 'OURS IS LESS ACCURATE'}"
        )
    for gap in result.agreements:
        lines.append(
            f"{'gap: ' + gap.label:<38}{gap.gap:>20.2g}  {'agree' if gap.holds else 'DISAGREE'}, "
            f"limit {gap.tolerance:g}: {gap.reason}"
        )
    print(f"\n{name} against {result.peer}", *lines, *result.notes, sep="\n  ", flush=True)


if __name__ == "__main__":
    sys.exit(main())
