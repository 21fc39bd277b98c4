"""What the machine and its environment offer."""

import os

from .parameters import Integer


def cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def whole_setting(name: str, label: str, default: int, most: int, least: int = 1) -> int:
    """A whole number from an environment variable."""
    declared = Integer(label=label, bounds=(least, most))
    return int(declared.check(name, os.environ.get(name) or default))
