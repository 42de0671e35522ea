"""A parallel portfolio: differently seeded searches on several threads, until one ends."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from crossfill.solvers.interface import POLL_SECONDS, Progress


def race(search: Callable[[int, Progress], None], jobs: int, progress: Progress) -> None:
    """Call `search(number, progress)` on each thread. The first to return stops the others."""
    if jobs == 1:
        return search(0, progress)
    from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait

    meters, earlier = [progress.child() for _ in range(jobs)], progress.counters.copy()

    def add_up() -> None:
        counters = Counter(earlier)
        for own in meters:
            counters.update(dict(own.counters))
        progress.counters = counters

    pool = ThreadPoolExecutor(jobs)
    try:
        running = [pool.submit(search, index, own) for index, own in enumerate(meters)]
        while not (done := wait(running, POLL_SECONDS, FIRST_COMPLETED).done):
            add_up()
        return done.pop().result()
    finally:
        for own in meters:
            own.cancel()
        pool.shutdown()
        add_up()
