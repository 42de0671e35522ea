"""The best fill so far, which all the searches of one run share."""

from __future__ import annotations

import threading
from dataclasses import dataclass

from crossfill.model.result import spelled_fill
from crossfill.model.table import Scores
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Engine, Masks, Outcome, to_letters
from crossfill.solvers.native.objective import TOTAL, Objective
from crossfill.solvers.tuning import UNLIMITED


@dataclass(frozen=True, eq=False)
class Candidate:
    """A fill as the search holds it."""

    masks: Masks
    scores: Scores  # of each variable; 0 for a partial one
    merit: int
    worst: int  # the lowest score, capped
    flaws: frozenset[tuple[int, int]]

    @classmethod
    def held_by(cls, engine: Engine) -> Candidate:
        scores = engine.best_scores()
        entries = scores[engine.neighbours.entries]
        worst = min(int(entries.min()), engine.objective.cap) if len(entries) else 0
        return cls(engine.masks(), scores, engine.merit_bound, worst, engine.flaws())

    @property
    def total(self) -> int:
        return int(self.scores.sum())

    @property
    def flawed(self) -> list[int]:
        """The variables that have a part in a flaw."""
        return sorted({slot for pair in self.flaws for slot in pair})

    @property
    def rank(self) -> tuple[int, int, int]:
        """Higher is better."""
        return -len(self.flaws), self.merit, self.worst


class Incumbent:
    """Keeps the best candidate and the bounds on better ones, and shows them in `progress`."""

    def __init__(self, progress: Progress, objective: Objective = TOTAL) -> None:
        self.progress, self.objective = progress, objective
        self.best: Candidate | None = None
        self.merit_bound: int | None = None
        self.total_bound: int | None = None
        self.flaws_must_stay = False  # it is proved that every fill has one
        self._lock = threading.Lock()

    def offer(self, engine: Engine) -> Candidate:
        """Consider the fill that an engine holds, and return it."""
        candidate = Candidate.held_by(engine)
        with self._lock:
            if self.best is None or candidate.rank > self.best.rank:
                self.best, problem = candidate, engine.problem
                self.progress.show(
                    candidate.total, lambda: spelled_fill(problem, to_letters(candidate.masks))
                )
        return candidate

    def rule_out(self, target: int) -> None:
        """Note a proof that every flawless fill of this merit or more has already been offered."""
        with self._lock:
            bound = max(target - 1, self.fill.merit)
            if self.merit_bound is None or bound < self.merit_bound:
                self.merit_bound = bound
        if self.objective == TOTAL:
            self.limit_total(bound)

    def limit_total(self, bound: int) -> None:
        """Note a proof that no fill at all has a higher plain total."""
        with self._lock:
            if self.total_bound is None or bound < self.total_bound:
                self.progress.bound = self.total_bound = bound

    def watched(self, fill: Candidate | None = None) -> list[bool]:
        """Which variables must stay free of flaws: all but those that have one in this fill."""
        if not self.objective.avoided:
            return []
        watched = [True] * len(self.fill.scores)
        for slot in fill.flawed if fill else ():
            watched[slot] = False
        return watched

    @property
    def fill(self) -> Candidate:
        """The best candidate, once there is one."""
        assert self.best is not None
        return self.best

    @property
    def is_optimal(self) -> bool:
        """Whether nothing is left to look for, under the objective."""
        if self.merit_bound is None or (self.fill.flaws and not self.flaws_must_stay):
            return False
        return self.fill.merit >= self.merit_bound


def climb(
    engine: Engine,
    incumbent: Incumbent,
    target: int,
    failures: int = UNLIMITED,
    work: int = UNLIMITED,
) -> tuple[Outcome, Candidate | None]:
    """Go on with the engine's search, raising the target past each fill, within both budgets.

    Returns how that ended, and the last fill found. Each was offered to the incumbent.
    """
    counters, found = engine.progress.counters, None
    failures_end, work_end = counters["backtracks"] + failures, engine.work + work
    while True:
        outcome = engine.run(failures_end - counters["backtracks"], work_end - engine.work, target)
        if outcome is not Outcome.FOUND:
            return outcome, found
        found = incumbent.offer(engine)
        target = found.merit + 1
