import functools
import re

import pytest
from hypothesis import settings

import inventory_models as im
from tests.support.servers import ROOT
from tests.support.tools import declare_model

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def solved():
    """`im.solve`, remembered for the whole run."""
    return functools.cache(im.solve)


@pytest.fixture(scope="session")
def added_model(tmp_path_factory):
    """A folder for PYTHONPATH with the guide's example, as an installed package would leave it."""
    folder = tmp_path_factory.mktemp("added")
    guide = (ROOT / "docs" / "adding-a-model.md").read_text(encoding="utf-8")
    source = re.search(r"```python\n(.*?)```", guide, re.DOTALL)[1]
    (folder / "simple_growth.py").write_text(source, encoding="utf-8")
    declare_model(folder, "simple-growth", "simple_growth")
    return folder
