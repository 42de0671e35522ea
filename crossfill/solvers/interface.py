"""What every solver is given, and what it promises."""

from __future__ import annotations

import math
import time
from collections import Counter
from collections.abc import Callable, Generator
from typing import NamedTuple, Protocol

from crossfill.model.problem import Problem
from crossfill.model.result import Fill
from crossfill.model.table import Letters
from crossfill.solvers.settings import Settings

# No wait for another thread or process lasts longer than this, so that the clock is looked at
# between waits, and because Ctrl-C can't safely interrupt one (on Windows, not at all).
POLL_SECONDS = 0.02


class Bound(NamedTuple):
    """A solver's proof that no fill has a higher total than this."""

    total: int


Fills = Generator[Letters, None, None]
Findings = Generator[Letters | Bound, None, None]


class TimeUp(Exception):  # noqa: N818 - an outcome, not an error
    """Raised inside a search when its time has run out or it has been cancelled."""


class Progress:
    """A search's clock and meters, which another thread may read while it runs.

    They are only for show: no result is ever taken from them. Each search sets them back to zero.
    """

    def __init__(self, timeout: float | None = None) -> None:
        self._cancelled = False
        self._parent: Progress | None = None
        self.start(timeout)

    def start(self, timeout: float | None) -> None:
        """Set the clock and the meters to zero, with this many seconds to go."""
        self.counters: Counter[str] = Counter(nodes=0, backtracks=0)
        self.total: int | None = None  # the total score of the best fill so far
        self.bound: int | None = None  # a total that no fill exceeds
        self._best: Callable[[], Fill | None] = lambda: None
        self._started = time.perf_counter()
        self._deadline = math.inf if timeout is None else self._started + timeout

    def child(self) -> Progress:
        """Meters for one job of a search. The job stops when the search does, or if cancelled."""
        child = Progress()
        child._parent = self
        return child

    def cancel(self) -> None:
        """Make the search's next check raise TimeUp."""
        self._cancelled = True

    @property
    def is_cancelled(self) -> bool:
        return self._cancelled

    def check(self) -> None:
        """Raise TimeUp if the search must stop. Solvers call this every 20 ms at least."""
        if self._cancelled or time.perf_counter() >= self._deadline:
            raise TimeUp
        if self._parent:
            self._parent.check()

    def show(self, total: int, fill: Callable[[], Fill | None]) -> None:
        """Note a better fill. It is checked and spelled out only if someone asks for it."""
        self.total, self._best = total, fill

    @property
    def best(self) -> Fill | None:
        """The best fill so far."""
        return self._best()

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started


class Algorithm(Protocol):
    """A solver: a generator of fills. One that ends without any has proved that there is none.

    A plain solver yields every fill once, and the caller stops when it has enough. An optimising
    solver yields better and better fills, and a `Bound` for what it has proved about the total.
    Asked for alternatives, it yields just those. Each yielded array is the caller's to keep.
    TimeUp and KeyboardInterrupt pass through, with the counters up to date.
    """

    def __call__(self, problem: Problem, settings: Settings, progress: Progress) -> Findings: ...
