"""Run a round's jobs on some threads, with the results that one thread would give."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from crossfill.solvers.interface import Progress, TimeUp
from crossfill.tasks.workers.waiting import result_of

T = TypeVar("T")
Job = Callable[[Progress], T]


class JobRunner:
    """While entered, runs jobs. Each has meters of its own, and stops when the whole run does."""

    def __init__(self, threads: int, progress: Progress) -> None:
        self._pool = ThreadPoolExecutor(threads) if threads > 1 else None
        self._progress, self._all_jobs = progress, progress.child()

    def __enter__(self) -> JobRunner:
        return self

    def __exit__(self, *_: object) -> None:
        self._all_jobs.cancel()
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def run(self, jobs: Sequence[Job[T]]) -> Iterator[T]:
        """Each job's result, in order. A job that the time limit cuts off has none."""
        futures = [self._pool.submit(self._do, job) for job in jobs] if self._pool else None
        for results, meters in map(result_of, futures) if futures else map(self._do, jobs):
            self._progress.counters.update(meters.counters)
            yield from results

    def _do(self, job: Job[T]) -> tuple[list[T], Progress]:
        meters = self._all_jobs.child()
        try:
            meters.check()
            return [job(meters)], meters
        except TimeUp:
            return [], meters
