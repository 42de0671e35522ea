"""Run differently seeded searches on several threads, until the first one ends."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from crossfill.solvers.interface import POLL_SECONDS, Progress


def race(search: Callable[[int, Progress], None], jobs: int, progress: Progress) -> None:
    """Call `search(lane, its own progress)` for each lane. The first to return stops the others."""
    if jobs == 1:
        return search(0, progress)
    from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait

    lanes, earlier = [progress.child() for _ in range(jobs)], progress.counters.copy()

    def add_up() -> None:
        counters = Counter(earlier)
        for lane in lanes:
            counters.update(dict(lane.counters))
        progress.counters = counters

    pool = ThreadPoolExecutor(jobs)
    try:
        running = [pool.submit(search, index, lane) for index, lane in enumerate(lanes)]
        while not (done := wait(running, POLL_SECONDS, FIRST_COMPLETED).done):
            add_up()
        return done.pop().result()
    finally:
        for lane in lanes:
            lane.cancel()
        pool.shutdown()
        add_up()
