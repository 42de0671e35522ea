"""Find a fill that keeps as many as it can of an older fill's entries."""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from crossfill.model.grid import Grid, Slot
from crossfill.model.problem.judging import flaws_in
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Engine, Masks, Outcome, to_masks
from crossfill.solvers.native.finder import Finder
from crossfill.solvers.native.incumbent import Candidate, Incumbent, climb
from crossfill.solvers.tuning import TUNING


def distances_from(grid: Grid, slots: Sequence[Slot]) -> dict[Slot, int]:
    """How many crossings lie between each slot and one of these. Slots cut off come last."""
    distances = dict.fromkeys(slots, 0)
    while len(distances) < len(grid.slots):
        cells = {i for slot in distances for i in slot.cells}
        rest = [slot for slot in grid.slots if slot not in distances]
        ring = [slot for slot in rest if not cells.isdisjoint(slot.cells)]
        distances |= dict.fromkeys(ring or rest, max(distances.values(), default=0) + 1)
    return distances


def widening_areas(distances: Mapping[Slot, int], fixed: set[int]) -> Iterator[set[int]]:
    """The cells to clear: first those of the crossing entries, and last all that may change."""
    for reach in range(1, max(*distances.values(), 1) + 1):
        yield {i for slot, far in distances.items() if far <= reach for i in slot.cells} - fixed


class Keeper:
    """Fills an engine's problem, and then puts back the old entries with which it still fills."""

    best: Candidate

    def __init__(self, engine: Engine, old: Grid, *, is_strict: bool = False) -> None:
        """A strict search lets in no flaw or weak word that the old fill did not have."""
        self.engine, self._random = engine, random.Random(engine.seed)
        problem, objective = engine.problem, engine.objective
        ids = [v.table.find(old.pattern(v.slot)) for v in problem.variables]
        self._old_words = {slot: found for slot, found in enumerate(ids) if found is not None}
        self._masks, self._floors, self._watched = engine.all_masks, None, []
        if is_strict:
            self._floors = np.full(len(ids), objective.clean, np.int32)
            for slot, word_id in self._old_words.items():
                old_score = problem.variables[slot].table.scores[word_id]
                self._floors[slot] = min(old_score, objective.clean)
            flaws = flaws_in(problem, old, objective.avoided)
            flawed = {name for flaw in flaws for name in flaw.slots}
            self._watched = [v.slot.name not in flawed for v in problem.variables]

    def fill(self, work: int, within: Masks | None = None) -> bool:
        """Look for any fill, or any within these masks."""
        masks = self._masks if within is None else within
        if not self._assume(masks) or Finder(self.engine).run(work) is not Outcome.FOUND:
            return False
        self.start_within(masks)
        return True

    def start_within(self, masks: Masks) -> None:
        """Start from the engine's fill, and look for others only within these masks."""
        self._masks, self.best = masks, Candidate.held_by(self.engine)

    def keep_most(self, distances: Mapping[Slot, int], orders: int, work: int) -> None:
        """Try so many random orders, the farthest entries mostly first, and take the best."""
        variables, work_left = self.engine.problem.variables, work + self.engine.work
        shuffle = self.engine.tuning.keeping_shuffle
        for _ in range(orders):
            far = {
                s: distances[variables[s].slot] + shuffle * self._random.random()
                for s in self._old_words
            }
            found = self._put_back(sorted(far, key=far.__getitem__, reverse=True))
            self.best = max(self.best, found, key=lambda one: (self._kept(one), one.rank))
            work_left -= TUNING.posing_work
            if self.engine.work > work_left:
                return

    def _put_back(self, order: list[int]) -> Candidate:
        engine, masks, found = self.engine, self._masks, self.best
        failures = engine.tuning.keeping_failures
        for slot in order:
            narrowed = self._with_old_word(masks, slot)
            if self._fits(found, narrowed):
                masks = narrowed
            elif self._assume(narrowed):
                engine.restart(engine.tuning.first_style)
                if engine.run(failures) is Outcome.FOUND:
                    masks, found = narrowed, Candidate.held_by(engine)
        self._assume(masks)
        engine.restart(engine.tuning.polish_style)
        _, better = climb(engine, Incumbent(Progress()), found.merit + 1, failures)
        return better or found

    def _assume(self, masks: Masks) -> bool:
        return self.engine.assume(masks, self._floors, watched=self._watched)

    def _with_old_word(self, masks: Masks, slot: int) -> Masks:
        variable, narrowed = self.engine.problem.variables[slot], masks.copy()
        narrowed[list(variable.cells)] &= to_masks(variable.table.letters[self._old_words[slot]])
        return narrowed

    def _fits(self, fill: Candidate, masks: Masks) -> bool:
        cells = self.engine.problem.open_cells
        return bool((fill.masks[cells] & masks[cells]).all())

    def _kept(self, fill: Candidate) -> int:
        everything = self.engine.all_masks
        return sum(self._fits(fill, self._with_old_word(everything, s)) for s in self._old_words)
