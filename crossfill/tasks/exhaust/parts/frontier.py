"""The parts still to search, dealt into stacks so that every worker has one."""

from __future__ import annotations

import math
from collections import deque
from concurrent.futures import Future
from queue import Empty, SimpleQueue

from crossfill.solvers.interface import POLL_SECONDS
from crossfill.solvers.tuning import SECOND
from crossfill.tasks.exhaust.parts.slices import Quota, Slice, run_slice
from crossfill.tasks.exhaust.parts.stack import Stack
from crossfill.tasks.exhaust.selection import Wanted
from crossfill.tasks.workers.pool import Executor

# Slices start short, so that every worker soon has parts, and grow as the search proves long.
THREAD_WORK = SECOND // 10  # the longest slice, and so the most that a timeout throws away
# On a cluster, one scheduler and one client handle every slice; see docs/exhaustive/cluster.md.
CLUSTER_WORK = SECOND
CLUSTER_WORK_A_THREAD = SECOND // 100
GROWTH = 200  # the longest slice over the shortest, which is about what handing one over costs
THREADS_GROWTH = 100  # the same for several threads, as they also hold each other up
SLICES_SO_FAR = 4  # a slice is the work so far, divided by this many for each stack
HURRY = 8  # slices are this much shorter while a worker waits for one to leave it some parts


class Frontier:
    """Each stack is searched depth first, and split only when a worker would be idle.

    So memory depends on the number of workers and the depth of the tree, and on nothing else.
    Work is counted and never timed, so one thread always takes the same course.
    """

    def __init__(self, parts: Stack, executor: Executor, *, remote: bool) -> None:
        self._executor, self._remote = executor, remote
        self._cells = parts.cells
        self._waiting = deque([parts] if parts else [])
        self._running: dict[Future[Slice], Stack] = {}
        self._finished: SimpleQueue[Future[Slice]] = SimpleQueue()
        self._work = 0

    def __bool__(self) -> bool:
        return bool(self._waiting or self._running)

    def parts(self) -> Stack:
        """The parts that hold every fill that `collect` has not yet returned."""
        parts = Stack(self._cells)
        for stack in (*self._waiting, *self._running.values()):
            parts.extend(stack)
        return parts

    def deal(self, most_fills: int, wanted: Wanted) -> None:
        """Start slices until every worker is busy and has its next one at hand."""
        workers = max(self._executor.workers, 1)
        stacks = 2 * workers if workers > 1 or self._remote else 1
        self._split(stacks - len(self._running))
        quota = Quota(self._slice_work(workers, stacks), most_fills, wanted)
        while self._waiting and len(self._running) < stacks:
            future = self._executor.submit(run_slice, self._waiting[0], quota)
            self._running[future] = self._waiting.popleft()
            future.add_done_callback(self._finished.put)

    def collect(self) -> Slice | None:
        """The next slice to finish, if one does in a moment. Its rest takes its stack's place."""
        try:
            future = self._finished.get(timeout=POLL_SECONDS)
        except Empty:
            return None
        done = future.result()
        del self._running[future]
        if done.rest:
            self._waiting.append(done.rest)
        self._work += done.work
        return done

    def _slice_work(self, workers: int, stacks: int) -> int:
        most = THREAD_WORK
        if self._remote:
            most = max(CLUSTER_WORK, workers * CLUSTER_WORK_A_THREAD)
        if workers > 1 and not self._remote:
            # Each slice costs a handover, and at the end a thread idles for about one slice. The
            # sum of these losses is least for the geometric mean of a handover and the whole work.
            least = most // THREADS_GROWTH
            work = min(math.isqrt(least * self._work), most)
        else:
            least = most // GROWTH
            work = min(self._work // (SLICES_SO_FAR * stacks), most)
        if len(self._waiting) + len(self._running) < workers:
            work //= HURRY
        return max(work, least)

    def _split(self, wanted: int) -> None:
        while 0 < len(self._waiting) < wanted and any(len(one) > 1 for one in self._waiting):
            stack = self._waiting.popleft()
            self._waiting.extend(stack.halves() if len(stack) > 1 else [stack])
