"""Christiano and Fitzgerald's numbers and figures."""

from .figures import FIGURES
from .numbers import CLAIMS

__all__ = ["CLAIMS", "FIGURES"]
