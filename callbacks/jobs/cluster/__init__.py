"""The back end for several machines. Celery carries jobs, and Redis holds all shared state.

Dash's CeleryManager is not used: it queues cached requests, solves equal ones twice, can drop a
result that arrives between two of its calls, and cannot stop a compiled kernel.
"""

from importlib.util import find_spec

from inventory_models import InputError

if not (find_spec("celery") and find_spec("redis")):
    raise InputError('A Redis URL needs Celery. In the checkout, run: pip install ".[celery]"')
