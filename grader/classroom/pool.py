"""Worker processes, of which one may crash or hang without losing the others' work.

A job has stages, such as one for each question. If a worker dies in a stage, the job is run again
and told which stage that was, so that it can leave it out.
"""

from __future__ import annotations

import gc
import itertools
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from multiprocessing import parent_process
from multiprocessing.connection import Connection, wait
from typing import NamedTuple, TypeVar

PATIENCE = 120.0
"""Seconds in one stage after which a worker is taken to hang. Step budgets end far sooner."""
_JOBS_AHEAD = 4
"""How many jobs a worker is sent at once, so that it need not wait for the next."""
_JOBS_BETWEEN_COLLECTIONS = 300
"""What a cache drops is old, and Python seldom looks for garbage among old objects unasked."""
_BETWEEN_JOBS = -1000
"""A stage that no job uses."""
_PR_SET_PDEATHSIG = 1
"""Linux's number for the request "send me this signal when my parent dies"."""

R = TypeVar("R")
Work = Callable[[int, frozenset[int], Callable[[int], None]], R]
"""Given a job's number, the stages that were fatal before, and a function to call on each stage."""


class _Job(NamedTuple):
    number: int
    fatal_stages: frozenset[int] = frozenset()


class _Progress:
    """Where a worker is. This is in shared memory, so it can be read after the worker dies."""

    def __init__(self) -> None:
        self.stage = multiprocessing.RawValue("l", _BETWEEN_JOBS)
        self.stages_entered = multiprocessing.RawValue("l", 0)

    def enter(self, stage: int) -> None:
        self.stage.value = stage
        self.stages_entered.value += 1


def _end_with_parent() -> None:
    """Make this worker end when its parent does, even if that is killed in the middle of a job."""
    parent = parent_process()
    assert parent, "only a worker calls this"

    def watch() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    if sys.platform == "linux":
        # No thread runs during a long call into C, such as a layout. Linux can stop that too.
        with suppress(ImportError, OSError):
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))


def _serve(work: Work[R], pipe: Connection, progress: _Progress) -> None:
    """Do the jobs that come down the pipe."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # the parent's handler would print a traceback
    _end_with_parent()
    gc.freeze()  # what the worker begins with is never garbage
    with suppress(EOFError, ConnectionError):
        for jobs_done in itertools.count(1):
            job = pipe.recv()
            result = work(job.number, job.fatal_stages, progress.enter)
            progress.enter(_BETWEEN_JOBS)
            pipe.send(result)
            if jobs_done % _JOBS_BETWEEN_COLLECTIONS == 0:
                gc.collect()


class _Worker:
    """The parent's side of one process."""

    def __init__(self, work: Work[R]) -> None:
        self.progress = _Progress()
        self.pipe, theirs = multiprocessing.Pipe()
        arguments = (work, theirs, self.progress)
        self.process = multiprocessing.Process(target=_serve, args=arguments, daemon=True)
        self.process.start()
        theirs.close()
        self.jobs: deque[_Job] = deque()
        """Those sent and not yet answered. It is working on the first."""
        self._stages_seen: int | None = None
        self._last_advance = 0.0

    def send(self, job: _Job) -> None:
        self.jobs.append(job)
        with suppress(OSError):  # a dead worker is noticed when its pipe is read
            self.pipe.send(job)

    def hangs(self) -> bool:
        entered = self.progress.stages_entered.value
        if entered != self._stages_seen:
            self._stages_seen, self._last_advance = entered, time.monotonic()
        return time.monotonic() - self._last_advance > PATIENCE

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def run_jobs(work: Work[R], count: int, processes: int) -> Iterator[tuple[int, R | None]]:
    """Yield each job's result as it ends, or None if the job fails twice in the same stage."""
    waiting = deque(_Job(number) for number in range(count))
    workers: list[_Worker] = []
    try:
        while waiting or any(worker.jobs for worker in workers):
            while len(workers) < min(processes, len(waiting)):
                workers.append(_Worker(work))
            _hand_out(waiting, workers)

            busy = [worker for worker in workers if worker.jobs]
            ready = wait([worker.pipe for worker in busy], timeout=min(1.0, PATIENCE / 4))
            for worker in busy:
                if worker.pipe in ready:
                    try:
                        result = worker.pipe.recv()
                    except (EOFError, OSError):  # it crashed
                        yield from _retire(worker, workers, waiting)
                    else:
                        yield worker.jobs.popleft().number, result
                elif worker.hangs():
                    yield from _retire(worker, workers, waiting)
    finally:
        for worker in workers:
            worker.stop()


def _hand_out(waiting: deque[_Job], workers: list[_Worker]) -> None:
    """Near the end jobs go out one at a time, so that none queues behind a slow one."""
    for worker in workers:
        plenty_left = len(waiting) > _JOBS_AHEAD * len(workers)
        share = _JOBS_AHEAD if plenty_left else 1
        while waiting and len(worker.jobs) < share:
            worker.send(waiting.popleft())


def _retire(
    worker: _Worker, workers: list[_Worker], waiting: deque[_Job]
) -> Iterator[tuple[int, None]]:
    """Stop a failed worker and put its jobs back. Yield the job that failed if it is given up."""
    worker.stop()
    workers.remove(worker)
    failed = worker.jobs.popleft()
    waiting.extendleft(reversed(worker.jobs))
    stage = worker.progress.stage.value
    if stage in failed.fatal_stages:
        yield failed.number, None
    else:
        waiting.appendleft(_Job(failed.number, failed.fatal_stages | {stage}))
