import re
import shutil

import pytest

from tests.support.deployments import deployed
from tests.support.servers import ROOT, checkout_with_pages
from tests.support.tools import require
from tests.support.trial import Trial

LIMITS = {"INVENTORY_LAB_QUICK_SECONDS": 12, "INVENTORY_LAB_QUEUE": 70, "INVENTORY_LAB_WORKERS": 2}


def site_of(kind, tmp_path_factory):
    trial = Trial(tmp_path_factory.mktemp(kind))
    page = (ROOT / "tests" / "support" / "trial_page.py").read_text(encoding="utf-8")
    root = checkout_with_pages(trial.folder / "checkout", trial=page)
    with deployed(kind, root=root, **trial.environment, **LIMITS) as site:
        site.trial = trial
        yield site
        faulty = re.findall(r"job=(\S+).*Something went wrong", site.log())
        assert set(faulty) <= {"jobs.ordinary.run_callback"}  # the trial page has bugs on purpose


@pytest.fixture(scope="package")
def embedded(tmp_path_factory):
    yield from site_of("embedded", tmp_path_factory)


@pytest.fixture(scope="package")
def cluster(tmp_path_factory):
    require(shutil.which("redis-server"), "redis-server")
    yield from site_of("cluster", tmp_path_factory)


@pytest.fixture(params=["embedded", "cluster"])
def site(request):
    return request.getfixturevalue(request.param)
