import os
import sys

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
pytest.register_assert_rewrite("support")

# Many tests start the grader as a program, and some install it. Each module should be compiled
# once, when it is first imported: not at every start, and not for the whole of every library.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
os.environ["PIP_COMPILE"] = "false"
sys.dont_write_bytecode = False
# Only the tests of the checker itself need its 16 MB in every handout.
os.environ["GRADER_NO_CHECKER"] = "1"


@pytest.fixture
def here(tmp_path, monkeypatch):
    """An empty folder, which is also the current one."""
    monkeypatch.chdir(tmp_path)
    return tmp_path
