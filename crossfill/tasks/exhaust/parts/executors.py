"""Where slices run: threads of this process, since the kernel frees the GIL, or a cluster."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count
from typing import Any, TypeVar

from crossfill.formats.messages import Notify
from crossfill.tasks.exhaust.parts.slices import Engines
from crossfill.tasks.exhaust.plan import Plan
from crossfill.tasks.workers.pool import Executor, core_count

T = TypeVar("T")


@contextmanager
def open_executor(plan: Plan, engines: Engines, notify: Notify) -> Iterator[Executor]:
    """The plan's workers. Leaving stops the slices that are running in this process."""
    if plan.scheduler is not None:
        from crossfill.tasks.workers.cluster.executor import cluster_executor

        with cluster_executor(plan.scheduler, engines, notify, needs_kernel=True) as cluster:
            yield cluster
        return
    threads = _Threads(plan.jobs or core_count(), engines)
    try:
        yield threads
    finally:
        engines.clock.cancel()
        threads.pool.shutdown(cancel_futures=True)


class _Threads:
    def __init__(self, workers: int, engines: Engines) -> None:
        self.workers, self._engines = workers, engines
        self.pool = ThreadPoolExecutor(
            workers, initializer=partial(_move_to_core, count()) if workers > 1 else None
        )

    def submit(self, function: Callable[..., T], /, *args: Any) -> Future[T]:
        return self.pool.submit(function, self._engines, *args)


def _move_to_core(turns: Iterator[int]) -> None:
    """Start each new thread on the next core, and leave it free to move on.

    Linux starts them all on one core, and takes some 20 ms to spread them out.
    """
    if hasattr(os, "sched_setaffinity"):
        with suppress(OSError):
            cores = sorted(os.sched_getaffinity(0))
            os.sched_setaffinity(0, [cores[next(turns) % len(cores)]])
            os.sched_setaffinity(0, cores)
