"""Keep the fills of hard corners, so that none is paid for twice.

Repairs lift more and more words while they are stuck, so a second hard corner soon costs them the
first. Here each fill of a corner that took many failures is stored. Further repairs then start
from it, and from its combinations with the fills of other corners. These are guesses, so only the
repairs that assume no corner can prove anything.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossfill.solvers.native.engine import SECOND, Assumptions, Masks, Outcome, Style
from crossfill.solvers.native.repair import Repair
from crossfill.solvers.native.share import Share

HARD = 2000  # failures, from which a corner's fill is worth keeping
CORE = 0.25  # a corner's slots failed at least this often, against the one that failed most
FREE_SHARE = 0.3  # of the work goes to the repairs that assume no corner, and so find new fills
TRIAL = SECOND // 100  # a new start is ranked as if it had already had this much work
# This share of a corner's cells is stored. The rim is quick to fill again, to suit its neighbours.
HEART = 0.7
MOST_STARTS = 40
# Repairs go to the most open place first, and would not notice a corner that leads nowhere. So a
# check goes to the slots with fewest words, for this share of the corner's cost.
OUTWARDS, CHECK = Style(openness=0), 0.02


class Corner(NamedTuple):
    """A fill of one hard place. The masks allow any letter elsewhere."""

    masks: Masks
    cells: frozenset[int]
    cost: int  # in failures


@dataclass(eq=False)
class _Start:
    """Some corners' fills, and the repairs that go on from them."""

    repair: Repair
    cells: frozenset[int] = frozenset()
    cost: int = 0
    work: int = 0
    failures: NDArray[np.int64] = field(init=False)  # of each slot, since it was in a stored fill

    def __post_init__(self) -> None:
        self.failures = np.zeros(len(self.repair.engine.problem.variables), np.int64)

    @property
    def rank(self) -> float:
        """The lowest goes next, so each start gets work in proportion to what it cost."""
        return (self.work + TRIAL) / self.cost


class CornerSearch:
    def __init__(self, repair: Repair, style: Style, stored: list[Corner]) -> None:
        """Searches on other threads may share `stored`, if they make the same assumptions."""
        self._engine = repair.engine
        self._style, self._stored = style, stored
        self._free = _Start(repair)
        self._starts: list[_Start] = []
        self._taken_up = 0  # of the stored corners
        self._free_share = Share()

    def step(self) -> Outcome:
        """Make one short search. EXHAUSTED is a proof."""
        for corner in self._stored[self._taken_up :]:
            self._take_up(corner)
        start, before = self._free, self._engine.work
        if self._starts and not self._free_share.is_due:
            start = min(self._starts, key=lambda one: one.rank)
        outcome = start.repair.step()
        start.work += (work := self._engine.work - before)
        if self._starts:
            self._free_share.note(work, FREE_SHARE, was_its_turn=start is self._free)
        if outcome is Outcome.PAUSED and (new := self._new_corner(start)):
            return self._check_and_store(new)
        if outcome is Outcome.EXHAUSTED and start is not self._free:
            self._starts.remove(start)
            return Outcome.PAUSED
        return outcome

    def _take_up(self, corner: Corner) -> None:
        """Add the corner to each start that leaves its place open."""
        self._taken_up += 1
        for start in [self._free, *self._starts]:
            if start.cells.isdisjoint(corner.cells):
                repair = Repair(self._engine, self._style, _with_corner(start, corner))
                self._starts.append(
                    _Start(repair, start.cells | corner.cells, start.cost + corner.cost)
                )
        self._starts = sorted(self._starts, key=lambda one: one.rank)[:MOST_STARTS]

    def _new_corner(self, start: _Start) -> Corner | None:
        """The fill of the place that has failed most, if it is hard and the last search did it."""
        last, neighbours = start.repair.last, self._engine.neighbours
        start.failures += last.wipeouts
        if start.failures.sum() < HARD or not (finished := start.failures * last.finished).any():
            return None
        failures = start.failures.tolist()
        slots = self._place_round(int(finished.argmax()), failures)
        cost = sum(failures[slot] for slot in slots)
        if cost < HARD or not all(last.finished[slot] for slot in slots):
            return None
        start.failures[list(slots)] = 0
        # A word that runs out of the corner stays free to end in another way.
        cells = {cell for slot in slots for cell in neighbours.cells[slot]} - start.cells
        inner = [cell for cell in sorted(cells) if slots.issuperset(neighbours.slots_at[cell])]
        inner.sort(key=lambda cell: -math.prod(failures[s] for s in neighbours.slots_at[cell]))
        heart = inner[: round(HEART * len(inner))]
        masks = self._engine.all_masks.copy()
        masks[heart] = last.masks[heart]
        return Corner(masks, frozenset(heart), cost) if heart else None

    def _check_and_store(self, corner: Corner) -> Outcome:
        """Store a corner, unless a short search outwards from it shows that it is a dead end."""
        self._engine.assume(*_with_corner(self._free, corner))
        self._engine.restart(OUTWARDS)
        outcome = self._engine.run(int(CHECK * corner.cost))
        if outcome is Outcome.EXHAUSTED:
            return Outcome.PAUSED
        self._stored.append(corner)
        return outcome

    def _place_round(self, centre: int, failures: list[int]) -> set[int]:
        """The slots that often fail, and that are joined to the centre by such slots."""
        place, fringe = {centre}, [centre]
        while fringe:
            for other in self._engine.neighbours.crossers[fringe.pop()]:
                if other not in place and failures[other] >= CORE * failures[centre]:
                    place.add(other)
                    fringe.append(other)
        return place


def _with_corner(start: _Start, corner: Corner) -> Assumptions:
    base = start.repair.base
    return base._replace(masks=base.masks & corner.masks)
