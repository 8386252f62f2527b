"""Worker processes, of which one may crash or hang without losing the others' work."""

from __future__ import annotations

import multiprocessing
import signal
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from multiprocessing import parent_process
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

PATIENCE = 120.0
"""Seconds in one stage after which a worker is taken to hang. Step budgets end far sooner."""
_AHEAD = 4
_IDLE = -1000

R = TypeVar("R")
Work = Callable[[int, frozenset[int], Callable[[int], None]], R]
"""Given a job's number, the stages that were fatal before, and a function to call on each stage."""
_Job = tuple[int, frozenset[int]]


def _serve(work: Work[R], pipe: Connection, progress: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = parent_process()

    def enter(stage: int) -> None:
        progress[0] = stage
        progress[1] += 1

    with suppress(EOFError, ConnectionError):
        while parent and pipe in wait([pipe, parent.sentinel], timeout=PATIENCE * 10):
            number, fatal = pipe.recv()
            result = work(number, fatal, enter)
            enter(_IDLE)
            pipe.send(result)


class _Worker:
    def __init__(self, work: Work[R]) -> None:
        self.progress = multiprocessing.RawArray("l", [_IDLE, 0])
        self.pipe, theirs = multiprocessing.Pipe()
        arguments = (work, theirs, self.progress)
        self.process = multiprocessing.Process(target=_serve, args=arguments, daemon=True)
        self.process.start()
        theirs.close()
        self.jobs: deque[_Job] = deque()
        self._seen = (-1, 0.0)

    def hangs(self) -> bool:
        if self._seen[0] != self.progress[1]:
            self._seen = (self.progress[1], time.monotonic())
        return time.monotonic() - self._seen[1] > PATIENCE

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def run_jobs(work: Work[R], count: int, processes: int) -> Iterator[tuple[int, R | None]]:
    """Yield each job's result as it ends, or None if the job fails twice in the same stage."""
    waiting: deque[_Job] = deque((number, frozenset()) for number in range(count))
    workers: list[_Worker] = []
    try:
        while waiting or any(worker.jobs for worker in workers):
            while len(workers) < min(processes, len(waiting)):
                workers.append(_Worker(work))
            for worker in workers:
                ahead = _AHEAD if len(waiting) > _AHEAD * len(workers) else 1
                while waiting and len(worker.jobs) < ahead:
                    worker.jobs.append(waiting.popleft())
                    with suppress(OSError):  # a dead worker is noticed below
                        worker.pipe.send(worker.jobs[-1])
            busy = [worker for worker in workers if worker.jobs]
            ready = wait([worker.pipe for worker in busy], timeout=min(1.0, PATIENCE / 4))
            for worker in busy:
                if worker.pipe in ready:
                    try:
                        result = worker.pipe.recv()
                    except (EOFError, OSError):
                        pass
                    else:
                        yield worker.jobs.popleft()[0], result
                        continue
                elif not worker.hangs():
                    continue
                worker.stop()
                workers.remove(worker)
                (number, fatal), stage = worker.jobs.popleft(), worker.progress[0]
                waiting.extendleft(reversed(worker.jobs))
                if stage in fatal:
                    yield number, None
                else:
                    waiting.appendleft((number, fatal | {stage}))
    finally:
        for worker in workers:
            worker.stop()
