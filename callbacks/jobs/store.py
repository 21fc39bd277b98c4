"""Where a job keeps work that other jobs can use."""

from functools import cache

from inventory_models.analysis.cache import Store

from ..settings import Settings


@cache
def shared_store() -> Store:
    """Opened on first use, in the worker: a connection must not cross a fork."""
    settings = Settings.from_environment()
    if not settings.redis_url:
        return settings.open_results()
    from .cluster.ledger import Ledger

    return Ledger(settings.redis_url)
