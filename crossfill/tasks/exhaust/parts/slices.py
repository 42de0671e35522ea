"""The unit of work, which is the same on a thread here and on a cluster."""

from __future__ import annotations

import threading
import time
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np

from crossfill.model.problem import Problem
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Engine
from crossfill.tasks.exhaust.fills import CheckedFills, Found
from crossfill.tasks.exhaust.parts.stack import Stack
from crossfill.tasks.exhaust.selection import Wanted
from crossfill.tasks.exhaust.symmetry import Pairs


class Engines:
    """What all slices of a search share: the problem, and an engine for each thread."""

    def __init__(self, problem: Problem, mirrored: Pairs) -> None:
        self.problem, self.mirrored = problem, mirrored
        # Cancelling this stops the engines of this process. Those on a cluster finish their slice.
        self.clock = Progress()
        self._own = threading.local()

    def __reduce__(self) -> tuple[Any, ...]:
        return Engines, (self.problem, self.mirrored)

    @property
    def root(self) -> Stack:
        """A stack whose one part holds every fill."""
        return Stack(len(self.problem.masks), [np.array(self.problem.masks, np.uint64)])

    @property
    def engine(self) -> Engine:
        """The calling thread's engine."""
        if not hasattr(self._own, "engine"):
            self._own.engine = Engine(self.problem, self.clock.child(), mirrored=self.mirrored)
        engine: Engine = self._own.engine
        return engine


@dataclass(frozen=True)
class Quota:
    """A slice ends when it has done this much work or found this many fills."""

    work: int
    fills: int
    wanted: Wanted  # which of those fills it brings back


@dataclass(frozen=True, kw_only=True)
class Slice(Found):
    """What became of a stack of parts."""

    rest: Stack  # the parts that hold the stack's other fills
    work: int
    counters: Counter[str]


def run_slice(engines: Engines, parts: Stack, quota: Quota) -> Slice:
    """Search a stack of parts depth first until the quota is met."""
    engine, stack = engines.engine, parts.copy()
    engine.progress.counters = counters = Counter[str]()
    started, first_work = time.thread_time(), engine.work
    count, found, keep = 0, [], quota.wanted.most > 0
    while stack:
        if engine.assume(stack.pop()):
            work = max(first_work + quota.work - engine.work, 0)
            harvest = engine.enumerate(work, quota.fills - count, keep)
            count += harvest.count
            found.append(harvest.fills)
            for part in harvest.parts[::-1]:
                engines.clock.check()  # on the largest grids this loop takes a while
                stack.push(part)
        if count >= quota.fills or engine.work - first_work >= quota.work:
            break
    seconds, fills = time.thread_time() - started, None
    if count and keep:
        fills = quota.wanted.among(CheckedFills.checked(engines.problem, np.concatenate(found)))
    work = engine.work - first_work
    return Slice(count, fills, seconds, rest=stack, work=work, counters=counters)
