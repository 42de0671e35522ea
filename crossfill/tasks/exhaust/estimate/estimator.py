"""Predict a search's length and its number of fills, before committing to it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from typing import TypeVar

from crossfill.formats.messages import Notify
from crossfill.model.errors import flag
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.solvers.tuning import SECOND, UNLIMITED
from crossfill.tasks.exhaust.estimate.sampling import Sample, equal_rounds, pooled
from crossfill.tasks.exhaust.estimate.spread import TIMING_MARGIN, likely_range
from crossfill.tasks.exhaust.parts.executors import open_executor
from crossfill.tasks.exhaust.parts.slices import Engines, Quota, run_slice
from crossfill.tasks.exhaust.posing import Posed
from crossfill.tasks.exhaust.selection import NO_FILLS
from crossfill.tasks.workers.pool import Executor, core_count
from crossfill.tasks.workers.waiting import result_of

T = TypeVar("T")

TRIAL_SECONDS = 0.4  # a search as short as this is simply run
WAVE_SECONDS = 0.8  # of sampling, between looks at the range
LEAST_SECONDS, MOST_SECONDS = 1.5, 10.0  # of sampling in all
LEAST_ROUNDS = 8
SAMPLING_SHARE = 0.01  # of the search's own time, beyond the least
NARROW = 4  # the high end over the low end of a range that is good enough
HOPELESS_SECONDS = 3e7  # nobody needs to know more closely how many years a search would take
MOST_SAMPLERS = 64  # more would hardly sharpen an estimate
# A round takes time in proportion to its population times the open cells, and the spread can be
# told only from several rounds.
ROUND_CELLS = 3000
POPULATIONS = 4, 32  # the smallest and the largest


@dataclass(frozen=True)
class Estimate:
    seconds: float  # to count every fill on `threads` threads
    seconds_low: float
    seconds_high: float
    fills: float
    threads: int
    exact: bool  # the whole search fitted in the sample, so `fills` is the true count


def estimate(posed: Posed, notify: Notify) -> Estimate:
    """Sample on all of the plan's workers. Raises TimeUp if its timeout comes before any result."""
    posed.need_kernel(flag.estimate)
    engines = Engines(posed.problem, posed.mirrored)
    with open_executor(posed.plan, engines, notify) as executor:
        return _Estimator(posed, engines, executor).run()


class _Estimator:
    def __init__(self, posed: Posed, engines: Engines, executor: Executor) -> None:
        self._plan, self._engines, self._executor = posed.plan, engines, executor
        self._cells = max(len(posed.problem.open_cells), 1)
        timeout = self._plan.settings.timeout
        self._progress = Progress(timeout)
        self._allowed = math.inf if timeout is None else timeout / 2
        self._seeds = count(self._plan.settings.seed << 32)

    def run(self) -> Estimate:
        quota = Quota(int(min(TRIAL_SECONDS, self._allowed / 4) * SECOND), UNLIMITED, NO_FILLS)
        (trial,) = self._results([self._executor.submit(run_slice, self._engines.root, quota)])
        if not trial.rest:
            return self._estimate([Sample(trial.seconds, trial.count, 1, exact=True)])
        started, rounds = self._progress.elapsed, self._wave()
        with suppress(TimeUp):
            while self._needs_more(rounds, self._progress.elapsed - started):
                rounds += self._wave()
        return self._estimate(rounds)

    @property
    def _threads(self) -> int:
        workers = max(self._executor.workers, 1)
        return min(workers, core_count()) if self._plan.scheduler is None else workers

    def _wave(self) -> list[Sample]:
        smallest, largest = POPULATIONS
        population = ROUND_CELLS // self._cells
        population = min(max(population, smallest), largest)
        seconds = min(WAVE_SECONDS, self._allowed / 2)
        futures = [
            self._executor.submit(equal_rounds, population, seconds, next(self._seeds))
            for _ in range(min(self._threads, MOST_SAMPLERS))
        ]
        return [one for rounds in self._results(futures) for one in rounds]

    def _needs_more(self, rounds: list[Sample], seconds: float) -> bool:
        """Sample on while the range is wide and the search is long enough to repay it."""
        found = self._estimate(rounds)
        if found.exact or seconds >= MOST_SECONDS or self._progress.elapsed >= self._allowed:
            return False
        if seconds < LEAST_SECONDS:
            return True
        if found.seconds_low > HOPELESS_SECONDS:
            return False
        is_wide = found.seconds_high > NARROW * found.seconds_low
        is_repaid = seconds < SAMPLING_SHARE * found.seconds_high
        return len(rounds) < LEAST_ROUNDS or (is_wide and is_repaid)

    def _estimate(self, rounds: list[Sample]) -> Estimate:
        found, threads = pooled(rounds), self._threads
        low, high = found.seconds / TIMING_MARGIN, found.seconds * TIMING_MARGIN
        if not found.exact:
            low, high = likely_range([one.seconds for one in rounds], self._cells)
        seconds = found.seconds / threads, low / threads, high / threads
        return Estimate(*seconds, float(found.fills), threads, found.exact)

    def _results(self, futures: Sequence[Future[T]]) -> list[T]:
        self._progress.check()
        return [result_of(future, self._progress.check) for future in futures]
