"""The two ways to serve, whole, on loopback."""

from contextlib import ExitStack, contextmanager
from types import SimpleNamespace

from tests.support.client import Client, fetch
from tests.support.servers import (
    ROOT,
    eventually,
    free_port,
    running_redis,
    running_worker,
    serving,
)

REDIS_PASSWORD = "for-tests"


@contextmanager
def deployed(kind, copies=2, root=ROOT, **environment):
    """`embedded`, or a `cluster` of Redis, and `copies` of both the web process and the worker."""
    with ExitStack() as stack:
        site = SimpleNamespace(kind=kind, workers=[], environment=environment, stack=stack)
        site.root = root
        if kind == "cluster":
            site.redis_port = free_port()
            site.redis = stack.enter_context(running_redis(site.redis_port, REDIS_PASSWORD))
            url = f"redis://:{REDIS_PASSWORD}@127.0.0.1:{site.redis_port}/0"
            environment |= {"INVENTORY_LAB_REDIS_URL": url, "INVENTORY_LAB_WORKERS": 1}
            site.workers = [
                stack.enter_context(running_worker(root, **environment)) for _ in range(copies)
            ]
        count = copies if kind == "cluster" else 1
        site.servers = [stack.enter_context(serving(root, **environment)) for _ in range(count)]
        site.client = lambda: Client(*(server.url for server in site.servers))
        site.log = lambda: "".join(one.log() for one in (*site.servers, *site.workers))
        site.is_healthy = lambda: all(fetch(f"{s.url}health").status == 200 for s in site.servers)
        programs = [one.process for one in (*site.servers, *site.workers)]
        eventually(lambda: site.is_healthy() or any(one.poll() for one in programs))
        assert site.is_healthy(), site.log()
        yield site
