"""The pages, in the order of the navigation bar."""

from . import compare, data, explore, learn, replication, sensitivity

PAGES = (explore.PAGE, compare.PAGE, sensitivity.PAGE, data.PAGE, replication.PAGE, learn.PAGE)
