"""The pages, in the order of the navigation bar."""

from . import compare, explore, replication

PAGES = (explore.PAGE, compare.PAGE, replication.PAGE)
