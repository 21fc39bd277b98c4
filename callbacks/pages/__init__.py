"""The pages, in the order of the navigation bar."""

from . import compare, explore, replication, sensitivity

PAGES = (explore.PAGE, compare.PAGE, sensitivity.PAGE, replication.PAGE)
