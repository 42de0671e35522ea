"""Raise a fill's score by large-neighbourhood search.

A move frees a blob of cells round a weak entry, and searches it by branch and bound for a limited
number of failures. The neighbourhood grows when that search finishes, and shrinks when it doesn't.
Half of the moves keep to good words, and so can take on a larger neighbourhood.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Mapping

import numpy as np

from crossfill.model.table import Scores
from crossfill.solvers.native.engine import Engine, Outcome
from crossfill.solvers.native.engine.engine import NO_TARGET
from crossfill.solvers.native.finder import Finder
from crossfill.solvers.native.improving.mending import highest_floors
from crossfill.solvers.native.incumbent import Incumbent, climb


class Polisher:
    def __init__(self, engine: Engine, incumbent: Incumbent) -> None:
        self.engine, self.incumbent = engine, incumbent
        self._random = random.Random(engine.seed)
        self._current = self._best_seen = incumbent.fill
        # The size of the neighbourhood, by whether a move keeps to good words.
        self._sizes = dict.fromkeys((False, True), float(engine.tuning.first_neighbourhood))
        self._overhead = 0
        tables = [variable.table for variable in engine.problem.variables]
        self._aims = np.minimum([t.good_score for t in tables], engine.objective.highest).astype(
            np.int32
        )
        self._is_entry = np.zeros(len(tables), bool)
        self._is_entry[engine.neighbours.entries] = True
        engine.assume()
        incumbent.rule_out(engine.merit_bound + 1)
        best_scores = engine.best_scores()
        if listed := engine.problem.as_listed:  # the engine's scores may be lower than the list's
            best_scores = np.array([v.table.scores[0] for v in listed.variables]) * self._is_entry
        incumbent.limit_total(int(best_scores.sum()))

    @property
    def work(self) -> int:
        return self.engine.work + self._overhead

    def start_afresh(self, left: Callable[[], float], demands: Mapping[int, int]) -> None:
        """Look for whole new fills under a raised floor, and bisect on that floor.

        A fill made only of good words is often better than any that small moves can reach. Each
        try gets half of the budget that is `left`, and keeps the floors that `demands` sets.
        """
        engine, incumbent = self.engine, self.incumbent
        low, high = self._current.worst, int(self._aims.max())
        highest = np.minimum(self._aims, highest_floors(engine, self._current))
        while low < high and (budget := left()) > 0:
            least = (low + high + 1) // 2
            floors = np.minimum(highest, least)
            floors[list(demands)] = list(demands.values())
            outcome = Outcome.EXHAUSTED
            if engine.assume(None, floors, watched=incumbent.watched(incumbent.fill)):
                finder = Finder(engine)
                while (outcome := finder.run(0)) is Outcome.PAUSED and left() > budget / 2:
                    pass
            if outcome is Outcome.FOUND:
                low = max(least, incumbent.offer(engine).worst)
            else:
                high = least - 1

    def step(self) -> None:
        """Make one move. A fill that is as good as the current one takes its place."""
        engine, incumbent, tuning = self.engine, self.incumbent, self.engine.tuning
        if self._best_seen is not incumbent.fill:
            self._current = self._best_seen = incumbent.fill
        current, flawed = self._current, self._current.flawed
        is_choosy = self._random.random() < 1 / 2
        mending = bool(flawed) and self._random.random() < 1 / 2
        centre = self._random.choice(flawed) if mending else self._weak_slot()
        cells = self._neighbourhood(centre, self._sizes[is_choosy])
        masks, freed = current.masks.copy(), [*cells, *engine.neighbours.loose_cells]
        masks[freed] = engine.all_masks[freed]
        target, watched = current.merit, incumbent.watched(current)
        least_scores = self._good_scores() if is_choosy else None
        if mending:  # to be rid of a flaw is worth any loss
            target, watched[centre], least_scores = NO_TARGET, True, None
        self._overhead += tuning.move_work
        engine.assume(masks, least_scores, target, watched)
        engine.restart(tuning.polish_style)
        outcome, found = climb(engine, incumbent, target, failures=tuning.move_failures)
        if found and len(found.flaws) <= len(current.flaws) - mending:
            self._current = found
        if outcome is Outcome.PAUSED:
            self._sizes[is_choosy] = max(self._sizes[is_choosy] / tuning.shrinkage, 2)
        elif len(cells) < len(engine.problem.open_cells):
            self._sizes[is_choosy] = min(self._sizes[is_choosy] * tuning.growth, len(masks))
        elif not is_choosy and not flawed:  # the move searched the whole grid to the end
            incumbent.rule_out(self._current.merit + 1)

    def _weak_slot(self) -> int:
        """A random slot; the further its entry is under a good score, the likelier."""
        shortfalls = np.maximum(self._aims - self._current.scores, 0)
        weights = np.cumsum(shortfalls * self._is_entry + self.engine.good_score / 100)
        return int(weights.searchsorted(self._random.random() * weights[-1]))

    def _neighbourhood(self, centre: int, size: float) -> list[int]:
        """A random connected set of about so many cells, round a slot."""
        neighbours = self.engine.neighbours
        grown = set(neighbours.cells[centre])
        fringe = [other for cell in neighbours.cells[centre] for other in neighbours.beside[cell]]
        while fringe and len(grown) < size:
            if (cell := fringe.pop(int(self._random.random() * len(fringe)))) not in grown:
                grown.add(cell)
                fringe += neighbours.beside[cell]
        return list(grown)

    def _good_scores(self) -> Scores:
        """For each slot, the least that a move which keeps to good words allows."""
        ranked = np.sort(self._current.scores[self._is_entry])
        weak = int(ranked[int(self.engine.tuning.weak_share * len(ranked))])
        return self._current.scores.clip(max=weak)
