"""The kernel's search, set up for one problem, with types for Python."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossfill import kernel
from crossfill.model.problem import Problem
from crossfill.model.table import Letters, Scores
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine.marks import Marks
from crossfill.solvers.native.engine.neighbours import Neighbours
from crossfill.solvers.native.engine.placement_order import placement_weights
from crossfill.solvers.native.engine.reranking import reranked
from crossfill.solvers.native.objective import TOTAL, Objective
from crossfill.solvers.tuning import TUNING, UNLIMITED, Style, Tuning

Masks = NDArray[np.uint64]
"""A letter mask for each of a problem's cells."""

NO_TARGET = -UNLIMITED
TWIN_SEED_STEP = 1 << 32  # far from the seeds that users and the portfolio take


class Outcome(Enum):
    FOUND = 0
    EXHAUSTED = 1  # a proof that there is no fill under the assumptions
    PAUSED = 2  # the budget ran out first


class Assumptions(NamedTuple):
    """The arguments of `Engine.assume`."""

    masks: Masks
    least_scores: Scores | None = None
    target: int = NO_TARGET
    watched: Sequence[bool] = ()


@dataclass(frozen=True)
class EnumerationSlice:
    """What a slice of an enumeration found, and the rest of its tree."""

    count: int
    fills: Letters  # one a row; no rows if they were only counted
    parts: Masks  # one a row, deepest first; together they hold every other fill, once
    shares: NDArray[np.float64]  # each part's estimated share of the slice's tree


class Engine:
    """Propagates and searches one problem. It serves one thread, and releases the GIL as it works.

    Call `assume` first. Long calls let `progress.check` stop them; after that, `assume` again.
    """

    def __init__(
        self,
        problem: Problem,
        progress: Progress,
        seed: int = 0,
        mirrored: Sequence[tuple[int, int]] = (),
        objective: Objective = TOTAL,
        tuning: Tuning = TUNING,
    ) -> None:
        """Of two fills that swapping the `mirrored` cells turns into each other, one is kept."""
        self.problem = problem = reranked(problem, objective)
        self.progress, self.seed, self.objective, self.tuning = progress, seed, objective, tuning
        self._forbids_related = problem.rules.related == "forbid"
        self._marks = Marks(problem, objective.avoided.union(["related"] * self._forbids_related))
        tables = () if objective == TOTAL else {variable.table for variable in problem.variables}
        # The network only points at these, so they must live as long as it does.
        self._merits = {t: kernel.module().Scores(objective.merits(t.scores)) for t in tables}
        shared = problem.rules.max_shared_substring
        self._network = kernel.module().Network(
            slots=[
                (
                    kernel.index(v.table),
                    self._merits.get(v.table),
                    v.cells,
                    v.banned,
                    v.required,
                    v.partial,
                )
                for v in problem.variables
            ],
            masks=problem.masks,
            open_cells=problem.open_cells,
            allow_repeats=problem.rules.allow_repeats,
            shared_run=0 if shared is None else min(shared, 64) + 1,
            requirements=list(
                zip(problem.requirements, placement_weights(problem, tuning), strict=True)
            ),
            mirrored=mirrored,
        )
        self.all_masks = np.array(problem.masks, np.uint64)
        self.assumed = Assumptions(self.all_masks)
        self._work = [0]  # in a list, so that twins share it
        self._start()

    def twin(self) -> Engine:
        """Another engine for the problem, to keep a second search going. It shares `work`."""
        twin = copy(self)
        twin.seed += TWIN_SEED_STEP
        twin._start()
        return twin

    @cached_property
    def neighbours(self) -> Neighbours:
        return Neighbours(self.problem)

    @cached_property
    def good_score(self) -> int:
        """What counts as a good score in this list. Tuning values are relative to it."""
        return max([1, *(abs(v.table.good_score) for v in self.problem.variables)])

    def assume(
        self,
        masks: Masks | None = None,
        least_scores: Scores | None = None,
        target: int = NO_TARGET,
        watched: Sequence[bool] = (),
    ) -> bool:
        """Start afresh from the problem, narrowed and propagated. False proves there is no fill.

        `least_scores` has a score for each variable to reach, and `target` is the least merit of
        the whole fill. A variable that is `watched` may not be related or sensitive.
        """
        self.progress.check()
        self.assumed = Assumptions(
            self.all_masks if masks is None else masks, least_scores, target, watched
        )
        alive: bool = self._native.assume(*self.assumed)
        self._count()
        return alive

    def masks(self) -> Masks:
        """The cells' letters now. Cells that are in no variable mean nothing."""
        masks: Masks = self._native.masks()
        return masks

    def words(self, variable: int) -> NDArray[np.uint32]:
        """The ids of the words that a variable, by its index, can still take; best first."""
        words: NDArray[np.uint32] = self._native.words(variable)
        return words

    def best_scores(self) -> Scores:
        """Each variable's best remaining score, or 0 for a partial one."""
        scores: Scores = self._native.best_scores()
        return scores

    def flaws(self) -> frozenset[tuple[int, int]]:
        """At a fill, the pairs of related variables. A sensitive one is paired with itself."""
        return frozenset(self._native.flaws() if self.objective.avoided else ())

    def wipeouts(self) -> NDArray[np.uint64]:
        """How often each variable has run out of words, in all searches so far."""
        wipeouts: NDArray[np.uint64] = self._native.wipeouts()
        return wipeouts

    @property
    def merit_bound(self) -> int:
        """The sum of each variable's best remaining merit: at a fill, the fill's merit."""
        return int(self._native.ceiling())

    @property
    def work(self) -> int:
        return self._work[0]

    def restart(self, style: Style) -> None:
        """Go back to the assumptions, but keep the counts of failures. Call it before `run`."""
        rest = self.objective.rest if style.greed else 1  # without greed, any fill will do
        self._native.restart(style.openness, style.greed / self.good_score, style.noise, rest)

    def run(
        self, failures: int = UNLIMITED, work: int = UNLIMITED, target: int = NO_TARGET
    ) -> Outcome:
        """Search on, within both budgets. To get past a fill, raise the target above its merit."""
        try:
            return Outcome(self._native.run(max(failures, 0), max(work, 0), target))
        finally:
            self._count()

    def enter_hotspot(self, slots: Sequence[int], cells: Sequence[int]) -> None:
        """After `assume`, begin a search for letters in some of these variables' cells."""
        self._native.enter_hotspot(slots, cells, self.seed % 2**64)
        self._count()

    def run_in_hotspot(self, work: int) -> Outcome:
        """Go on in the hotspot, to a fill unlike its earlier ones. No outcome is a proof."""
        try:
            return Outcome(self._native.run_in_hotspot(work))
        finally:
            self._count()

    def deepest(self) -> Masks:
        """The masks at the point where the search since the last restart had the most letters."""
        masks: Masks = self._native.deepest()
        return masks

    def share_done(self) -> float:
        """A rough share of its tree that the paused search has covered."""
        return float(self._native.share_done())

    def letters(self) -> Letters:
        """The fill, after `run` has found one."""
        return to_letters(self.masks())

    def enumerate(
        self, work: int, max_fills: int = UNLIMITED, keep: bool = True
    ) -> EnumerationSlice:
        """Enumerate under fresh assumptions, for one branch at least, until a budget is spent."""
        try:
            count, fills, parts, shares = self._native.enumerate(work, max_fills, keep)
        finally:
            self._count()
        cells = len(self.all_masks)
        return EnumerationSlice(count, fills.reshape(-1, cells), parts.reshape(-1, cells), shares)

    def _start(self) -> None:
        self._native = kernel.module().Engine(
            self._network,
            self.seed % 2**64,
            self.progress.check,
            self._marks,
            self._forbids_related,
        )

    def _count(self) -> None:
        *counts, work = self._native.take_counts()
        self._work[0] += work
        for name, count in zip(("nodes", "backtracks", "backjumps"), counts, strict=True):
            self.progress.counters[name] += count


def to_letters(masks: Masks) -> Letters:
    """The fill in which each cell has the one letter of its mask."""
    return np.log2(masks).round().astype(np.uint8)


def to_masks(letters: Letters) -> Masks:
    """The masks that allow just these letters."""
    return np.uint64(1) << letters.astype(np.uint64)
