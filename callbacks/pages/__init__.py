"""The pages. Any module or package here that defines PAGE is one."""

import pkgutil
from importlib import import_module

from .page import Page

_MODULES = (import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__))
PAGES: tuple[Page, ...] = tuple(
    sorted((one.PAGE for one in _MODULES if hasattr(one, "PAGE")), key=lambda page: page.order)
)
