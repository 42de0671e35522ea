"""Fill many grids, each on one core of this machine or of a cluster."""

from __future__ import annotations

import math
import time
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import Future
from contextlib import AbstractContextManager
from dataclasses import dataclass
from queue import Empty, SimpleQueue

from crossfill.formats.messages import Notify
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Result, Status
from crossfill.model.rules import Rules
from crossfill.solvers.interface import POLL_SECONDS
from crossfill.solvers.settings import Settings
from crossfill.tasks.fill.api import fill
from crossfill.tasks.workers.pool import ClusterError, Executor, core_count, local_executor

LEAST_WAIT_SECONDS = 2.0  # even a sound cluster takes a moment to show its workers


@dataclass(frozen=True)
class Job:
    """A grid to fill. Jobs that share a lexicon share the cost of sending it too."""

    grid: Grid
    lexicon: Lexicon
    rules: Rules
    settings: Settings


def fill_each(
    jobs: Sequence[Job],
    notify: Notify,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    wait_seconds: float = math.inf,
) -> Generator[tuple[int, Result | BaseException], None, None]:
    """Yield each job's index with its result, or with what went wrong, as the jobs finish.

    The work goes to the cluster at `scheduler`, or else to `workers` processes, by default one a
    core. Processes, not threads: then even a crash costs only its own grid. Once a cluster has had
    no worker for `wait_seconds`, the jobs that are left time out. Closing the generator stops the
    work.
    """
    shared = {id(job.lexicon): job.lexicon for job in jobs}
    with _executor(shared, workers, scheduler, notify) as executor:
        futures = {
            executor.submit(_fill_one, id(job.lexicon), job.grid, job.rules, job.settings): index
            for index, job in enumerate(jobs)
        }
        for future in _as_finished(list(futures), executor, max(wait_seconds, LEAST_WAIT_SECONDS)):
            error = future.exception()
            if isinstance(error, ClusterError) and len(futures) == len(jobs):
                raise error  # there is no result to keep, and no grid is at fault
            yield futures.pop(future), error or future.result()
    yield from ((index, Result(status=Status.TIMEOUT)) for index in futures.values())


def _executor(
    shared: object, workers: int | None, scheduler: str | None, notify: Notify
) -> AbstractContextManager[Executor]:
    if scheduler is None:
        return local_executor(workers or core_count(), shared)
    from crossfill.tasks.workers.cluster.executor import cluster_executor

    return cluster_executor(scheduler, shared, notify)


def _as_finished(
    futures: Sequence[Future[Result]], executor: Executor, wait_seconds: float
) -> Iterator[Future[Result]]:
    """Each future as it finishes, until the executor has had no worker for `wait_seconds`."""
    finished: SimpleQueue[Future[Result]] = SimpleQueue()
    for future in futures:
        future.add_done_callback(finished.put)
    left, had_worker_at = len(futures), time.monotonic()
    while left:
        try:
            yield finished.get(timeout=POLL_SECONDS)
            left, had_worker_at = left - 1, time.monotonic()
        except Empty:
            if executor.workers:
                had_worker_at = time.monotonic()
            elif time.monotonic() - had_worker_at > wait_seconds:
                return


def _fill_one(
    lexicons: dict[int, Lexicon], key: int, grid: Grid, rules: Rules, settings: Settings
) -> Result:
    return fill(grid, lexicons[key], rules, settings)
