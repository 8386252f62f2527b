"""Workers end with the process that started them."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest
from support import write

PARENT = """
import multiprocessing, os, sys
from grader.classroom.pool import run_jobs

def work(number, fatal, enter):
    os.write(1, b"busy\\n")
    {endless}

if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv[1])
    list(run_jobs(work, 2, 2))
"""
IN_PYTHON, IN_C = "while True: pass", "sum(range(10**15))"


@pytest.mark.skipif(sys.platform != "linux", reason="a call into C is stopped only on Linux")
@pytest.mark.parametrize(
    ("method", "endless"), [("fork", IN_C), ("spawn", IN_C), ("forkserver", IN_PYTHON)]
)
def test_busy_workers_end_when_their_parent_is_killed(method, endless, tmp_path):
    write(tmp_path, {"parent.py": PARENT.format(endless=endless)})
    command = [sys.executable, tmp_path / "parent.py", method]
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as parent:
        try:
            assert [parent.stdout.readline(), parent.stdout.readline()] == [b"busy\n"] * 2
            parent.kill()
            parent.communicate(timeout=60)  # the output ends once no worker holds it open
        finally:
            with suppress(ProcessLookupError):
                os.killpg(parent.pid, signal.SIGKILL)
