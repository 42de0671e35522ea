"""The kernel, typed, and set up for one problem."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np
from numpy.typing import NDArray

from crossfill import kernel
from crossfill.model.problem import Problem
from crossfill.model.table import Letters, Scores
from crossfill.solvers.interface import Progress

Masks = NDArray[np.uint64]
"""A letter mask for each of a problem's cells."""

SECOND = 1_000_000_000  # the work that takes about a second; budgets in work repeat exactly
UNLIMITED = 1 << 62


class Outcome(Enum):
    FOUND = 0
    EXHAUSTED = 1  # a proof that there is no fill under the assumptions
    PAUSED = 2  # the budget ran out first


@dataclass(frozen=True)
class Style:
    """How a search chooses cells and letters."""

    rule: int = 0
    greed: float = 0.0
    noise: float = 0.0
    keep_letters: bool = False


@dataclass(frozen=True)
class Harvest:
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
    ) -> None:
        """Of two fills that swapping the `mirrored` cells turns into each other, one is kept."""
        self.problem, self.progress = problem, progress
        shared = problem.rules.max_shared_substring
        network = kernel.module().Network(
            slots=[
                (kernel.index(v.table), v.cells, v.banned, v.partial) for v in problem.variables
            ],
            masks=problem.masks,
            open_cells=problem.open_cells,
            allow_repeats=problem.rules.allow_repeats,
            shared_run=0 if shared is None else min(shared, 64) + 1,
            requirements=problem.requirements,
            mirrored=mirrored,
        )
        self._native = kernel.module().Engine(network, seed % 2**64, progress.check)
        self._all_masks = np.array(problem.masks, np.uint64)

    def assume(
        self,
        masks: Masks | None = None,
        least_scores: Scores | None = None,
        floor: int = -UNLIMITED,
    ) -> bool:
        """Start afresh from the problem, narrowed and propagated. False proves there is no fill.

        `least_scores` has a score for each variable to reach, and `floor` is one for the total.
        """
        self.progress.check()
        masks = self._all_masks if masks is None else masks
        return bool(self._native.assume(masks, least_scores, floor))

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

    def failures(self) -> NDArray[np.uint64]:
        """How often each variable has run out of words, in all searches so far."""
        failures: NDArray[np.uint64] = self._native.failures()
        return failures

    @property
    def ceiling(self) -> int:
        """The sum of `best_scores`: at a fill, its total."""
        return int(self._native.ceiling)

    @property
    def work(self) -> int:
        return int(self._native.work)

    def restart(self, style: Style) -> None:
        """Go back to the assumptions, keeping what has been learned. It comes before `run`."""
        self._native.restart(style.rule, style.greed, style.noise, style.keep_letters)

    def run(
        self, failures: int = UNLIMITED, work: int = UNLIMITED, floor: int = -UNLIMITED
    ) -> Outcome:
        """Search on, within both budgets. To get past a fill, raise the floor above its total."""
        try:
            return Outcome(self._native.run(failures, max(work, 0), floor))
        finally:
            self._count()

    def letters(self) -> Letters:
        """The fill, after `run` has found one."""
        return np.log2(self.masks()).round().astype(np.uint8)

    def enumerate(self, work: int, max_fills: int = UNLIMITED, keep: bool = True) -> Harvest:
        """Enumerate under fresh assumptions until either budget is spent; it always gets ahead."""
        try:
            count, fills, parts, shares = self._native.enumerate(work, max_fills, keep)
        finally:
            self._count()
        cells = len(self._all_masks)
        return Harvest(count, fills.reshape(-1, cells), parts.reshape(-1, cells), shares)

    def _count(self) -> None:
        counts = self._native.take_counts()
        for name, count in zip(("nodes", "backtracks", "backjumps"), counts, strict=True):
            self.progress.counters[name] += count
