"""Raise a fill's score by large-neighbourhood search.

A move frees some cells around a weak entry and searches them by branch and bound, for a limited
number of failures. Each kind of move grows its neighbourhood when that search finishes and shrinks
it when it doesn't. Moves that lose a little are accepted early on, to get off a local optimum.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import product

import numpy as np

from crossfill.model.table import Scores
from crossfill.solvers.native.engine import NO_TARGET, SECOND, Engine, Outcome, Style
from crossfill.solvers.native.finder import Finder
from crossfill.solvers.native.improving.mending import highest_floors
from crossfill.solvers.native.incumbent import Incumbent, climb

STYLE = Style(greed=27, noise=3)
FAILURES = 200  # a move's budget; 60 and 600 both did worse
FIRST_SLOTS, FIRST_CELLS = 12, 25  # about what a move can finish in a 15x15
GROW, SHRINK = 1.05, 1.03  # so that somewhat under half of the moves finish
TOLERANCE = 0.08  # of a good score: what a move may typically lose, at the start
WEAK_SHARE = 0.05  # moves that keep to good words allow none worse than this quantile of the fill
WEAK_PULL = 3  # a weak entry draws moves as if it scored this many good scores less
MOVE_WORK = SECOND // 5000  # what a move costs in Python


class Words(Enum):
    """The words that a move may use. Fewer words let it take on a larger neighbourhood."""

    ANY = auto()
    GOOD = auto()
    GOOD_AND_BETTER = auto()  # and the entry at the centre must improve


@dataclass
class Move:
    by_slots: bool  # it frees whole slots, or else a blob of cells
    words: Words
    size: float


class Polisher:
    def __init__(self, engine: Engine, incumbent: Incumbent) -> None:
        self.engine, self.incumbent = engine, incumbent
        self._random = random.Random(engine.seed)
        self._current = self._best_seen = incumbent.fill
        self._moves = [
            Move(by_slots, words, FIRST_SLOTS if by_slots else FIRST_CELLS)
            for by_slots, words in product((True, False), Words)
        ]
        self._overhead = 0
        tables = [variable.table for variable in engine.problem.variables]
        self._aims = np.minimum([t.good_score for t in tables], engine.objective.cap).astype(
            np.int32
        )
        self._is_entry = np.zeros(len(tables), bool)
        self._is_entry[engine.neighbours.entries] = True
        engine.assume()
        incumbent.rule_out(engine.ceiling + 1)
        best_scores = engine.best_scores()
        if listed := engine.problem.as_listed:  # the engine's scores may be lower than the list's
            best_scores = np.array([v.table.scores[0] for v in listed.variables]) * self._is_entry
        incumbent.limit_total(int(best_scores.sum()))

    @property
    def work(self) -> int:
        return self.engine.work + self._overhead

    def start_afresh(self, left: Callable[[], float], demands: Mapping[int, int]) -> None:
        """Look for whole new fills without the weak words, bisecting on how many to do without.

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

    def step(self, daring: float) -> None:
        """Make one move. `daring`, from 1 down to 0, is how readily it accepts a loss."""
        engine, incumbent = self.engine, self.incumbent
        if self._best_seen is not incumbent.fill:
            self._current = self._best_seen = incumbent.fill
        move = self._random.choice(self._moves)
        current, flawed = self._current, self._current.flawed
        mending = bool(flawed) and self._random.random() < 1 / 2
        centre = self._random.choice(flawed) if mending else self._weak_slot()
        cells = self._neighbourhood(centre, move)
        masks = current.masks.copy()
        masks[cells] = engine.all_masks[cells]
        masks[engine.neighbours.loose_cells] = engine.all_masks[engine.neighbours.loose_cells]
        loss = daring * TOLERANCE * engine.good_score * -math.log(1 - self._random.random())
        target, watched = current.merit - int(loss), incumbent.watched(current)
        least_scores = self._least_scores(centre, move.words)
        if mending:  # to be rid of a flaw is worth any loss
            target, watched[centre], least_scores = NO_TARGET, True, None
        self._overhead += MOVE_WORK
        engine.assume(masks, least_scores, target, watched)
        engine.restart(STYLE)
        outcome, found = climb(engine, incumbent, target, failures=FAILURES)
        if found and len(found.flaws) <= len(current.flaws) - mending:
            self._current = found
        if outcome is Outcome.PAUSED:
            move.size = max(move.size / SHRINK, 2)
        elif len(cells) < len(engine.problem.open_cells):
            move.size = min(move.size * GROW, len(masks))
        elif move.words is Words.ANY and not flawed:
            incumbent.rule_out(self._current.merit + 1)

    def _weak_slot(self) -> int:
        scores, good = self._current.scores, self.engine.good_score
        shortfalls = np.maximum(self._aims - scores, 0)
        shortfalls += WEAK_PULL * good * (scores < self.engine.objective.clean)
        weights = np.cumsum(shortfalls * self._is_entry + good / 100)
        return int(weights.searchsorted(self._random.random() * weights[-1]))

    def _neighbourhood(self, centre: int, move: Move) -> list[int]:
        neighbours = self.engine.neighbours
        if not move.by_slots:
            return list(self._grow(neighbours.cells[centre], neighbours.beside, move.size))
        slots = self._grow([centre], neighbours.crossers, move.size)
        cells = {cell for slot in slots for cell in neighbours.cells[slot]}
        return [cell for cell in cells if slots.issuperset(neighbours.slots_at[cell])]

    def _grow(
        self, start: list[int], next_to: Mapping[int, list[int]] | Sequence[list[int]], size: float
    ) -> set[int]:
        """A random connected set of about this size."""
        grown = set(start)
        fringe = [other for one in start for other in next_to[one]]
        while fringe and len(grown) < size:
            if (one := fringe.pop(int(self._random.random() * len(fringe)))) not in grown:
                grown.add(one)
                fringe += next_to[one]
        return grown

    def _least_scores(self, centre: int, words: Words) -> Scores | None:
        if words is Words.ANY:
            return None
        scores = self._current.scores
        ranked = np.sort(scores[self._is_entry])
        least: Scores = np.minimum(scores, ranked[int(WEAK_SHARE * len(ranked))])
        if words is Words.GOOD_AND_BETTER:
            least[centre] = min(scores[centre] + 1, self._aims[centre])
        return least
