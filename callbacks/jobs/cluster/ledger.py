"""What web processes and workers tell each other through Redis. It is all JSON, and all expires.

flight:KEY   the job that is answering a request
state:JOB    its progress; a worker must keep renewing it, or the job is lost
wanted:JOB   the tickets that wait for it, each with the time it was last polled
reply:JOB    its reply, as a list of one, since Redis can wait for a list
ticket:NAME  a page's claim on a job or a stored result
lane:LANE    what a lane's workers are doing, while there are any
stored:KEY   the result cache
"""

import json
import logging
import secrets
from typing import Any

import redis
from celery import Celery
from redis.backoff import NoBackoff
from redis.retry import Retry

from inventory_models import InputError

from ...settings import Lane
from ..backend import TICKET_SECONDS
from ..keys import code_version
from ..protocol import Reply

TASK = "inventory_lab.job"
LEASE_SECONDS = 8
_STORED_SECONDS = 7 * 24 * 3600
_TICKET_SECONDS = int(TICKET_SECONDS)
_TIMEOUT_SECONDS = 3
_log = logging.getLogger(__name__)

# These run inside Redis, so that two web processes cannot both begin or both end one job.
_JOIN = """
local prefix, key, job, ticket, state, seconds, patience, room = unpack(ARGV)
local flying = redis.call('GET', prefix .. 'flight:' .. key)
if flying and redis.call('EXISTS', prefix .. 'state:' .. flying) == 1 then job = flying
elseif redis.call('EXISTS', prefix .. 'stored:' .. key) == 1 then return 'stored'
elseif redis.call('LLEN', KEYS[1]) >= tonumber(room) then return 'busy'
else
  redis.call('SET', prefix .. 'flight:' .. key, job, 'EX', patience)
  redis.call('SET', prefix .. 'state:' .. job, state, 'EX', patience)
end
redis.call('ZADD', prefix .. 'wanted:' .. job, redis.call('TIME')[1], ticket)
redis.call('EXPIRE', prefix .. 'wanted:' .. job, seconds)
return job
"""
_LEAVE = """
local prefix, job, ticket, seconds = unpack(ARGV)
local wanted = prefix .. 'wanted:' .. job
redis.call('ZREM', wanted, ticket)
redis.call('ZREMRANGEBYSCORE', wanted, 0, redis.call('TIME')[1] - seconds)
if redis.call('EXISTS', wanted) == 1 then return 1 end
redis.call('DEL', prefix .. 'reply:' .. job, prefix .. 'state:' .. job)
return 0
"""


def celery_app(url: str) -> Celery:
    app = Celery("inventory-lab", broker=url, set_as_current=False)
    timeouts = {"socket_timeout": _TIMEOUT_SECONDS, "socket_connect_timeout": _TIMEOUT_SECONDS}
    app.conf.update(
        accept_content=["json"],
        task_serializer="json",
        task_ignore_result=True,
        task_publish_retry_policy={"max_retries": 1, "interval_start": 0},
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_transport_options={**timeouts, "health_check_interval": 10},
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_hijack_root_logger=False,
        worker_redirect_stdouts=False,
    )
    return app


class Ledger:
    """Names include the code's version, so that a worker never answers for another release.

    It is also the cluster's result cache. Its other methods raise RedisError if Redis is away.
    """

    def __init__(self, url: str) -> None:
        try:
            self._redis: Any = redis.Redis.from_url(
                url,
                socket_timeout=_TIMEOUT_SECONDS,
                socket_connect_timeout=_TIMEOUT_SECONDS,
                retry=Retry(NoBackoff(), 1),  # a connection from before a restart fails once
                max_connections=1000,
            )
        except ValueError:
            raise InputError(
                "INVENTORY_LAB_REDIS_URL is not a valid URL. Percent-encode its password."
            ) from None
        self._prefix = f"inventory-lab:{code_version()}:"
        self._join, self._leave = map(self._redis.register_script, (_JOIN, _LEAVE))

    def queue(self, lane: Lane) -> str:
        return f"{self._prefix}{lane}"

    def has_queue(self, lane: Lane) -> bool:
        return bool(self._redis.llen(self.queue(lane)))

    def get_bytes(self, key: str) -> bytes | None:
        try:
            stored: bytes | None = self._redis.get(self._name("stored", key))
        except redis.RedisError as error:
            _log.warning("Could not read a cached result: %s", error)
            return None
        return stored

    def put_bytes(self, key: str, value: bytes) -> None:
        try:
            self._redis.set(self._name("stored", key), value, ex=_STORED_SECONDS)
        except redis.RedisError as error:
            _log.warning("Could not cache a result: %s", error)

    def forget(self, kind: str, name: str) -> None:
        self._redis.delete(self._name(kind, name))

    def read(self, kind: str, name: str) -> Any:
        return _parsed(self._redis.get(self._name(kind, name)))

    def write(self, kind: str, name: str, value: object, seconds: int = _TICKET_SECONDS) -> None:
        self._redis.set(self._name(kind, name), json.dumps(value), ex=seconds)

    def shared_secret(self, own: str) -> str:
        """The first one offered. Every web process keeps offering it, in case Redis restarts."""
        name = "inventory-lab:secret"
        self._redis.set(name, own, nx=True)
        return str((self._redis.get(name) or own.encode()).decode())

    def join(self, lane: Lane, key: str, ticket: str, patience: int, room: int) -> tuple[str, bool]:
        """The job for a request, or "stored" or "busy"; and whether the caller must queue it."""
        new, waiting = secrets.token_hex(16), json.dumps({"activity": "Waiting for a worker"})
        arguments = (self._prefix, key, new, ticket, waiting, _TICKET_SECONDS, patience, room)
        job = self._join([self.queue(lane)], arguments).decode()
        return job, job == new

    def progress(self, key: str) -> Any:
        job = self._redis.get(self._name("flight", key))
        return job and self.read("state", job.decode())

    def still_waiting(self, job: str, ticket: str) -> None:
        wanted = self._name("wanted", job)
        steps = self._redis.pipeline().zadd(wanted, {ticket: self._redis.time()[0]}, xx=True)
        steps.expire(wanted, _TICKET_SECONDS).expire(self._name("ticket", ticket), _TICKET_SECONDS)
        steps.execute()

    def leave(self, job: str, ticket: str = "") -> bool:
        """Give up a ticket, and any that are no longer polled. Whether others still wait."""
        return bool(self._leave([], (self._prefix, job, ticket, _TICKET_SECONDS)))

    def renew(self, key: str, job: str, progress: object) -> bool:
        """Report progress and extend the job's lease. Whether anybody still waits for it."""
        if not self.leave(job):
            return False
        steps = self._redis.pipeline().expire(self._name("flight", key), LEASE_SECONDS)
        steps.set(self._name("state", job), json.dumps(progress), ex=LEASE_SECONDS).execute()
        return True

    def finish(self, job: str, reply: Reply) -> None:
        name = self._name("reply", job)
        steps = self._redis.pipeline().rpush(name, json.dumps(reply, separators=(",", ":")))
        steps.expire(name, _TICKET_SECONDS).delete(self._name("state", job)).execute()
        self.leave(job)

    def reply(self, job: str, seconds: float = 0) -> Reply | None:
        """Moving a list's one item onto itself waits for it, and leaves it for other tickets."""
        name = self._name("reply", job)
        found = self._redis.blmove(name, name, seconds) if seconds else self._redis.lindex(name, 0)
        reply: Reply | None = _parsed(found)
        return reply

    def _name(self, kind: str, name: str) -> str:
        return f"{self._prefix}{kind}:{name}"


def _parsed(text: bytes | None) -> Any:
    try:
        return json.loads(text or b"null")
    except ValueError:
        return None
